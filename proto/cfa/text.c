/* Printing, and moving the cursor. */
#include "proto/cfa/handlers.h"

#include <string.h>

static void cfa_line_feed(struct cfa_module *module)
{
	struct cfa_display *display = &module->display;
	int last = module->rows - 1;

	if (display->row < last) {
		display->row++;
	} else if (display->scroll) {
		memmove(display->cells, display->cells + 1, last * sizeof(display->cells[0]));
		cfa_blank_cells(display->cells[last], CFA_MAX_COLUMNS);
	} else {
		display->row = 0;
	}
}

bool cfa_put(struct cfa_module *module, uint32_t cell)
{
	struct cfa_display *display = &module->display;

	if (!cfa_cursor_on_screen(module))
		return false;
	display->cells[display->row][display->column++] = cell;
	if (display->column == module->columns && display->wrap) {
		display->column = 0;
		cfa_line_feed(module);
	}
	return true;
}

void cfa_clear(struct cfa_display *display)
{
	for (int row = 0; row < CFA_MAX_ROWS; row++)
		cfa_blank_cells(display->cells[row], CFA_MAX_COLUMNS);
	display->column = display->row = 0;
}

void cfa_nudge_cursor(struct cfa_module *module, int right, int down)
{
	struct cfa_display *display = &module->display;

	/* A cursor that is off the right edge comes back only by moving left. */
	if (right < 0 || cfa_cursor_on_screen(module))
		display->column = clamp_int(display->column + right, 0, module->columns - 1);
	display->row = clamp_int(display->row + down, 0, module->rows - 1);
}

struct cfa_outcome cfa_run_home(const struct cfa_call *call)
{
	call->module->display.column = call->module->display.row = 0;
	return cfa_done(NULL);
}

struct cfa_outcome cfa_run_backspace(const struct cfa_call *call)
{
	struct cfa_module *module = call->module;
	struct cfa_display *display = &module->display;

	if (display->column == 0) {
		display->column = module->columns;
		display->row = (display->row + module->rows - 1) % module->rows;
	}
	display->cells[display->row][--display->column] = CFA_CELL_BLANK;
	return cfa_done(NULL);
}

struct cfa_outcome cfa_run_line_feed(const struct cfa_call *call)
{
	cfa_line_feed(call->module);
	if (!call->client->newline_is_crlf)
		return cfa_done(NULL);
	call->module->display.column = 0;
	return cfa_done("and carriage return");
}

struct cfa_outcome cfa_run_delete(const struct cfa_call *call)
{
	struct cfa_display *display = &call->module->display;

	if (!cfa_cursor_on_screen(call->module))
		return cfa_ignored(CFA_OFF_THE_EDGE);
	display->cells[display->row][display->column] = CFA_CELL_BLANK;
	return cfa_done(NULL);
}

struct cfa_outcome cfa_run_form_feed(const struct cfa_call *call)
{
	cfa_clear(&call->module->display);
	return cfa_done(NULL);
}

struct cfa_outcome cfa_run_carriage_return(const struct cfa_call *call)
{
	call->module->display.column = 0;
	return cfa_done(NULL);
}

struct cfa_outcome cfa_run_position(const struct cfa_call *call)
{
	struct cfa_module *module = call->module;
	uint8_t column = call->arguments[0];
	uint8_t row = call->arguments[1];

	if (column >= module->columns)
		return cfa_ignored("that column is not on the screen");
	if (row >= module->rows)
		return cfa_ignored(CFA_NO_SUCH_ROW);
	module->display.column = column;
	module->display.row = row;
	return cfa_done(NULL);
}

struct cfa_outcome cfa_run_arrow(const struct cfa_call *call)
{
	static const struct {
		const char *name;
		int right, down;
	} arrows[] = { { "up", 0, -1 }, { "down", 0, 1 }, { "right", 1, 0 }, { "left", -1, 0 } };
	size_t arrow = call->arguments[0] - 'A';

	if (arrow >= ARRAY_SIZE(arrows))
		return cfa_ignored("the letter must be A, B, C or D");
	cfa_nudge_cursor(call->module, arrows[arrow].right, arrows[arrow].down);
	return cfa_done(arrows[arrow].name);
}
