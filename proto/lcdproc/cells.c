#include "proto/lcdproc/cells.h"

#include "proto/lcdproc/shapes.h"
#include "proto/text/font_find.h"
#include "proto/text/font_tiles.h"

#include <limits.h>
#include <string.h>

static uint8_t *row_of(struct frame *frame, int y)
{
	return frame->bits + (ptrdiff_t)y * frame->stride;
}

static int pixels_unlike(const uint8_t *row, const uint8_t *other, int bytes)
{
	int count = 0;

	for (int i = 0; i < bytes; i++)
		count += __builtin_popcount(row[i] ^ other[i]);
	return count;
}

/* Frees the top row of a letter, by joining the two rows above `baseline` that are most alike. */
static void shorten(struct frame *letter, int baseline)
{
	static const uint8_t blank[FRAME_MAX_WIDTH / 8];
	int stride = letter->stride, joined = 0, least = INT_MAX;

	if (stride > (int)sizeof(blank) || !pixels_unlike(letter->bits, blank, stride))
		return;
	for (int y = 0; y + 1 < baseline; y++) {
		int unlike = pixels_unlike(row_of(letter, y), row_of(letter, y + 1), stride);

		if (unlike < least) {
			least = unlike;
			joined = y;
		}
	}
	for (int i = 0; i < stride; i++)
		row_of(letter, joined + 1)[i] |= row_of(letter, joined)[i];
	memmove(row_of(letter, 1), letter->bits, (size_t)joined * stride);
	memset(letter->bits, 0, stride);
}

static void draw_character(struct lcd_grid *grid, uint32_t piece, bool must_clear_top)
{
	enum lcd_piece_kind kind = LCD_PIECE_KIND(piece);
	uint32_t character = LCD_PIECE_VALUE(piece);
	int room = kind == LCD_PIECE_CHARACTER ? grid->cell_width : 2 * grid->cell_width;
	int x = kind == LCD_PIECE_RIGHT_HALF ? -grid->cell_width : 0;

	if (character <= ' ' ||
	    font_paint_tile(&grid->scratch, grid->cell_width, grid->row_height, character))
		return;

	struct glyph glyph = font_find_cell_glyph(grid->fonts, grid->font_size, character, room);

	paint_bitmap(canvas_of(&grid->scratch), x + (room - glyph.advance) / 2 + glyph.left,
		     lcd_text_top(grid) + glyph.top, glyph.bitmap, glyph.scale, BLEND_SET);
	/* The halves of a wide character would each lose another row, and no longer meet. */
	if (must_clear_top && kind == LCD_PIECE_CHARACTER)
		shorten(&grid->scratch, grid->text_height - grid->line);
}

static void draw_piece(struct lcd_grid *grid, uint32_t piece, int flags, struct canvas canvas,
		       struct point at)
{
	struct bitmap bitmap = bitmap_of(&grid->scratch);
	/* Capitals must not break the top edge of a dark bar. Large text is set lower for that. */
	bool is_at_edge = flags & LCD_INVERSE && !lcd_text_top(grid);
	int lower = is_at_edge ? grid->line / 2 : 0;

	memset(grid->scratch.bits, 0, frame_size(&grid->scratch));
	if (LCD_PIECE_KIND(piece) <= LCD_PIECE_RIGHT_HALF)
		draw_character(grid, piece, flags & LCD_IN_TITLE && is_at_edge && !lower);
	else
		lcd_draw_shape(grid, piece);
	bitmap.height = grid->row_height;
	paint_bitmap(canvas, at.x, at.y + lower, bitmap, 1,
		     flags & LCD_INVERSE ? BLEND_CLEAR : BLEND_SET);
}

static struct rect area_of(const struct lcd_grid *grid, int column, int row)
{
	struct rect area = { column * grid->cell_width, row * grid->row_height, grid->cell_width,
			     grid->row_height };

	if (grid->is_centred) {
		area.x += (grid->picture.width - grid->columns * area.width) / 2;
		area.y += (grid->picture.height - grid->rows_laid_out * area.height) / 2;
	}
	return area;
}

/* A cell at the edge also paints the margin beside it, so that a title bar reaches the edge. */
static struct rect with_margins(const struct lcd_grid *grid, struct rect area, int column, int row)
{
	int left = column ? area.x : 0, top = row ? area.y : 0;
	int right = column == grid->columns - 1 ? grid->picture.width : area.x + area.width;

	return (struct rect){ left, top, right - left, area.y + area.height - top };
}

static void draw_cell(struct lcd_grid *grid, int column, int row)
{
	struct lcd_cell cell = grid->drawn[row * grid->columns + column];
	struct rect area = area_of(grid, column, row);
	struct canvas whole = canvas_of(&grid->picture), canvas = canvas_within(whole, area);
	bool inverse = cell.flags & LCD_INVERSE;
	int down = cell.flags & LCD_SLIDES_UP ? 1 : 0, right = !down;
	struct point at = { area.x - right * cell.shift, area.y - down * cell.shift };
	struct point next_at = { at.x + right * area.width, at.y + down * area.height };
	int underline = area.y + lcd_text_top(grid) + grid->text_height - grid->line;

	paint_fill(whole, with_margins(grid, area, column, row), inverse ? INK_SET : INK_CLEAR);
	draw_piece(grid, cell.piece, cell.flags, canvas, at);
	if (cell.shift)
		draw_piece(grid, cell.next, cell.flags, canvas, next_at);
	if (cell.flags & LCD_UNDERLINE)
		paint_fill(canvas, (struct rect){ area.x, underline, area.width, grid->line },
			   inverse ? INK_CLEAR : INK_SET);
}

bool lcd_grid_render(struct lcd_grid *grid, struct screen *screen, int64_t deadline_us)
{
	for (int i = grid->next_to_draw; i < grid->columns * grid->rows_laid_out; i++) {
		if (memcmp(&grid->drawn[i], &grid->wanted[i], sizeof(*grid->drawn)) == 0)
			continue;
		grid->drawn[i] = grid->wanted[i];
		draw_cell(grid, i % grid->columns, i / grid->columns);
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
