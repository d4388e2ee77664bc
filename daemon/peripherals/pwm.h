/* A kernel PWM channel, through sysfs. */
#ifndef GLCDD_DAEMON_PERIPHERALS_PWM_H
#define GLCDD_DAEMON_PERIPHERALS_PWM_H

#include "common/failure.h"

#include <limits.h>
#include <stdint.h>

#define PWM_CLASS_FOLDER "/sys/class/pwm"

struct pwm {
	int duty_fd;
	int64_t period_ns;
};

/* `chip` is "auto" (the header's), a name in `class_folder`, or a folder of its own. */
bool pwm_find_chip(const char *class_folder, const char *chip, char folder[PATH_MAX],
		   struct failure *failure);

/* Says whether pwm_init() could have the channel, without touching it. */
bool pwm_check(const char *chip_folder, int channel, struct failure *failure);

/*
 * Starts the channel, high for `percent` of the time. After exporting one it waits, for two
 * seconds at most, until udev has made it writable.
 */
bool pwm_init(struct pwm *pwm, const char *chip_folder, int channel, int frequency_hz, int percent,
	      struct failure *failure);
/* The channel runs on as it was last set, since the level of a stopped one is undefined. */
void pwm_finish(struct pwm *pwm);

/* False with errno set. */
bool pwm_set(struct pwm *pwm, int percent);

#endif
