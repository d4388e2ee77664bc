/* Direct writes to the module's character controller, a KS0073, as far as they show. */
#include "proto/cfa/handlers.h"

enum location { LOCATION_INSTRUCTION, LOCATION_DATA, LOCATION_EXTENDED };

/* An instruction is named by its highest set bit; the bits below are its operands. */
enum instruction {
	CLEAR = 0x01,
	HOME = 0x02,
	ENTRY_MODE = 0x04,
	DISPLAY_CONTROL = 0x08,
	SHIFT = 0x10,
	CUSTOM_ADDRESS = 0x40,
	CELL_ADDRESS = 0x80,

	/* With the extension bit set. */
	DOT_SCROLL_ROWS = 0x10,
	DOT_SCROLL = 0x80,
};

#define ENTRY_RIGHTWARDS 0x02
#define DISPLAY_ON 0x04
#define DISPLAY_CURSOR 0x02
#define DISPLAY_BLINK 0x01
#define SHIFT_DISPLAY 0x08
#define SHIFT_RIGHT 0x04
#define DOT_SCROLL_BITS 0x3F
#define ADDRESSES_A_ROW 0x20

#define NOT_MODELLED "this instruction is not modelled"

static int instruction_of(uint8_t byte)
{
	int bit = 0x80;

	while (bit > byte)
		bit >>= 1;
	return bit;
}

static struct cfa_outcome write_data(struct cfa_module *module, uint8_t data)
{
	if (!module->addressing_custom)
		return cfa_put(module, data) ? cfa_done("print") : cfa_ignored(CFA_OFF_THE_EDGE);

	int address = module->custom_address++ % (CFA_CUSTOM_COUNT * CFA_CELL_HEIGHT);

	module->display.custom[address / CFA_CELL_HEIGHT].rows[address % CFA_CELL_HEIGHT] =
		data & CFA_CELL_BITS;
	return cfa_done("a row of a custom character");
}

static struct cfa_outcome address_cell(struct cfa_module *module, int address, const char *note)
{
	int column = address % ADDRESSES_A_ROW;
	int row = address / ADDRESSES_A_ROW;

	if (column >= module->columns || row >= module->rows)
		return cfa_ignored("that address is not on the screen");
	module->display.column = column;
	module->display.row = row;
	module->addressing_custom = false;
	return cfa_done(note);
}

static struct cfa_outcome control_display(struct cfa_display *display, int operands)
{
	display->blanked = !(operands & DISPLAY_ON);
	if (operands & DISPLAY_BLINK)
		display->cursor = CFA_CURSOR_BLOCK;
	else if (operands & DISPLAY_CURSOR)
		display->cursor = CFA_CURSOR_UNDERLINE;
	else
		display->cursor = CFA_CURSOR_HIDDEN;
	return cfa_done("display control");
}

static struct cfa_outcome write_instruction(struct cfa_module *module, uint8_t byte)
{
	int instruction = instruction_of(byte);
	int operands = byte - instruction;

	switch (instruction) {
	case CLEAR:
		cfa_clear(&module->display);
		return address_cell(module, 0, "clear");
	case HOME:
		return address_cell(module, 0, "home");
	case ENTRY_MODE:
		if (operands != ENTRY_RIGHTWARDS)
			break;
		return cfa_done("print left to right");
	case DISPLAY_CONTROL:
		return control_display(&module->display, operands);
	case SHIFT:
		if (operands & SHIFT_DISPLAY)
			break;
		cfa_nudge_cursor(module, operands & SHIFT_RIGHT ? 1 : -1, 0);
		return cfa_done("move the cursor");
	case CUSTOM_ADDRESS:
		module->addressing_custom = true;
		module->custom_address = operands;
		return cfa_done("address the custom characters");
	case CELL_ADDRESS:
		return address_cell(module, operands, "address a cell");
	}
	return cfa_ignored(NOT_MODELLED);
}

static struct cfa_outcome write_extended(struct cfa_module *module, uint8_t byte)
{
	switch (instruction_of(byte)) {
	case CLEAR:
		return write_instruction(module, byte);
	case DOT_SCROLL_ROWS:
		module->display.dot_scroll_rows = byte - DOT_SCROLL_ROWS;
		return cfa_done("rows of the dot scroll");
	case DOT_SCROLL:
		module->display.dot_scroll = min_int(byte & DOT_SCROLL_BITS, CFA_MAX_DOT_SCROLL);
		return cfa_done("distance of the dot scroll");
	}
	return cfa_ignored(NOT_MODELLED);
}

struct cfa_outcome cfa_run_controller_write(const struct cfa_call *call)
{
	uint8_t byte = call->arguments[1];

	switch (call->arguments[0]) {
	case LOCATION_INSTRUCTION:
		return write_instruction(call->module, byte);
	case LOCATION_DATA:
		return write_data(call->module, byte);
	case LOCATION_EXTENDED:
		return write_extended(call->module, byte);
	}
	return cfa_ignored("the location must be 0, 1 or 2");
}
