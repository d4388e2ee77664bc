/* When it is night, by the wall clock and the time zone. */
#ifndef GLCDD_DAEMON_SCREENS_RULES_NIGHT_H
#define GLCDD_DAEMON_SCREENS_RULES_NIGHT_H

#include "daemon/config/config.h"

#include <time.h>

/*
 * Whether `now` is in the night. `*until` becomes the next time at which that may change: the
 * night's start or end, or a change to or from summer time.
 */
bool night_is_at(const struct backlight_sleep *config, time_t now, time_t *until);

#endif
