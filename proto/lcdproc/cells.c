#include "proto/lcdproc/cells.h"

#include "proto/lcdproc/shapes.h"
#include "proto/text/font_find.h"
#include "proto/text/font_tiles.h"

#include <stdlib.h>
#include <string.h>

#define LEAST_SPACED_ROWS 5

bool lcd_grid_init(struct lcd_grid *grid, const struct screen *screen)
{
	struct font *font = screen->setup.fonts[0];
	struct font_metrics cell = font->metrics(font, 0);

	grid->cell_width = cell.advance;
	grid->cell_height = grid->row_height = cell.height;
	grid->columns = max_int(screen->frame.width / cell.advance, 1);
	grid->rows = max_int(screen->frame.height / cell.height, 1);
	grid->rows_laid_out = grid->rows;
	grid->wanted = calloc((size_t)grid->columns * grid->rows, sizeof(*grid->wanted));
	grid->drawn = calloc((size_t)grid->columns * grid->rows, sizeof(*grid->drawn));
	return grid->wanted && grid->drawn &&
	       frame_init(&grid->picture, screen->frame.width, screen->frame.height) &&
	       frame_init(&grid->scratch, cell.advance, cell.height);
}

void lcd_grid_finish(struct lcd_grid *grid)
{
	free(grid->wanted);
	free(grid->drawn);
	frame_finish(&grid->picture);
	frame_finish(&grid->scratch);
}

void lcd_grid_clear(struct lcd_grid *grid, bool spaced)
{
	size_t size = sizeof(*grid->wanted) * grid->columns * grid->rows;
	int height = grid->cell_height + 2 * lcd_line_width(grid);

	if (!spaced || grid->picture.height / height < LEAST_SPACED_ROWS)
		height = grid->cell_height;
	if (height != grid->row_height) {
		memset(grid->drawn, 0, size);
		frame_clear(&grid->picture);
		grid->next_to_draw = 0;
	}
	memset(grid->wanted, 0, size);
	grid->row_height = height;
	grid->rows_laid_out = max_int(grid->picture.height / height, 1);
}

static void draw_character(struct lcd_grid *grid, struct font *const *fonts, uint32_t piece)
{
	enum lcd_piece_kind kind = LCD_PIECE_KIND(piece);
	uint32_t character = LCD_PIECE_VALUE(piece);
	int room = kind == LCD_PIECE_CHARACTER ? grid->cell_width : 2 * grid->cell_width;
	int x = kind == LCD_PIECE_RIGHT_HALF ? -grid->cell_width : 0;

	if (character <= ' ' ||
	    font_paint_tile(&grid->scratch, grid->cell_width, grid->cell_height, character))
		return;

	struct glyph glyph = font_find_cell_glyph(fonts, character, room);

	paint_bitmap(canvas_of(&grid->scratch), x + (room - glyph.advance) / 2 + glyph.left,
		     glyph.top, glyph.bitmap, glyph.scale, BLEND_SET);
}

static void draw_piece(struct lcd_grid *grid, struct font *const *fonts, uint32_t piece,
		       struct canvas canvas, struct point at, enum ink ink)
{
	memset(grid->scratch.bits, 0, frame_size(&grid->scratch));
	if (LCD_PIECE_KIND(piece) <= LCD_PIECE_RIGHT_HALF)
		draw_character(grid, fonts, piece);
	else
		lcd_draw_shape(grid, piece);
	paint_bitmap(canvas, at.x, at.y, bitmap_of(&grid->scratch), 1, blend_of(ink));
}

static void draw_cell(struct lcd_grid *grid, struct font *const *fonts, int index)
{
	struct lcd_cell cell = grid->drawn[index];
	int column = index % grid->columns, row = index / grid->columns;
	struct rect area = { column * grid->cell_width, row * grid->row_height, grid->cell_width,
			     grid->row_height };
	struct canvas whole = canvas_of(&grid->picture), canvas = canvas_within(whole, area);
	enum ink ink = cell.flags & LCD_INVERSE ? INK_CLEAR : INK_SET;
	int down = cell.flags & LCD_SLIDES_UP ? 1 : 0, right = !down;
	int line = lcd_line_width(grid), air = (grid->row_height - grid->cell_height) / 2;
	/* Inverse text is set lower, or its capitals would touch the top edge of the dark bar. */
	int lower = air || ink == INK_SET ? air : line / 2;
	struct point at = { area.x - right * cell.shift, area.y + lower - down * cell.shift };
	struct point next_at = { at.x + right * area.width, at.y + down * area.height };

	/* The last column also paints the right margin, so that a title bar reaches the edge. */
	if (column == grid->columns - 1)
		area.width = grid->picture.width - area.x;
	paint_fill(whole, area, ink == INK_SET ? INK_CLEAR : INK_SET);
	draw_piece(grid, fonts, cell.piece, canvas, at, ink);
	if (cell.shift)
		draw_piece(grid, fonts, cell.next, canvas, next_at, ink);
	if (cell.flags & LCD_UNDERLINE)
		paint_fill(whole,
			   (struct rect){ area.x, area.y + area.height - line, area.width, line },
			   ink);
}

bool lcd_grid_render(struct lcd_grid *grid, struct screen *screen, int64_t deadline_us)
{
	for (int i = grid->next_to_draw; i < grid->columns * grid->rows; i++) {
		if (memcmp(&grid->drawn[i], &grid->wanted[i], sizeof(*grid->drawn)) == 0)
			continue;
		grid->drawn[i] = grid->wanted[i];
		draw_cell(grid, screen->setup.fonts, i);
		if (screen_is_past(screen, deadline_us)) {
			grid->next_to_draw = i + 1;
			return false;
		}
	}
	grid->next_to_draw = 0;
	if (frame_is_dirty(&grid->picture))
		frame_copy(&screen->frame, &grid->picture);
	frame_forget_marks(&grid->picture);
	return true;
}
