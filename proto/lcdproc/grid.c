#include "proto/lcdproc/grid.h"

#include <stdlib.h>
#include <string.h>

#define LEAST_SPACED_ROWS 5
#define LEAST_STEPS 5
#define MOST_STEPS 9
#define USUAL_STEPS 8

/*
 * Some clients read only one digit of a cell's size in the greeting. A divisor of the real size
 * makes every step of a bar equally long.
 */
static int steps_in(int pixels)
{
	for (int steps = MOST_STEPS; steps >= LEAST_STEPS; steps--)
		if (pixels % steps == 0)
			return steps;
	return USUAL_STEPS;
}

/* The largest size at which the font fits in a cell, or 0. */
static int fitting_size(const struct lcd_grid *grid, struct font *font)
{
	int size = min_int(grid->cell_height, FONT_MAX_SIZE);

	for (; size >= BUILTIN_CELL_HEIGHT; size--) {
		struct font_metrics text = font->metrics(font, size);

		if (text.advance <= grid->cell_width && text.height <= grid->cell_height)
			return size;
	}
	return 0;
}

static void fit_font_to_cells(struct lcd_grid *grid, int columns, int rows)
{
	grid->cell_width = grid->picture.width / columns;
	grid->cell_height = grid->picture.height / rows;
	grid->steps_across = steps_in(grid->cell_width);
	grid->steps_up = steps_in(grid->cell_height);
	grid->columns = columns;
	grid->rows = rows;
	grid->is_centred = true;
	/* A bitmap font can be too large at any size. The built-in one, further on, always fits. */
	while (!(grid->font_size = fitting_size(grid, *grid->fonts)) && grid->fonts[1])
		grid->fonts++;
}

static void fit_cells_to_font(struct lcd_grid *grid)
{
	struct font_metrics text = grid->fonts[0]->metrics(grid->fonts[0], 0);

	grid->cell_width = grid->steps_across = text.advance;
	grid->cell_height = grid->steps_up = text.height;
	grid->columns = max_int(grid->picture.width / text.advance, 1);
	grid->rows = max_int(grid->picture.height / text.height, 1);
}

bool lcd_grid_init(struct lcd_grid *grid, const struct screen *screen, int columns, int rows)
{
	if (!frame_init(&grid->picture, screen->frame.width, screen->frame.height))
		return false;
	grid->fonts = screen->setup.fonts;
	if (columns)
		fit_font_to_cells(grid, columns, rows);
	else
		fit_cells_to_font(grid);

	struct font_metrics text = grid->fonts[0]->metrics(grid->fonts[0], grid->font_size);

	grid->text_height = text.height;
	grid->line = max_int(
		min_int(text.advance / BUILTIN_CELL_WIDTH, text.height / BUILTIN_CELL_HEIGHT), 1);
	/* The menu can have more rows than the clients have. */
	grid->count = grid->columns * max_int(grid->picture.height / text.height, grid->rows);
	grid->wanted = calloc(grid->count, sizeof(*grid->wanted));
	grid->drawn = calloc(grid->count, sizeof(*grid->drawn));
	if (!grid->wanted || !grid->drawn)
		return false;
	lcd_grid_clear(grid, false);
	return frame_init(&grid->scratch, grid->cell_width, grid->cell_height + 2 * grid->line);
}

void lcd_grid_finish(struct lcd_grid *grid)
{
	free(grid->wanted);
	free(grid->drawn);
	frame_finish(&grid->picture);
	frame_finish(&grid->scratch);
}

/* The menu has as many rows as its text allows, with gaps between them if enough still fit. */
static int menu_row_height(const struct lcd_grid *grid)
{
	int spaced = grid->text_height + 2 * grid->line;

	return grid->picture.height / spaced >= LEAST_SPACED_ROWS ? spaced : grid->text_height;
}

void lcd_grid_clear(struct lcd_grid *grid, bool for_menu)
{
	size_t size = sizeof(*grid->wanted) * grid->count;
	int height = for_menu ? menu_row_height(grid) : grid->cell_height;
	int rows = for_menu ? max_int(grid->picture.height / height, 1) : grid->rows;

	if (height != grid->row_height || rows != grid->rows_laid_out) {
		memset(grid->drawn, 0, size);
		frame_clear(&grid->picture);
		grid->next_to_draw = 0;
	}
	memset(grid->wanted, 0, size);
	grid->row_height = height;
	grid->rows_laid_out = rows;
}
