#include "proto/lcdproc/shapes.h"

#include "proto/text/glyph_sheet.h"

extern const struct glyph_sheet lcd_icons_glyphs, lcd_wide_icons_glyphs;

/* `y` counts from the top of the row's text. */
static void fill(struct lcd_grid *grid, int x, int y, int width, int height)
{
	paint_fill(canvas_of(&grid->scratch),
		   (struct rect){ x, lcd_text_top(grid) + y, width, height }, INK_SET);
}

/* From the bottom of the row, so that the shape meets the one beneath it. */
static void fill_upwards(struct lcd_grid *grid, int width, int height)
{
	fill(grid, 0, grid->row_height - height - lcd_text_top(grid), width, height);
}

/* Like a letter, an icon leaves a gap at its right and beneath it. */
static void draw_icon(struct lcd_grid *grid, enum lcd_piece_kind kind, enum lcd_icon icon)
{
	bool wide = kind != LCD_PIECE_ICON;
	int scale = grid->line, room = grid->cell_width * (wide ? 2 : 1);
	int x = kind == LCD_PIECE_ICON_RIGHT ? -grid->cell_width : 0;
	struct bitmap bitmap;

	if (glyph_sheet_find(wide ? &lcd_wide_icons_glyphs : &lcd_icons_glyphs, icon, &bitmap))
		paint_bitmap(canvas_of(&grid->scratch), x + (room - (bitmap.width + 1) * scale) / 2,
			     (grid->row_height - (bitmap.height + 1) * scale) / 2, bitmap, scale,
			     BLEND_SET);
	else /* LCD_BLOCK_FILLED */
		fill_upwards(grid, grid->cell_width, grid->row_height);
}

/* Fills the columns `from` to `to`, as high as a capital but for `inset` above and below. */
static void fill_band(struct lcd_grid *grid, int from, int to, int inset)
{
	int height = grid->text_height - grid->line - 2 * inset;

	fill(grid, from, inset, to - from, max_int(height, 1));
}

static void draw_gauge(struct lcd_grid *grid, int part)
{
	int line = grid->line;
	int end = grid->cell_width - (part & LCD_PART_LAST ? line : 0);

	fill(grid, 0, 0, end, line);
	fill(grid, 0, grid->text_height - 2 * line, end, line);
	if (part & LCD_PART_FIRST)
		fill_band(grid, 0, line, 0);
	if (part & LCD_PART_LAST)
		fill_band(grid, end - line, end, 0);
	fill_band(grid, part & LCD_PART_FIRST ? 2 * line : 0, LCD_PART_REACH(part), 2 * line);
}

/* A track that is thick up to the thumb, and thin after it. */
static void draw_slider(struct lcd_grid *grid, int part)
{
	int line = grid->line, reach = LCD_PART_REACH(part);
	int end = grid->cell_width - (part & LCD_PART_LAST ? line : 0);
	int middle = (grid->text_height - 2 * line) / 2;

	fill(grid, 0, middle, end, line);
	fill(grid, 0, middle - line, reach, 3 * line);
	fill_band(grid, reach - 2 * line, reach + 2 * line, line);
}

static void draw_digit_part(struct lcd_grid *grid, int part)
{
	int digit = part & 0xf, column = part >> 4 & 0xf, row = part >> 8;
	int gap = max_int(grid->cell_width / 2, 1), margin = grid->rows > 1 ? gap / 2 : 0;
	int width = LCD_DIGIT_COLUMNS * grid->cell_width - gap;
	int room = grid->rows * grid->cell_height;
	/* Any higher, and it would lose the shape of a digit. */
	int height = min_int(room - 2 * margin, width * 9 / 4);
	struct rect area = { gap / 2 - column * grid->cell_width,
			     (room - height) / 2 - row * grid->cell_height,
			     digit == LCD_COLON ? grid->cell_width - gap : width, height };

	lcd_draw_digit(canvas_of(&grid->scratch), area, digit,
		       max_int(min_int((width + 1) / 4, height / 8), 1));
}

void lcd_draw_shape(struct lcd_grid *grid, uint32_t piece)
{
	int value = LCD_PIECE_VALUE(piece), line = grid->line;

	switch (LCD_PIECE_KIND(piece)) {
	case LCD_PIECE_ICON:
	case LCD_PIECE_ICON_LEFT:
	case LCD_PIECE_ICON_RIGHT:
		draw_icon(grid, LCD_PIECE_KIND(piece), value);
		break;
	case LCD_PIECE_HBAR:
		fill_band(grid, 0, value, grid->text_height / BUILTIN_CELL_HEIGHT);
		break;
	case LCD_PIECE_VBAR:
		fill_upwards(grid, max_int(grid->cell_width - line, 1), value);
		break;
	case LCD_PIECE_GAUGE:
		draw_gauge(grid, value);
		break;
	case LCD_PIECE_SLIDER:
		draw_slider(grid, value);
		break;
	case LCD_PIECE_DIGIT:
		draw_digit_part(grid, value);
		break;
	default:
		for (int y = line; y < grid->text_height - 2 * line; y += 2 * line)
			fill(grid, 0, y, grid->cell_width, line);
	}
}
