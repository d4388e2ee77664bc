/* Single pixels, plot strings and graphics lines. */
#include "proto/cy327/handlers.h"

/* `x` counts from the display's left edge in either mode. */
static void plot(struct cy327 *chip, int x, int y, enum ink ink)
{
	bool local = !(chip->reg.status & STATUS_GLOBAL);
	struct rect pixel = { x, cy327_flip(chip, local ? chip->reg.y2 + y : y), 1, 1 };

	if (local && chip->reg.status & STATUS_CLIP)
		pixel = rect_intersect(pixel, cy327_box(chip));
	cy327_fill(chip, pixel, ink);
}

const char *cy327_do_plot(struct cy327 *chip, const struct cy327_command *command)
{
	int origin = chip->reg.status & STATUS_GLOBAL ? 0 : chip->reg.x1;

	plot(chip, origin + command->values[0], command->values[1], cy327_ink(command));
	return NULL;
}

void cy327_do_plot_string(struct cy327 *chip, const struct cy327_command *command, int offset,
			  const uint8_t *bytes, size_t length)
{
	for (int i = 0; i < (int)length; i++)
		plot(chip, chip->reg.x1 + 1 + offset + i, bytes[i], cy327_ink(command));
}

static const char *place_graphics_line(struct cy327 *chip, int row, int column)
{
	if (row >= chip->height || column * chip->cell_width >= chip->width)
		return "that row and column are off the display";
	chip->graphics_row = row;
	chip->graphics_column = column;
	return NULL;
}

const char *cy327_do_graphics_line(struct cy327 *chip, const struct cy327_command *command)
{
	int count = command->values[0];
	int width = chip->cell_width;

	if (count == 0 && command->count == 3)
		return place_graphics_line(chip, command->values[1], command->values[2]);
	if (count != command->count - 1)
		return "expected 0, a row and a column; or a count of 1 to 9, then that many bytes";

	for (int i = 0; i < count; i++) {
		struct rect area = { (chip->graphics_column + i) * width, chip->graphics_row, width,
				     1 };
		uint8_t bits = command->values[1 + i] << (8 - width);

		paint_bitmap(cy327_canvas(chip, area), area.x, area.y,
			     (struct bitmap){ width, 1, 1, &bits }, 1, BLEND_COPY);
	}
	if (chip->reg.lcd_mode & LCD_ROW_INCREMENT && chip->graphics_row < chip->height)
		chip->graphics_row++;
	return NULL;
}
