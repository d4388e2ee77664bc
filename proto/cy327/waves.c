/* Logic waveforms: one trace a text row, one sample a column, the newest at the right. */
#include "proto/cy327/chip.h"

#define TRACES 6
#define LEAST_COLUMNS 3
/* Pixel rows within a trace's text row. */
#define HIGH_LINE 1
#define LOW_LINE 6

/* The level before is read from the picture, so any number of windows can take turns. */
static void extend_trace(struct canvas canvas, struct rect cell, bool high)
{
	int line = cell.y + (high ? HIGH_LINE : LOW_LINE);
	int other_line = cell.y + (high ? LOW_LINE : HIGH_LINE);
	struct rect edge = { cell.x, cell.y + HIGH_LINE, 1, LOW_LINE - HIGH_LINE + 1 };

	if (frame_get(canvas.frame, cell.x - 1, other_line))
		paint_fill(canvas, edge, INK_SET);
	paint_fill(canvas, (struct rect){ cell.x, line, cell.width, 1 }, INK_SET);
}

const char *cy327_add_wave_sample(struct cy327 *chip, uint8_t levels)
{
	struct rect area = rect_intersect(cy327_text_area(chip), cy327_display(chip));
	int traces = min_int(area.height / CY327_CELL_HEIGHT, TRACES);
	struct rect cell = { area.x + area.width - chip->cell_width, area.y, chip->cell_width,
			     CY327_CELL_HEIGHT };
	struct canvas canvas;

	if (area.width < LEAST_COLUMNS * chip->cell_width)
		return "waveforms need a window at least 3 columns wide";
	area.height = traces * CY327_CELL_HEIGHT;
	canvas = cy327_canvas(chip, area);
	paint_shift(canvas, -chip->cell_width, 0);
	for (int i = 0; i < traces; i++, cell.y += cell.height)
		extend_trace(canvas, cell, levels >> i & 1);
	return NULL;
}
