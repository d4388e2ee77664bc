/* A simulated module: a controller, its RAM and its glass. It shares no code with the drivers. */
#ifndef GLCDD_PANELS_SIM_MODEL_H
#define GLCDD_PANELS_SIM_MODEL_H

#include "common/frame.h"

struct t6963c_state {
	uint16_t pointer, home;
	uint8_t area, display, auto_mode, operands[2], output;
	bool stalled;
};

struct hd61830_state {
	uint16_t cursor;
	uint8_t instruction, registers[10], output;
};

struct sed1330_state {
	uint16_t cursor;
	uint8_t command, parameter, system[8], scroll[10], on, layers, overlay, dot_scroll,
		direction;
};

struct model {
	int dots; /* a byte, where a pin chooses that */
	bool dual_scan;
	bool stalls; /* as a T6963C may at any time; only modelled where the status can be read */
	int clock_hz;
	int ram_size;
	uint8_t *ram;
	struct frame glass;
	union { /* any bytes will do, as at power-on */
		struct t6963c_state t6963c;
		struct hd61830_state hd61830;
		struct sed1330_state sed1330;
	} state;
};

struct model_type {
	bool e_strobe;
	/* Nanoseconds. `select_setup` is before the strobe begins. */
	int select_setup, pulse, cycle, hold, access;

	void (*reset)(struct model *model);
	/* Returns how long the controller is then busy, or -1 if it ignored the byte. */
	int (*write)(struct model *model, bool select, uint8_t byte);
	/* Only where the controller has a read pin. */
	uint8_t (*read)(struct model *model, bool select, bool busy);
	/* Draws row `y` on the glass, which is blank. */
	void (*scan)(struct model *model, int y);
};

extern const struct model_type t6963c_model, hd61830_model, sed1330_model;

static inline int model_clocks(const struct model *model, int clocks)
{
	return (int)(INT64_C(1000000000) * clocks / model->clock_hz);
}

/* Address lines that the RAM lacks are not decoded, so it repeats. */
static inline uint8_t *model_cell(const struct model *model, int address)
{
	return &model->ram[(address & 0xffff) % model->ram_size];
}

/* Draws the low `dots` bits of `byte`, the highest leftmost, as far as the glass goes. */
static inline void model_show(struct model *model, int x, int y, unsigned byte, int dots)
{
	for (int dot = 0; byte && dot < dots && x + dot < model->glass.width; dot++)
		frame_put(&model->glass, x + dot, y, byte >> (dots - 1 - dot) & 1);
}

#endif
