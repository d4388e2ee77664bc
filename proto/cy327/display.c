/* From the display's RAM to the screen's frame, with the cursor and the slide laid over it. */
#include "proto/cy327/chip.h"

#include <string.h>

#define BLINK_MS 500

static bool meets_slide(const struct cy327 *chip, struct rect area)
{
	return chip->slide.lag && !rect_is_empty(rect_intersect(area, chip->slide.strip));
}

struct canvas cy327_canvas(struct cy327 *chip, struct rect area)
{
	if (meets_slide(chip, area))
		cy327_end_slide(chip);
	return (struct canvas){ &chip->ram, rect_intersect(area, cy327_display(chip)) };
}

void cy327_fill(struct cy327 *chip, struct rect area, enum ink ink)
{
	struct canvas canvas = cy327_canvas(chip, area);

	paint_fill(canvas, canvas.clip, ink);
}

/* The bottom line of the cursor's cell, or nothing where it cannot be seen. */
static struct rect cursor_line(const struct cy327 *chip)
{
	int column = chip->reg.column - cy327_wrap_waits(chip);
	struct rect line = cy327_cells(chip, chip->reg.row, column, 1, 1);

	line.y += line.height - 1;
	line.height = 1;
	if (!(chip->reg.lcd_mode & LCD_CURSOR) || meets_slide(chip, line))
		return (struct rect){ 0 };
	return rect_intersect(rect_intersect(line, cy327_display(chip)),
			      frame_bounds(&chip->screen->frame));
}

int64_t cy327_blink(struct cy327 *chip, int64_t now_ms)
{
	int64_t phase = (now_ms - chip->reset_ms) / BLINK_MS;
	bool blinks = chip->reg.lcd_mode & LCD_BLINK && !rect_is_empty(cursor_line(chip));

	chip->blinked_off = blinks && phase % 2;
	return blinks ? chip->reset_ms + (phase + 1) * BLINK_MS : TICK_NEVER;
}

static void copy_marked(struct frame *ram, struct canvas canvas)
{
	for (int y = ram->dirty_rows.start; y < ram->dirty_rows.end; y++) {
		struct span span = ram->dirty[y];
		struct rect row = { span.start, y, span.end - span.start, 1 };

		paint_bitmap(canvas_within(canvas, row), 0, 0, bitmap_of(ram), 1, BLEND_COPY);
	}
	frame_forget_marks(ram);
}

bool cy327_render(struct screen *screen, int64_t deadline_us)
{
	struct cy327 *chip = screen->state;
	struct canvas canvas = canvas_of(&screen->frame);
	struct rect cursor = chip->blinked_off ? (struct rect){ 0 } : cursor_line(chip);

	if (!frame_is_dirty(&chip->ram) &&
	    memcmp(&cursor, &chip->drawn_cursor, sizeof(cursor)) == 0)
		return true;
	frame_mark(&chip->ram, chip->drawn_cursor);
	copy_marked(&chip->ram, canvas);
	cy327_draw_slide(chip, canvas);
	paint_fill(canvas, cursor, INK_INVERT);
	chip->drawn_cursor = cursor;
	return true;
}
