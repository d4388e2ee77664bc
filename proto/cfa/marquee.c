/* The marquee: one row and twenty hidden cells, turning as a ring. */
#include "proto/cfa/handlers.h"

#include <string.h>

#define SPEED_UNITS_A_SECOND 96

void cfa_marquee_restart(struct cfa_module *module)
{
	module->marquee_started_ms = screen_now_ms(module->screen);
	module->marquee_steps = 0;
}

void cfa_marquee_stop(struct cfa_marquee *marquee)
{
	marquee->row = CFA_MARQUEE_OFF;
	marquee->phase = 0;
}

static void rotate_left(struct cfa_module *module, int64_t cells)
{
	struct cfa_marquee *marquee = &module->display.marquee;
	uint32_t *row = module->display.cells[marquee->row];
	uint32_t ring[CFA_MAX_COLUMNS + CFA_MARQUEE_HIDDEN];
	int length = module->columns + CFA_MARQUEE_HIDDEN;
	int next = (int)(cells % length);

	memcpy(ring, row, module->columns * sizeof(*row));
	memcpy(ring + module->columns, marquee->hidden, sizeof(marquee->hidden));
	for (int i = 0; i < module->columns; i++)
		row[i] = ring[next++ % length];
	for (int i = 0; i < CFA_MARQUEE_HIDDEN; i++)
		marquee->hidden[i] = ring[next++ % length];
}

void cfa_marquee_advance(struct cfa_module *module, int64_t now_ms)
{
	struct cfa_marquee *marquee = &module->display.marquee;
	int64_t due = (now_ms - module->marquee_started_ms) * SPEED_UNITS_A_SECOND /
		      (marquee->speed * 1000);

	if (marquee->row == CFA_MARQUEE_OFF || due <= module->marquee_steps)
		return;

	int64_t pixels = marquee->phase + (due - module->marquee_steps) * marquee->step;

	rotate_left(module, pixels / CFA_CELL_WIDTH);
	marquee->phase = pixels % CFA_CELL_WIDTH;
	module->marquee_steps = due;
}

static bool all_blank(const uint32_t *cells, int count)
{
	for (int i = 0; i < count; i++)
		if (cells[i] != CFA_CELL_BLANK && cells[i] != CFA_CELL_UNICODE + ' ')
			return false;
	return true;
}

int64_t cfa_marquee_next_step(const struct cfa_module *module)
{
	const struct cfa_display *display = &module->display;
	const struct cfa_marquee *marquee = &display->marquee;

	if (marquee->row == CFA_MARQUEE_OFF || display->blanked)
		return TICK_NEVER;
	if (all_blank(display->cells[marquee->row], module->columns) &&
	    all_blank(marquee->hidden, CFA_MARQUEE_HIDDEN))
		return TICK_NEVER;

	int64_t units = (module->marquee_steps + 1) * marquee->speed;

	return module->marquee_started_ms +
	       (units * 1000 + SPEED_UNITS_A_SECOND - 1) / SPEED_UNITS_A_SECOND;
}

struct cfa_outcome cfa_run_marquee_character(const struct cfa_call *call)
{
	struct cfa_module *module = call->module;
	uint8_t index = call->arguments[0];

	if (index >= CFA_MARQUEE_HIDDEN)
		return cfa_ignored("the index must be 0 to 19");
	module->display.marquee.hidden[index] = cfa_rom_cell(module->rom, call->arguments[1]);
	return cfa_done(NULL);
}

struct cfa_outcome cfa_run_marquee(const struct cfa_call *call)
{
	struct cfa_module *module = call->module;
	struct cfa_marquee *marquee = &module->display.marquee;
	uint8_t row = call->arguments[0];
	uint8_t step = call->arguments[1];
	uint8_t speed = call->arguments[2];

	if (row >= module->rows && row != CFA_MARQUEE_OFF)
		return cfa_ignored(CFA_NO_SUCH_ROW);
	if (step < 1 || step > CFA_CELL_WIDTH)
		return cfa_ignored("the step must be 1 to 6");
	if (speed < CFA_MARQUEE_MIN_SPEED || speed > CFA_MARQUEE_MAX_SPEED)
		return cfa_ignored("the speed must be 5 to 100");

	/* A host that repeats the command with every frame must not hold the marquee still. */
	if (row != marquee->row || speed != marquee->speed)
		cfa_marquee_restart(module);
	if (row != marquee->row)
		marquee->phase = 0;
	marquee->row = row;
	marquee->step = step;
	marquee->speed = speed;
	return cfa_done(row == CFA_MARQUEE_OFF ? "stop" : NULL);
}
