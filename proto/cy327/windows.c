/* The current window, and the saved one. */
#include "proto/cy327/handlers.h"

/* From the text to the far side of the outline: a blank pixel, then the line. */
#define BORDER 2

static const char cannot_save[] = "a window made with W has no number to save";

/* Where the outline would fall off the display, the box ends at the edge and is open there. */
static void put_box_around_text(struct cy327 *chip, bool outlined)
{
	struct rect text = cy327_text_area(chip);
	struct rect wanted = { text.x - BORDER, text.y - BORDER, text.width + 2 * BORDER,
			       text.height + 2 * BORDER };
	struct rect box;

	if (!outlined)
		wanted = (struct rect){ 0, text.y, chip->width, chip->height };
	box = rect_intersect(wanted, cy327_display(chip));

	chip->reg.x1 = box.x;
	chip->reg.y1 = cy327_flip(chip, box.y);
	chip->reg.x2 = box.x + box.width - 1;
	chip->reg.y2 = cy327_flip(chip, box.y + box.height - 1);
	chip->open_sides = (outlined ? 0 : SIDE_ALL) | (wanted.x < 0 ? SIDE_LEFT : 0) |
			   (wanted.y < 0 ? SIDE_TOP : 0) |
			   (wanted.x + wanted.width > chip->width ? SIDE_RIGHT : 0) |
			   (wanted.y + wanted.height > chip->height ? SIDE_BOTTOM : 0);
	chip->box_is_window = true;
}

static void enter(struct cy327 *chip, struct cy327_window window, bool outlined)
{
	chip->reg.left = window.left;
	chip->reg.top = window.top;
	chip->reg.right = window.right;
	chip->reg.bottom = window.bottom;
	put_box_around_text(chip, outlined);
}

const char *cy327_enter_viewport(struct cy327 *chip, uint8_t number, bool lower_half)
{
	struct cy327_window window;
	const char *problem = cy327_find_viewport(chip, number, lower_half, &window);

	if (problem)
		return problem;
	enter(chip, window, number != 0);
	chip->reg.view = number;
	chip->user_window = false;
	chip->in_lower_half = lower_half;
	return NULL;
}

static const char *enter_user_window(struct cy327 *chip, struct cy327_window window)
{
	if (window.left >= window.right || window.top > window.bottom)
		return "expected left < right and top <= bottom";
	if (window.left >= cy327_columns(chip) || window.top >= cy327_rows(chip))
		return "the window is off the display";
	window.right = min_int(window.right, cy327_columns(chip));
	window.bottom = min_int(window.bottom, cy327_rows(chip) - 1);
	enter(chip, window, true);
	chip->user_window = true;
	return NULL;
}

void cy327_home(struct cy327 *chip)
{
	if (chip->reg.lcd_mode & LCD_SKIP_HOME)
		return;
	chip->reg.row = chip->reg.top;
	chip->reg.column = chip->reg.left;
}

const char *cy327_do_viewport(struct cy327 *chip, const struct cy327_command *command)
{
	const char *problem = cy327_enter_viewport(chip, command->values[0], command->lower_half);

	if (problem)
		return problem;
	cy327_outline_box(chip, cy327_ink(command));
	cy327_home(chip);
	return NULL;
}

const char *cy327_do_window(struct cy327 *chip, const struct cy327_command *command)
{
	const int *values = command->values;
	const char *problem = enter_user_window(
		chip, (struct cy327_window){ values[0], values[1], values[2], values[3] });

	if (problem)
		return problem;
	cy327_outline_box(chip, cy327_ink(command));
	cy327_home(chip);
	return NULL;
}

/* Columns mean other pixels now, so the window is laid out again; viewport 0 always fits. */
void cy327_set_cell_width(struct cy327 *chip, int width)
{
	const union cy327_registers *reg = &chip->reg;
	struct cy327_window window = { reg->left, reg->top, reg->right, reg->bottom };

	if (width == chip->cell_width)
		return;
	cy327_end_slide(chip);
	chip->cell_width = width;
	if (chip->user_window ? enter_user_window(chip, window)
			      : cy327_enter_viewport(chip, reg->view, chip->in_lower_half))
		cy327_enter_viewport(chip, 0, false);
	cy327_nudge_cursor(chip, 0, 0);
}

/* Graphics reach into the blank pixel around the text, and go with the window that they are in. */
void cy327_clear_window(struct cy327 *chip)
{
	cy327_fill(chip, chip->box_is_window ? cy327_box_inside(chip) : cy327_text_area(chip),
		   INK_CLEAR);
	cy327_home(chip);
}

static void save(struct cy327 *chip, const union cy327_registers *from)
{
	chip->reg.saved_view = from->view;
	chip->reg.saved_row = from->row;
	chip->reg.saved_column = from->column;
	chip->reg.saved_status = from->status;
}

static const char *restore(struct cy327 *chip)
{
	const char *problem = cy327_enter_viewport(chip, chip->reg.saved_view, false);

	if (problem)
		return problem;
	chip->reg.row = chip->reg.saved_row;
	chip->reg.column = chip->reg.saved_column;
	chip->reg.status = chip->reg.saved_status;
	return NULL;
}

const char *cy327_do_save(struct cy327 *chip, const struct cy327_command *command)
{
	if (chip->user_window)
		return cannot_save;
	save(chip, &chip->reg);
	return NULL;
}

const char *cy327_do_restore(struct cy327 *chip, const struct cy327_command *command)
{
	return restore(chip);
}

const char *cy327_swap_windows(struct cy327 *chip)
{
	union cy327_registers before = chip->reg;
	const char *problem = chip->user_window ? cannot_save : restore(chip);

	if (!problem)
		save(chip, &before);
	return problem;
}
