/* The T6963C's graphics layer. Text, the cursor and the bit and screen commands are left out. */
#include "panels/sim/model.h"

enum { AUTO_WRITE = 1, AUTO_READ = 2 };

/* In dual scan A15 chooses between two RAMs, one for each half of the glass. */
static uint8_t *cell(const struct model *model, int address)
{
	int half = model->ram_size / 2;

	if (!model->dual_scan)
		return model_cell(model, address);
	return &model->ram[(address & 0x7fff) % half + (address & 0x8000 ? half : 0)];
}

static void reset(struct model *model)
{
	struct t6963c_state *chip = &model->state.t6963c;

	chip->display = chip->auto_mode = 0;
	chip->stalled = false;
}

static void transfer(struct model *model, uint8_t command)
{
	struct t6963c_state *chip = &model->state.t6963c;

	if (command & 1)
		chip->output = *cell(model, chip->pointer);
	else
		*cell(model, chip->pointer) = chip->operands[1];
	if (!(command & 4))
		chip->pointer += command & 2 ? -1 : 1;
}

static void execute(struct model *model, uint8_t command)
{
	struct t6963c_state *chip = &model->state.t6963c;
	uint16_t word = chip->operands[0] | chip->operands[1] << 8;

	if (command == 0x24)
		chip->pointer = word;
	else if (command == 0x42)
		chip->home = word;
	else if (command == 0x43)
		chip->area = chip->operands[0];
	else if ((command & 0xf0) == 0x90)
		chip->display = command;
	else if (command == 0xb0 || command == 0xb1)
		chip->auto_mode = command == 0xb0 ? AUTO_WRITE : AUTO_READ;
	else if (command >= 0xc0 && command <= 0xc5)
		transfer(model, command);
	chip->stalled = model->stalls && command < 0x80;
}

static int write_byte(struct model *model, bool is_command, uint8_t byte)
{
	struct t6963c_state *chip = &model->state.t6963c;

	if (chip->stalled) {
		chip->stalled = false;
		return -1;
	}
	if (is_command && (byte & 0xfe) == 0xb2) {
		chip->auto_mode = 0;
	} else if (!is_command && chip->auto_mode == AUTO_WRITE) {
		*cell(model, chip->pointer++) = byte;
	} else if (chip->auto_mode) {
		return -1;
	} else if (is_command) {
		execute(model, byte);
	} else {
		chip->operands[0] = chip->operands[1];
		chip->operands[1] = byte;
	}
	return model_clocks(model, is_command ? 32 : 16);
}

static uint8_t read_byte(struct model *model, bool is_status, bool busy)
{
	struct t6963c_state *chip = &model->state.t6963c;
	const uint8_t running = 0x20;

	if (!is_status)
		return chip->auto_mode == AUTO_READ ? *cell(model, chip->pointer++) : chip->output;
	chip->stalled = false;
	if (busy)
		return running;
	return running | (chip->auto_mode == AUTO_WRITE ? 0x08 : chip->auto_mode ? 0x04 : 0x03);
}

/* The pins set how much is scanned; the area register only sets where the next row begins. */
static void scan(struct model *model, int y)
{
	const struct t6963c_state *chip = &model->state.t6963c;
	int half = model->glass.height / 2;
	bool lower = model->dual_scan && y >= half;
	int address = chip->home + (lower ? y - half : y) * chip->area + (lower ? 0x8000 : 0);

	if (!(chip->display & 0x08))
		return;
	for (int x = 0; x < model->glass.width; x += model->dots)
		model_show(model, x, y, *cell(model, address++), model->dots);
}

const struct model_type t6963c_model = {
	.select_setup = 0,
	.pulse = 100,
	.hold = 40,
	.access = 150,
	.reset = reset,
	.write = write_byte,
	.read = read_byte,
	.scan = scan,
};
