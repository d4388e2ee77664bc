/* The numbering of the built-in viewports. */
#include "proto/cy327/chip.h"

#define NOMINAL_COLUMNS 40
#define HALF_ROWS 8
#define KEY_WINDOWS 6
#define KEY_WINDOW_COLUMNS 5
#define KEY_WINDOW_ROW 7

/* Both ends count. */
struct range {
	int first, last;
};

static const struct range full_width = { 1, 38 };
static const struct range centred_half = { 11, 28 };
static const int key_window_starts[KEY_WINDOWS] = { 1, 8, 14, 21, 27, 34 };

/* Classes 1 to 3: columns by the number's high four bits, rows by its low four. */
static const struct range class_columns[16] = {
	[0x4] = { 1, 18 }, { 21, 38 }, { 1, 28 },	 { 11, 38 }, [0x8] = { 1, 11 }, { 14, 25 },
	{ 28, 38 },	   { 14, 38 }, [0xc] = { 1, 8 }, { 11, 18 }, { 21, 28 },	{ 31, 38 },
};
static const struct range class_rows[16] = {
	{ 0, 7 }, { 1, 1 }, { 1, 2 }, { 1, 3 }, { 1, 4 }, { 1, 5 }, { 1, 6 }, { 3, 3 },
	{ 5, 5 }, { 3, 5 }, { 3, 4 }, { 7, 7 }, { 6, 6 }, { 5, 6 }, { 4, 6 }, { 3, 6 },
};

static bool decode(uint8_t number, bool tall, struct range *columns, struct range *rows)
{
	int top = number & 7;
	int bottom = number >> 3;

	if (number >= 0x40) {
		*columns = class_columns[number >> 4];
		*rows = class_rows[number & 15];
	} else if (top < bottom) {
		*columns = full_width;
		*rows = (struct range){ top, bottom };
	} else if (top == bottom) {
		*columns = centred_half;
		*rows = (struct range){ 1, tall ? 2 * bottom : bottom };
	} else if (bottom == 0 && top <= KEY_WINDOWS) {
		int start = key_window_starts[top - 1];

		*columns = (struct range){ start, start + KEY_WINDOW_COLUMNS - 1 };
		*rows = (struct range){ KEY_WINDOW_ROW, KEY_WINDOW_ROW };
	} else {
		return false;
	}
	return true;
}

const char *cy327_find_viewport(const struct cy327 *chip, uint8_t number, bool lower_half,
				struct cy327_window *window)
{
	bool tall = chip->height == CY327_MAX_HEIGHT;
	int first_row = lower_half ? HALF_ROWS : 0;
	int last_row = cy327_rows(chip) - 1;
	int width = cy327_columns(chip);
	struct range columns, rows;

	if (lower_half && !tall)
		return "only a display 128 pixels high has a lower half";
	if (number == 0) {
		*window = (struct cy327_window){ 0, first_row, width, last_row };
		return NULL;
	}
	if (!decode(number, tall, &columns, &rows))
		return "no viewport has its top below its bottom";

	/* A tie rounds inwards, which keeps the layout symmetrical and neighbours apart. */
	*window = (struct cy327_window){
		.left = (columns.first * width + NOMINAL_COLUMNS / 2) / NOMINAL_COLUMNS,
		.right = ((columns.last + 1) * width + NOMINAL_COLUMNS / 2 - 1) / NOMINAL_COLUMNS,
		.top = first_row + rows.first,
		.bottom = min_int(first_row + rows.last, last_row),
	};
	if (window->left >= window->right || window->top > window->bottom)
		return "the display is too small for this viewport";
	return NULL;
}
