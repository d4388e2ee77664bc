/* The graphics window, its outline, and the histograms that are sized to it. */
#include "proto/cy327/handlers.h"

/* Bars this far apart or more get the wider gap. */
#define ROOMY_PITCH 8

struct rect cy327_box(const struct cy327 *chip)
{
	const union cy327_registers *reg = &chip->reg;

	return (struct rect){ reg->x1, cy327_flip(chip, reg->y1), reg->x2 - reg->x1 + 1,
			      reg->y1 - reg->y2 + 1 };
}

static int thickness(const struct cy327 *chip, enum cy327_side side)
{
	return chip->open_sides & side ? 0 : 1;
}

struct rect cy327_box_inside(const struct cy327 *chip)
{
	struct rect box = cy327_box(chip);
	int left = thickness(chip, SIDE_LEFT);
	int top = thickness(chip, SIDE_TOP);

	return (struct rect){ box.x + left, box.y + top,
			      box.width - left - thickness(chip, SIDE_RIGHT),
			      box.height - top - thickness(chip, SIDE_BOTTOM) };
}

void cy327_outline_box(struct cy327 *chip, enum ink ink)
{
	struct rect box = cy327_box(chip);
	const struct rect sides[] = {
		{ box.x, box.y, thickness(chip, SIDE_LEFT), box.height },
		{ box.x, box.y, box.width, thickness(chip, SIDE_TOP) },
		{ box.x + box.width - 1, box.y, thickness(chip, SIDE_RIGHT), box.height },
		{ box.x, box.y + box.height - 1, box.width, thickness(chip, SIDE_BOTTOM) },
	};

	for (size_t i = 0; i < ARRAY_SIZE(sides); i++)
		cy327_fill(chip, sides[i], ink);
}

const char *cy327_do_box(struct cy327 *chip, const struct cy327_command *command)
{
	const int *values = command->values;

	if (values[2] < values[0])
		return "x2 is left of x1";
	/* The manual's rule has y2 >= y1 and all its examples have y1 >= y2, so both will do. */
	chip->reg.x1 = values[0];
	chip->reg.y1 = max_int(values[1], values[3]);
	chip->reg.x2 = min_int(values[2], UINT8_MAX);
	chip->reg.y2 = min_int(values[1], values[3]);
	chip->open_sides = values[2] > UINT8_MAX ? SIDE_RIGHT : 0;
	chip->box_is_window = false;
	cy327_outline_box(chip, cy327_ink(command));
	return NULL;
}

/* Where bar `index` of `count` lies, measured from one side of a box `distance` across. */
static struct span place_bar(int distance, int count, int index)
{
	int pitch = distance / count;
	int gap = pitch >= ROOMY_PITCH ? 3 : 1;
	int start = distance % count / 2 + index * pitch + (gap + 1) / 2;

	return (struct span){ start, start + max_int(pitch - gap, 1) };
}

const char *cy327_do_histogram(struct cy327 *chip, const struct cy327_command *command)
{
	bool vertical = chip->reg.status & STATUS_VERTICAL_BARS;
	struct rect box = cy327_box(chip);
	struct rect inside = cy327_box_inside(chip);
	int distance = (vertical ? box.width : box.height) - 1;
	int count = command->values[0];

	if (count != command->count - 1)
		return "expected a count of 1 to 9, then that many heights";
	if (distance < count)
		return "the box is too small for that many bars";
	for (int i = 0; i < count; i++) {
		struct span place = place_bar(distance, count, i);
		int breadth = place.end - place.start;
		int length = command->values[1 + i];
		struct rect bar = { inside.x, box.y + place.start, length, breadth };

		if (vertical)
			bar = (struct rect){ box.x + place.start, inside.y + inside.height - length,
					     breadth, length };
		cy327_fill(chip, rect_intersect(bar, inside), cy327_ink(command));
	}
	return NULL;
}
