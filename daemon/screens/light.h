/* The backlight: gives its rule the time, and sets the hardware to what the rule says. */
#ifndef GLCDD_DAEMON_SCREENS_LIGHT_H
#define GLCDD_DAEMON_SCREENS_LIGHT_H

#include "daemon/os/clock_watch.h"
#include "daemon/peripherals/peripherals.h"
#include "daemon/screens/panel_runner.h"
#include "daemon/screens/rules/light_rule.h"

/* Starts zeroed. */
struct light {
	/* The owner sets these two. */
	struct peripherals *peripherals;
	struct panel_runner *runner;

	struct light_rule rule;
	struct output_config output; /* as of the last commit */
	struct event *rest_timer, *night_timer;
	struct clock_watch clock_watch;
};

/* light_finish() is due whatever the result. */
bool light_init(struct light *light);
void light_finish(struct light *light);
/* Follows the configuration of `peripherals`. What it does not change stays as it was. */
void light_commit(struct light *light);

void light_set(struct light *light, int percent);
/* Returns whether that lit a dark panel. */
bool light_wake(struct light *light);
void light_follow(struct light *light, struct light_facts facts);

/* How bright it is now. */
static inline int light_level(const struct light *light)
{
	return light->peripherals->levels[OUTPUT_BACKLIGHT];
}

#endif
