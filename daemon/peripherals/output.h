/* [backlight], [contrast] and [buzzer]: a GPIO line or a kernel PWM channel. */
#ifndef GLCDD_DAEMON_PERIPHERALS_OUTPUT_H
#define GLCDD_DAEMON_PERIPHERALS_OUTPUT_H

#include "daemon/config/peripherals_config.h"
#include "daemon/peripherals/pwm.h"

#include <event2/event.h>

struct output {
	char name[32];
	struct gpio_lines *line;
	struct pwm pwm;
	bool is_pwm, active_low;
	int level, pulse_level;
	int written; /* the hardware's signal, unless failing */
	bool failing, write_due, pulsing;
	int64_t next_write;
	uint64_t pulses;
	struct event *write_timer, *pulse_timer;
};

/*
 * `name` is for the log. With a NULL `chip`, or neither line nor channel, no hardware is touched
 * and the level is only remembered. It starts at `percent`.
 */
struct output *output_open(struct event_base *base, const char *name,
			   const struct output_config *config, const char *chip, int percent,
			   struct failure *failure);
/* Switches it off, unless `keep`. A pulse always ends. */
void output_close(struct output *output, bool keep);

/* Cheap at any rate. A line is on at any level above 0. */
void output_set(struct output *output, int percent);
/* On at the configured level, then off. Does nothing while a pulse lasts. */
void output_pulse(struct output *output, int duration_ms);

#endif
