/*
 * The "Times Square" slide. RAM moves a whole cell at once, so no later command depends on time;
 * only the picture follows behind, a pixel a step, with the cells that RAM lost taken from a tape.
 */
#include "proto/cy327/chip.h"

#include <string.h>

static int step_ms(const struct cy327 *chip)
{
	return chip->screen->setup.options[CY327_OPTION_SLIDE_STEP];
}

static void set_lag(struct cy327 *chip, int lag)
{
	if (lag != chip->slide.lag)
		frame_mark(&chip->ram, chip->slide.strip);
	chip->slide.lag = lag;
}

void cy327_end_slide(struct cy327 *chip)
{
	set_lag(chip, 0);
}

static void follow_clock(struct cy327 *chip, int64_t now_ms)
{
	int64_t remaining_ms = chip->slide.end_ms - now_ms;

	set_lag(chip, remaining_ms > 0 ? (int)((remaining_ms - 1) / step_ms(chip) + 1) : 0);
}

int64_t cy327_advance_slide(struct cy327 *chip, int64_t now_ms)
{
	const struct cy327_slide *slide = &chip->slide;

	if (slide->lag)
		follow_clock(chip, now_ms);
	return slide->lag ? slide->end_ms - (slide->lag - 1) * step_ms(chip) : TICK_NEVER;
}

static void tape_first_cell(struct cy327 *chip)
{
	struct cy327_slide *slide = &chip->slide;
	struct rect slot = { slide->next_slot * CY327_WIDE_CELL, 0, chip->cell_width,
			     CY327_CELL_HEIGHT };

	paint_bitmap(canvas_within(canvas_of(&slide->tape), slot), slot.x - slide->strip.x,
		     -slide->strip.y, bitmap_of(&chip->ram), 1, BLEND_COPY);
	slide->next_slot = (slide->next_slot + 1) % CY327_SLIDE_CELLS;
}

static void fall_one_cell_behind(struct cy327 *chip, struct rect strip)
{
	struct cy327_slide *slide = &chip->slide;
	int64_t now_ms = screen_now_ms(chip->screen);
	int64_t cell_ms = chip->cell_width * step_ms(chip);

	if (memcmp(&strip, &slide->strip, sizeof(strip)) != 0)
		cy327_end_slide(chip);
	if (!slide->lag || slide->end_ms < now_ms)
		slide->end_ms = now_ms;
	slide->strip = strip;
	tape_first_cell(chip);
	slide->end_ms += cell_ms;
	if (slide->end_ms > now_ms + CY327_SLIDE_CELLS * cell_ms)
		slide->end_ms = now_ms + CY327_SLIDE_CELLS * cell_ms;
	follow_clock(chip, now_ms);
}

struct canvas cy327_slide_left(struct cy327 *chip, struct rect strip)
{
	struct canvas canvas = { &chip->ram, rect_intersect(strip, cy327_display(chip)) };

	if (step_ms(chip) && !rect_is_empty(canvas.clip))
		fall_one_cell_behind(chip, canvas.clip);
	paint_shift(canvas, -chip->cell_width, 0);
	return canvas;
}

void cy327_draw_slide(const struct cy327 *chip, struct canvas canvas)
{
	const struct cy327_slide *slide = &chip->slide;
	struct rect cell = { slide->strip.x + slide->lag, slide->strip.y, chip->cell_width,
			     CY327_CELL_HEIGHT };
	int slot = slide->next_slot;

	if (!slide->lag)
		return;
	canvas = canvas_within(canvas, slide->strip);
	paint_bitmap(canvas, slide->lag, 0, bitmap_of(&chip->ram), 1, BLEND_COPY);
	while (cell.x > slide->strip.x) {
		cell.x -= cell.width;
		slot = (slot + CY327_SLIDE_CELLS - 1) % CY327_SLIDE_CELLS;
		paint_bitmap(canvas_within(canvas, cell), cell.x - slot * CY327_WIDE_CELL, cell.y,
			     bitmap_of(&slide->tape), 1, BLEND_COPY);
	}
}
