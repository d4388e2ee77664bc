#include "proto/lcdproc/shapes.h"

#include "proto/text/glyph_sheet.h"

extern const struct glyph_sheet lcd_icons_glyphs, lcd_wide_icons_glyphs;

static void fill(struct lcd_grid *grid, int x, int y, int width, int height)
{
	paint_fill(canvas_of(&grid->scratch), (struct rect){ x, y, width, height }, INK_SET);
}

/* Like a letter, an icon leaves a gap at its right and beneath it. */
static void draw_icon(struct lcd_grid *grid, enum lcd_icon icon, int x)
{
	bool wide = icon >= LCD_FIRST_WIDE_ICON;
	int scale = lcd_line_width(grid), room = grid->cell_width * (wide ? 2 : 1);
	struct bitmap bitmap;

	if (glyph_sheet_find(wide ? &lcd_wide_icons_glyphs : &lcd_icons_glyphs, icon, &bitmap))
		paint_bitmap(canvas_of(&grid->scratch), x + (room - (bitmap.width + 1) * scale) / 2,
			     (grid->cell_height - (bitmap.height + 1) * scale) / 2, bitmap, scale,
			     BLEND_SET);
	else /* LCD_BLOCK_FILLED */
		fill(grid, 0, 0, grid->cell_width, grid->cell_height);
}

/* Fills the columns `from` to `to`, as high as a capital but for `inset` above and below. */
static void fill_band(struct lcd_grid *grid, int from, int to, int inset)
{
	int height = grid->cell_height - lcd_line_width(grid) - 2 * inset;

	fill(grid, from, inset, to - from, max_int(height, 1));
}

static void draw_gauge(struct lcd_grid *grid, int part)
{
	int line = lcd_line_width(grid);
	int end = grid->cell_width - (part & LCD_PART_LAST ? line : 0);

	fill(grid, 0, 0, end, line);
	fill(grid, 0, grid->cell_height - 2 * line, end, line);
	if (part & LCD_PART_FIRST)
		fill_band(grid, 0, line, 0);
	if (part & LCD_PART_LAST)
		fill_band(grid, end - line, end, 0);
	fill_band(grid, part & LCD_PART_FIRST ? 2 * line : 0, LCD_PART_REACH(part), 2 * line);
}

/* A track that is thick up to the thumb, and thin after it. */
static void draw_slider(struct lcd_grid *grid, int part)
{
	int line = lcd_line_width(grid), reach = LCD_PART_REACH(part);
	int end = grid->cell_width - (part & LCD_PART_LAST ? line : 0);
	int middle = (grid->cell_height - 2 * line) / 2;

	fill(grid, 0, middle, end, line);
	fill(grid, 0, middle - line, reach, 3 * line);
	fill_band(grid, reach - 2 * line, reach + 2 * line, line);
}

static void draw_digit_part(struct lcd_grid *grid, int part)
{
	int digit = part & 0xf, column = part >> 4 & 0xf, row = part >> 8;
	int gap = max_int(grid->cell_width / 2, 1), margin = grid->rows > 1 ? gap / 2 : 0;
	int width = LCD_DIGIT_COLUMNS * grid->cell_width - gap;
	int height = grid->rows * grid->cell_height - 2 * margin;
	struct rect area = { gap / 2 - column * grid->cell_width, margin - row * grid->cell_height,
			     digit == LCD_COLON ? grid->cell_width - gap : width, height };

	lcd_draw_digit(canvas_of(&grid->scratch), area, digit,
		       max_int(min_int((width + 1) / 4, height / 8), 1));
}

void lcd_draw_shape(struct lcd_grid *grid, uint32_t piece)
{
	int value = LCD_PIECE_VALUE(piece), line = lcd_line_width(grid);

	switch (LCD_PIECE_KIND(piece)) {
	case LCD_PIECE_ICON:
		draw_icon(grid, value, 0);
		break;
	case LCD_PIECE_ICON_RIGHT:
		draw_icon(grid, value, -grid->cell_width);
		break;
	case LCD_PIECE_HBAR:
		fill_band(grid, 0, value, grid->cell_height / BUILTIN_CELL_HEIGHT);
		break;
	case LCD_PIECE_VBAR:
		fill(grid, 0, grid->cell_height - value, max_int(grid->cell_width - line, 1),
		     value);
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
		for (int y = line; y < grid->cell_height - 2 * line; y += 2 * line)
			fill(grid, 0, y, grid->cell_width, line);
	}
}
