/* One emulated module, and what its parts do to it. Private to proto/cfa. */
#ifndef GLCDD_PROTO_CFA_MODULE_H
#define GLCDD_PROTO_CFA_MODULE_H

#include "proto/cfa/eeprom.h"
#include "proto/cfa/rom.h"
#include "proto/client.h"

struct cfa_module {
	struct screen *screen;
	int columns, rows;
	enum cfa_rom rom;
	struct cfa_display display;

	struct cfa_eeprom eeprom;
	bool eeprom_changed;

	int64_t booted_ms;
	bool boot_screen_up;
	int64_t boot_screen_ends_ms; /* or TICK_NEVER */

	/* Steps are counted from a fixed time, so that rounding to milliseconds does not add up. */
	int64_t marquee_started_ms;
	int64_t marquee_steps;

	/* Direct data writes go to this row of the custom characters, not to the cursor. */
	bool addressing_custom;
	uint8_t custom_address;

	bool blink_on;
	struct cfa_tile drawn[CFA_MAX_ROWS][CFA_MAX_COLUMNS];
};

/* text.c */
static inline bool cfa_cursor_on_screen(const struct cfa_module *module)
{
	return module->display.column < module->columns;
}

/* False, with nothing changed, when the cursor is off the right edge. */
bool cfa_put(struct cfa_module *module, uint32_t cell);
/* Blanks every cell and homes the cursor. */
void cfa_clear(struct cfa_display *display);
/* Moves the cursor as far as the edges let it. */
void cfa_nudge_cursor(struct cfa_module *module, int right, int down);

/* marquee.c */
/* Counts steps from now. */
void cfa_marquee_restart(struct cfa_module *module);
void cfa_marquee_stop(struct cfa_marquee *marquee);
/* Takes the steps that are due. */
void cfa_marquee_advance(struct cfa_module *module, int64_t now_ms);
/* When a step will next show, or TICK_NEVER. */
int64_t cfa_marquee_next_step(const struct cfa_module *module);

/* boot.c */
void cfa_power_on(struct cfa_module *module);
void cfa_end_boot_screen(struct cfa_module *module);
/* Hands a changed EEPROM to the host. */
void cfa_flush_eeprom(struct cfa_module *module);

/* render.c */
/* Sets the cursor's blink for `now_ms`, and returns when it next shows a change, or TICK_NEVER. */
int64_t cfa_blink(struct cfa_module *module, int64_t now_ms);
bool cfa_render(struct screen *screen, int64_t deadline_us);

#endif
