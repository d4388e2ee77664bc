/* Big digits of any proportions: up to seven strokes that join, rounded where they turn. */
#include "proto/lcdproc/shapes.h"

/* Whether each digit has its top, middle and bottom, and its upper and lower sides. */
static const struct strokes {
	bool across[3];
	bool down[2][2]; /* left and right, each upper and lower */
} digits[] = {
	[0] = { { 1, 0, 1 }, { { 1, 1 }, { 1, 1 } } },
	[2] = { { 1, 1, 1 }, { { 0, 1 }, { 1, 0 } } },
	[3] = { { 1, 1, 1 }, { { 0, 0 }, { 1, 1 } } },
	[4] = { { 0, 1, 0 }, { { 1, 0 }, { 1, 1 } } },
	[5] = { { 1, 1, 1 }, { { 1, 0 }, { 0, 1 } } },
	[6] = { { 1, 1, 1 }, { { 1, 1 }, { 0, 1 } } },
	[7] = { { 1, 0, 0 }, { { 0, 0 }, { 1, 1 } } },
	[8] = { { 1, 1, 1 }, { { 1, 1 }, { 1, 1 } } },
	[9] = { { 1, 1, 1 }, { { 1, 0 }, { 1, 1 } } },
};

/* Rounds one corner of a square, by clearing what lies outside a quarter circle. */
static void round_corner(struct canvas canvas, struct rect square, bool right, bool bottom)
{
	int radius = square.width;

	for (int y = 0; y < radius; y++) {
		int cut = 0, up = 2 * (radius - y) - 1;

		while (cut < radius &&
		       (2 * (radius - cut) - 1) * (2 * (radius - cut) - 1) + up * up >
			       4 * radius * radius - radius)
			cut++;
		paint_fill(canvas,
			   (struct rect){ right ? square.x + radius - cut : square.x,
					  square.y + (bottom ? radius - 1 - y : y), cut, 1 },
			   INK_CLEAR);
	}
}

static void draw_strokes(struct canvas canvas, struct rect area, int digit, int thickness)
{
	const struct strokes *strokes = &digits[digit];
	int xs[] = { area.x, area.x + area.width - thickness };
	int ys[] = { area.y, area.y + (area.height - thickness) / 2,
		     area.y + area.height - thickness };

	for (int level = 0; level < 3; level++)
		if (strokes->across[level])
			paint_fill(canvas,
				   (struct rect){ area.x, ys[level], area.width, thickness },
				   INK_SET);
	for (int side = 0; side < 2; side++)
		for (int half = 0; half < 2; half++)
			if (strokes->down[side][half])
				paint_fill(canvas,
					   (struct rect){ xs[side], ys[half], thickness,
							  ys[half + 1] - ys[half] + thickness },
					   INK_SET);
	for (int side = 0; side < 2; side++) {
		for (int level = 0; level < 3; level++) {
			bool from_above = level > 0 && strokes->down[side][level - 1];
			bool from_below = level < 2 && strokes->down[side][level];
			/* These corners are sharp, or 5 would look like S. */
			bool sharp = (digit == 5 && side == 0) || digit == 7 ||
				     (digit == 2 && level == 2);

			if (strokes->across[level] && from_above != from_below && !sharp)
				round_corner(
					canvas,
					(struct rect){ xs[side], ys[level], thickness, thickness },
					side, from_above);
		}
	}
}

void lcd_draw_digit(struct canvas canvas, struct rect area, int digit, int thickness)
{
	int middle = area.x + (area.width - thickness + 1) / 2;

	if (digit == LCD_COLON) {
		for (int third = 1; third <= 2; third++)
			paint_fill(canvas,
				   (struct rect){ middle,
						  area.y + third * area.height / 3 - thickness / 2,
						  thickness, thickness },
				   INK_SET);
	} else if (digit == 1) {
		struct rect flag = { area.x + thickness / 4, area.y, middle - area.x, thickness };

		paint_fill(canvas, (struct rect){ middle, area.y, thickness, area.height },
			   INK_SET);
		paint_fill(canvas, flag, INK_SET);
		paint_fill(canvas,
			   (struct rect){ flag.x, area.y + area.height - thickness,
					  2 * (middle - flag.x) + thickness, thickness },
			   INK_SET);
	} else {
		draw_strokes(canvas, area, digit, thickness);
	}
}
