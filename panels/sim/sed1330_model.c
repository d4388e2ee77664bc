/* The SED1330's first block as graphics. Text, the other layers and reads are left out. */
#include "panels/sim/model.h"

enum { BYTES_A_ROW = 3, LINE_TIME, LINES, STRIDE_LOW, STRIDE_HIGH }; /* in SYSTEM SET */

static int stride(const struct sed1330_state *chip)
{
	return chip->system[STRIDE_LOW] | chip->system[STRIDE_HIGH] << 8;
}

static void reset(struct model *model)
{
	model->state.sed1330.on = false;
	model->state.sed1330.command = 0;
}

static void begin_command(struct sed1330_state *chip, uint8_t command)
{
	chip->command = command;
	chip->parameter = 0;
	if (command == 0x40 || command == 0x58 || command == 0x59)
		chip->on = command == 0x59;
	else if ((command & 0xfc) == 0x4c)
		chip->direction = command;
}

static void take_parameter(struct sed1330_state *chip, uint8_t byte)
{
	size_t index = chip->parameter;

	if (chip->command == 0x40 && index < sizeof(chip->system))
		chip->system[index] = byte;
	else if (chip->command == 0x44 && index < sizeof(chip->scroll))
		chip->scroll[index] = byte;
	else if (chip->command == 0x46 && index < 2)
		chip->cursor =
			index ? byte << 8 | (chip->cursor & 0xff) : (chip->cursor & 0xff00) | byte;
	else if ((chip->command & 0xfe) == 0x58 && index == 0)
		chip->layers = byte;
	else if (chip->command == 0x5a && index == 0)
		chip->dot_scroll = byte;
	else if (chip->command == 0x5b && index == 0)
		chip->overlay = byte;
	chip->parameter += index < UINT8_MAX;
}

static int write_byte(struct model *model, bool is_command, uint8_t byte)
{
	struct sed1330_state *chip = &model->state.sed1330;
	const int moves[] = { 1, -1, -stride(chip), stride(chip) };

	if (is_command) {
		begin_command(chip, byte);
	} else if (chip->command == 0x42) {
		*model_cell(model, chip->cursor) = byte;
		chip->cursor += moves[chip->direction & 3];
	} else {
		take_parameter(chip, byte);
	}
	return model_clocks(model, 4) + 30;
}

static void scan(struct model *model, int y)
{
	const struct sed1330_state *chip = &model->state.sed1330;
	int line = y % (chip->system[LINES] + 1);
	int address = (chip->scroll[0] | chip->scroll[1] << 8) + line * stride(chip);
	int shift = chip->dot_scroll & 7;
	bool scanning = chip->system[LINE_TIME] >= chip->system[BYTES_A_ROW] + 4;

	if (!chip->on || !scanning || !(chip->layers & 0x0c) || !(chip->overlay & 0x04) ||
	    line > chip->scroll[2])
		return;
	for (int column = 0; column <= chip->system[BYTES_A_ROW]; column++, address++) {
		unsigned pair = *model_cell(model, address) << 8 | *model_cell(model, address + 1);

		model_show(model, column * 8, y, pair >> (8 - shift) & 0xff, 8);
	}
}

const struct model_type sed1330_model = {
	.select_setup = 0,
	.pulse = 220,
	.cycle = 1000,
	.hold = 10,
	.reset = reset,
	.write = write_byte,
	.scan = scan,
};
