/* A rotary encoder, decoded from the edges that the kernel keeps while the loop is busy. */
#ifndef GLCDD_DAEMON_PERIPHERALS_KEYS_ENCODER_H
#define GLCDD_DAEMON_PERIPHERALS_KEYS_ENCODER_H

#include "daemon/config/peripherals_config.h"

#include <event2/event.h>

struct encoder {
	/* The owner sets these two. The first is called once for each detent. */
	void (*turned)(struct encoder *encoder, bool right);
	bool half_step;

	struct gpio_lines *lines;
	struct event *watches[ENCODER_LINES], *read_timer;
	int watch_count;
	uint32_t levels; /* bit 0 is A, and a closed contact is low */
	int quarters;	 /* of a pulse since the last detent; to the right is positive */
	bool failing;
};

/* `encoder` starts zeroed. encoder_finish() is safe after a failure too. */
bool encoder_init(struct encoder *encoder, struct event_base *base, const char *chip,
		  const int lines[ENCODER_LINES], struct failure *failure);
void encoder_finish(struct encoder *encoder);

#endif
