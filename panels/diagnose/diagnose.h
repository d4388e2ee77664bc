/* First light: a test pattern, pins held for a meter, and a RAM test. */
#ifndef GLCDD_PANELS_DIAGNOSE_DIAGNOSE_H
#define GLCDD_PANELS_DIAGNOSE_DIAGNOSE_H

#include "panels/panel.h"

/*
 * Covers and marks `frame`. Along the edges runs one
 * wedge a byte: swapped data lines notch them, and the wrong dots a byte clips or parts them. A
 * border and numbered rulers show the wrong size, and a circle across the halves, 1 and 2, dual
 * scan. Most swaps garble the commands as well; the glass is then blank or noise.
 */
void diagnose_draw_pattern(struct frame *frame, int dots_per_byte);
/* Not on very small glass. */
bool diagnose_pattern_has_circle(int width, int height);

/*
 * Draws that on the panel's frame, to be submitted. A controller is started afresh, and the glass
 * also shows how much of the configured RAM the module has. Until diagnose_end_pattern() nothing
 * else may be drawn, and a controller's picture is not repaired.
 */
void diagnose_show_pattern(struct panel *panel);
void diagnose_end_pattern(struct panel *panel);

#define DIAGNOSE_MAX_PINS (8 + PIN_COUNT)

struct diagnose_pin {
	const char *name; /* d0 to d7, or its key in [gpio] */
	int line;	  /* GPIO_NO_LINE on a simulated bus with no wiring */
	bool rests_high;
	bool can_hold;
};

/* Lists the wired pins, the data lines first, and returns how many. `config` must be complete. */
int diagnose_list_pins(const struct panel_config *config,
		       struct diagnose_pin pins[DIAGNOSE_MAX_PINS]);

/*
 * Suspends the panel and holds one pin away from its resting level, the others at rest; with a
 * NULL `name`, all at rest. The read pin is refused, as the panel would drive the bus, and so is
 * reset, which would put DC on the glass. Until diagnose_resume(), pictures are taken but not
 * shown.
 */
bool diagnose_hold_pin(struct panel *panel, const char *name, struct failure *failure);

/* The next panel_run() starts the controller afresh and repaints. */
void diagnose_resume(struct panel *panel);

/*
 * Needs readable wiring. Takes some milliseconds, and ends as diagnose_resume() does. On success
 * `ram_size` is the bytes found, which may differ from the configuration's. Otherwise `failure`
 * names the data lines at fault, as far as they can be told.
 */
bool diagnose_test_ram(struct panel *panel, int *ram_size, struct failure *failure);

#endif
