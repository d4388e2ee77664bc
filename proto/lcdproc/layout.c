#include "proto/lcdproc/layout.h"

struct lcd_cell *lcd_cell_at(struct lcd_pen pen, int x, int y)
{
	struct rect clip = pen.clip;

	if (x < clip.x || x >= clip.x + clip.width || y < clip.y || y >= clip.y + clip.height)
		return NULL;
	return &pen.grid->wanted[y * pen.grid->columns + x];
}

void lcd_put(struct lcd_pen pen, int x, int y, uint32_t piece)
{
	struct lcd_cell *cell = lcd_cell_at(pen, x, y);

	if (cell)
		*cell = (struct lcd_cell){ .piece = piece, .flags = pen.flags };
}

static struct rect visible(struct lcd_pen pen, int x, int y, int width)
{
	return rect_intersect(pen.clip, (struct rect){ x, y, width, 1 });
}

void lcd_put_row(struct lcd_pen pen, int x, int y, int width, uint32_t piece)
{
	struct rect part = visible(pen, x, y, width);

	for (int column = part.x; column < part.x + part.width; column++)
		lcd_put(pen, column, y, piece);
}

void lcd_put_text(struct lcd_pen pen, int x, int y, struct lcd_text text)
{
	struct rect part = visible(pen, x, y, text.length);

	for (int column = part.x; column < part.x + part.width; column++)
		lcd_put(pen, column, y, text.pieces[column - x]);
}

void lcd_put_icon(struct lcd_pen pen, int x, int y, enum lcd_icon icon)
{
	lcd_put(pen, x, y, LCD_PIECE(LCD_PIECE_ICON, icon));
}

void lcd_put_wide_icon(struct lcd_pen pen, int x, int y, enum lcd_icon icon)
{
	lcd_put(pen, x, y, LCD_PIECE(LCD_PIECE_ICON_LEFT, icon));
	lcd_put(pen, x + 1, y, LCD_PIECE(LCD_PIECE_ICON_RIGHT, icon));
}

void lcd_put_range(struct lcd_pen pen, struct rect row, enum lcd_piece_kind kind, int64_t share,
		   int64_t whole)
{
	int cell = pen.grid->cell_width, line = pen.grid->line;
	/* Each end takes two lines, for the border or half the thumb. A fifth is the gap after. */
	int64_t travel = max_int(row.width * cell - 5 * line, 0);
	int64_t along =
		whole > 0 ? (earlier(later(share, 0), whole) * travel + whole / 2) / whole : 0;
	struct rect part = visible(pen, row.x, row.y, row.width);

	for (int x = part.x; x < part.x + part.width; x++) {
		int reach = clamp_int(2 * line + (int)along - (x - row.x) * cell, -cell, 2 * cell);
		int ends = (x == row.x ? LCD_PART_FIRST : 0) |
			   (x == row.x + row.width - 1 ? LCD_PART_LAST : 0);

		lcd_put(pen, x, row.y, LCD_PIECE(kind, LCD_PART(reach, ends)));
	}
}

/* The text as a ribbon of `period` cells, which repeats and is blank after the text's end. */
struct ribbon {
	struct lcd_text text;
	int period;
	int stride; /* how far on in the text the piece is that slides into a cell next */
	uint16_t flags;
};

static uint32_t piece_at(const struct ribbon *ribbon, int index)
{
	index %= ribbon->period;
	return index < ribbon->text.length ? ribbon->text.pieces[index] : ' ';
}

static void put_ribbon(struct lcd_pen pen, struct rect row, const struct ribbon *ribbon, int first,
		       int shift)
{
	struct rect part = visible(pen, row.x, row.y, row.width);

	for (int x = part.x; x < part.x + part.width; x++) {
		int index = first + x - row.x;

		*lcd_cell_at(pen, x, row.y) = (struct lcd_cell){
			.piece = piece_at(ribbon, index),
			.next = shift ? piece_at(ribbon, index + ribbon->stride) : 0,
			.shift = shift,
			.flags = pen.flags | (shift ? ribbon->flags : 0),
		};
	}
}

static void scroll_sideways(struct lcd_pen pen, struct rect box, struct lcd_text text,
			    struct lcd_motion motion)
{
	struct ribbon ribbon = { text, text.length + box.width / 2, .stride = 1 };

	if (rect_is_empty(visible(pen, box.x, box.y, box.width)))
		return;
	motion.cell = pen.grid->cell_width;
	motion.distance = motion.cell * (motion.bounces ? text.length - box.width : ribbon.period);

	/* LCDd shows a still marquee with its gap first. */
	int moved = motion.speed || motion.bounces ? lcd_move(pen.clock, motion)
						   : text.length * motion.cell;

	put_ribbon(pen, box, &ribbon, moved / motion.cell, moved % motion.cell);
}

static void scroll_upwards(struct lcd_pen pen, struct rect box, struct lcd_text text,
			   struct lcd_motion motion)
{
	int lines = (text.length + box.width - 1) / box.width;
	struct ribbon ribbon = { text, (lines + 1) * box.width, box.width, LCD_SLIDES_UP };

	box.height = min_int(box.height, lines);

	struct rect part = rect_intersect(pen.clip, box);

	if (rect_is_empty(part))
		return;
	motion.cell = pen.grid->cell_height;
	motion.distance = motion.cell * (lines - box.height);

	int moved = lcd_move(pen.clock, motion);

	for (int y = part.y; y < part.y + part.height; y++) {
		int first = (moved / motion.cell + y - box.y) * box.width;

		put_ribbon(pen,
			   (struct rect){ box.x, y, min_int(box.width, text.length - first), 1 },
			   &ribbon, first, moved % motion.cell);
	}
}

void lcd_put_scroller(struct lcd_pen pen, struct rect box, struct lcd_text text,
		      struct lcd_shape shape, int64_t from_ms)
{
	struct lcd_motion motion = { from_ms, shape.speed, .bounces = shape.direction != 'm' };

	if (box.width <= 0)
		return;
	if (text.length <= box.width)
		lcd_put_text(pen, box.x, box.y, text);
	else if (shape.direction == 'v')
		scroll_upwards(pen, box, text, motion);
	else
		scroll_sideways(pen, box, text, motion);
}
