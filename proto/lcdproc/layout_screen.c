/* Lays out a client's screen: its widgets, oldest first, then the heart and the cursor. */
#include "proto/lcdproc/layout.h"

#define THOUSAND 1000
#define LEAST_GAUGE 2

/* A screen or a frame. The places of its widgets count from the corner of `area`. */
struct sheet {
	struct lcd_pen pen;
	struct rect area;
};

/* Content larger than its window goes by in whole cells, and then starts again. */
static struct sheet open_window(struct lcd_pen pen, struct rect window, struct lcd_shape content,
				int64_t from_ms)
{
	bool sideways = content.direction == 'h';
	int hidden = sideways ? content.width - window.width : content.height - window.height;
	struct sheet sheet = { pen, window };

	sheet.pen.clip = rect_intersect(pen.clip, window);
	if (hidden <= 0 || rect_is_empty(sheet.pen.clip))
		return sheet;

	int moved = lcd_move(pen.clock, (struct lcd_motion){ from_ms, content.speed, 1,
							     .distance = hidden + 1 });

	if (sideways)
		sheet.area =
			(struct rect){ window.x - moved, window.y, content.width, window.height };
	else
		sheet.area.y -= moved;
	return sheet;
}

static void put_title(struct sheet sheet, const struct lcd_widget *widget)
{
	struct rect bar = sheet.area;

	sheet.pen.flags = LCD_INVERSE | LCD_IN_TITLE;
	lcd_put_row(sheet.pen, bar.x, bar.y, bar.width, ' ');
	lcd_put_scroller(sheet.pen, (struct rect){ bar.x + 1, bar.y, bar.width - 2, 1 },
			 widget->text, LCD_LABEL_MOTION, widget->moves_from_ms);
}

/* A client gives a bar's length in the steps of a cell that the greeting named. */
static int pixels_of(int steps, int steps_a_cell, int pixels_a_cell)
{
	return (steps * pixels_a_cell + steps_a_cell / 2) / steps_a_cell;
}

static void put_hbar(struct lcd_pen pen, int x, int y, int steps)
{
	int cell = pen.grid->cell_width, length = pixels_of(steps, pen.grid->steps_across, cell);

	lcd_put_row(pen, x, y, length / cell, LCD_PIECE(LCD_PIECE_HBAR, cell));
	if (length % cell > 0)
		lcd_put(pen, x + length / cell, y, LCD_PIECE(LCD_PIECE_HBAR, length % cell));
}

static void put_vbar(struct lcd_pen pen, int x, int y, int steps)
{
	int cell = pen.grid->cell_height, length = pixels_of(steps, pen.grid->steps_up, cell);

	for (int row = pen.clip.y; row < pen.clip.y + pen.clip.height && row <= y; row++) {
		int pixels = min_int(length - (y - row) * cell, cell);

		if (pixels > 0)
			lcd_put(pen, x, row, LCD_PIECE(LCD_PIECE_VBAR, pixels));
	}
}

static void put_pbar(struct lcd_pen pen, int x, int y, const struct lcd_widget *widget)
{
	struct rect gauge = { x, y, widget->shape.width, 1 };
	int labels = widget->text.length + widget->end_label.length;

	if (labels + LEAST_GAUGE <= gauge.width) {
		gauge = (struct rect){ x + widget->text.length, y, gauge.width - labels, 1 };
		lcd_put_text(pen, x, y, widget->text);
		lcd_put_text(pen, gauge.x + gauge.width, y, widget->end_label);
	}
	lcd_put_range(pen, gauge, LCD_PIECE_GAUGE, widget->shape.value, THOUSAND);
}

static void put_digit(struct lcd_pen pen, int x, int digit)
{
	int columns = digit == LCD_COLON ? 1 : LCD_DIGIT_COLUMNS;

	for (int row = 0; row < pen.grid->rows && digit <= LCD_COLON; row++)
		for (int column = 0; column < columns; column++)
			lcd_put(pen, x + column, row,
				LCD_PIECE(LCD_PIECE_DIGIT, LCD_DIGIT_PART(digit, column, row)));
}

/* A pen that is inverse if that cell is, so that an icon on a title bar makes no hole in it. */
static struct lcd_pen over(struct lcd_pen pen, int x, int y)
{
	const struct lcd_cell *cell = lcd_cell_at(pen, x, y);

	pen.flags = cell ? cell->flags & LCD_INVERSE : 0;
	return pen;
}

/* A player's icon spreads into the next cell only if no other widget has put anything there. */
static void put_icon(struct lcd_pen pen, int x, int y, enum lcd_icon icon)
{
	const struct lcd_cell *next = lcd_cell_at(pen, x + 1, y);

	if (icon >= LCD_FIRST_WIDE_ICON && next && !next->piece)
		lcd_put_wide_icon(pen, x, y, icon);
	else
		lcd_put_icon(icon == LCD_BLOCK_FILLED ? pen : over(pen, x, y), x, y, icon);
}

/* Where a later widget has covered half of a wide icon, the other half must not stay as it is. */
static void mend_halved_icons(struct lcd_grid *grid)
{
	struct lcd_cell *end = grid->wanted + grid->count;

	for (struct lcd_cell *cell = grid->wanted; cell < end; cell++) {
		int icon = LCD_PIECE_VALUE(cell->piece);

		if (LCD_PIECE_KIND(cell->piece) == LCD_PIECE_ICON_RIGHT)
			cell->piece = 0;
		else if (LCD_PIECE_KIND(cell->piece) != LCD_PIECE_ICON_LEFT)
			continue;
		else if (cell[1].piece == LCD_PIECE(LCD_PIECE_ICON_RIGHT, icon))
			cell++;
		else
			cell->piece = LCD_PIECE(LCD_PIECE_ICON, icon);
	}
}

static struct rect box_of(struct sheet sheet, struct lcd_shape shape)
{
	return (struct rect){ sheet.area.x + shape.x - 1, sheet.area.y + shape.y - 1,
			      shape.right - shape.x + 1, shape.bottom - shape.y + 1 };
}

static void put_widget(struct sheet sheet, const struct lcd_widget *widget)
{
	struct lcd_shape shape = widget->shape;
	struct rect box = box_of(sheet, shape);
	struct lcd_pen pen = sheet.pen;

	if (widget->type == LCD_TITLE)
		put_title(sheet, widget);
	else if (widget->type == LCD_SCROLLER)
		lcd_put_scroller(pen, box, widget->text, shape, widget->moves_from_ms);
	else if (widget->type == LCD_NUM && shape.x > 0)
		put_digit(pen, box.x, shape.value);
	else if (shape.x == 0 || shape.y == 0) /* how clients hide a widget */
		return;
	else if (widget->type == LCD_STRING) /* as in LCDd, it starts by the last column */
		lcd_put_text(pen, min_int(box.x, sheet.area.x + sheet.area.width - 1), box.y,
			     widget->text);
	else if (widget->type == LCD_HBAR)
		put_hbar(pen, box.x, box.y, shape.value);
	else if (widget->type == LCD_VBAR)
		put_vbar(pen, box.x, box.y, shape.value);
	else if (widget->type == LCD_PBAR)
		put_pbar(pen, box.x, box.y, widget);
	else if (widget->type == LCD_ICON)
		put_icon(pen, box.x, box.y, shape.value);
}

static void put_widgets(struct sheet whole, const struct lcd_screen *screen)
{
	struct sheet sheets[LCD_MAX_FRAME_DEPTH + 1], *sheet = sheets;
	const struct lcd_widget *widget = TAILQ_FIRST(&screen->widgets);

	*sheet = whole;
	while (widget) {
		if (widget->is_set && !TAILQ_EMPTY(&widget->inside)) {
			sheet[1] = open_window(sheet->pen, box_of(*sheet, widget->shape),
					       widget->shape, widget->moves_from_ms);
			sheet++;
			widget = TAILQ_FIRST(&widget->inside);
			continue;
		}
		if (widget->is_set)
			put_widget(*sheet, widget);
		for (; sheet > sheets && !TAILQ_NEXT(widget, link); sheet--)
			widget = widget->frame;
		widget = TAILQ_NEXT(widget, link);
	}
}

void lcd_lay_out_screen(struct lcd_pen pen, const struct lcd_screen *screen, bool with_heartbeat)
{
	/* A screen that is higher than the grid goes by once in its duration. */
	int64_t eighths_a_row = screen->duration_ms / LCD_EIGHTH_MS / max_int(screen->height, 1);
	struct lcd_shape content = { .height = screen->height,
				     .speed = (int)later(eighths_a_row, 1),
				     .direction = 'v' };
	struct sheet sheet = open_window(pen, pen.clip, content, 0);
	struct lcd_cell *cursor =
		lcd_cell_at(pen, screen->cursor_x - 1, sheet.area.y + screen->cursor_y - 1);
	int last = pen.grid->columns - 1;

	put_widgets(sheet, screen);
	if (with_heartbeat)
		lcd_put_icon(over(pen, last, 0), last, 0,
			     lcd_blink(pen.clock, 6, 2) ? LCD_HEART_FILLED : LCD_HEART_OPEN);
	mend_halved_icons(pen.grid);
	if (cursor && screen->cursor != LCD_NO_CURSOR && lcd_blink(pen.clock, 4, 4))
		cursor->flags ^= screen->cursor == LCD_CURSOR_UNDER ? LCD_UNDERLINE : LCD_INVERSE;
}
