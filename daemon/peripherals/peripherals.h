/* The keys, the backlight, the contrast, the buzzer and the screens' pins, kept as configured. */
#ifndef GLCDD_DAEMON_PERIPHERALS_PERIPHERALS_H
#define GLCDD_DAEMON_PERIPHERALS_PERIPHERALS_H

#include "common/os/problem.h"
#include "daemon/config/config.h"
#include "daemon/os/notifier.h"
#include "daemon/peripherals/keys.h"

/* Starts zeroed. */
struct peripherals {
	/* The owner sets these four. */
	struct event_base *base;
	const struct config *config; /* the one that runs */
	struct notifier *changes;
	struct key_listener *key_listener;

	/* Each is NULL while it cannot be had. */
	struct keys *keys;
	struct output *outputs[OUTPUT_COUNT];

	int levels[OUTPUT_COUNT];
	uint64_t keys_generation; /* goes up whenever a reload closes `keys`, which releases them */
	LIST_HEAD(, screen_pins) pins;
	struct problem problem;
	struct event *retry_timer;
};

/* peripherals_finish() is due whatever the result. */
bool peripherals_init(struct peripherals *peripherals);
void peripherals_finish(struct peripherals *peripherals);

/* The steps of a reload; see daemon/daemon.c, which checks the GPIO lines for all their users. */
bool peripherals_prepare(const struct peripherals *peripherals, const struct config *wanted,
			 struct failure *failure);
void peripherals_release(struct peripherals *peripherals, const struct config *wanted);
bool peripherals_commit(struct peripherals *peripherals);

void peripherals_set(struct peripherals *peripherals, enum output_role role, int percent);
void peripherals_beep(struct peripherals *peripherals, int duration_ms);
uint64_t peripherals_beeps(const struct peripherals *peripherals);
void peripherals_drive_pins(struct peripherals *peripherals, const char *screen, uint8_t levels);

#endif
