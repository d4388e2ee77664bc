/* What the sections about keys, light and sound say. */
#ifndef GLCDD_DAEMON_CONFIG_PERIPHERALS_CONFIG_H
#define GLCDD_DAEMON_CONFIG_PERIPHERALS_CONFIG_H

#include "panels/bus/gpio.h"

#define PINS_COUNT 8
#define PINS_AT_POWER_ON 0xff
#define KEYS_MAX 64
#define KEY_NAME_SIZE 24
#define ENCODER_LINES 2
#define KEY_LEFT_NAME "left"
#define KEY_RIGHT_NAME "right"

struct line_list {
	int count;
	int lines[GPIO_MAX_LINES];
};

/*
 * Keys count the buttons first, then the matrix row by row. With no lines they are only names.
 * An encoder presses the two keys that are named left and right.
 */
struct keys_config {
	struct line_list buttons, rows, columns, encoder;
	int count;
	char names[KEYS_MAX][KEY_NAME_SIZE];
	int debounce_ms;
	bool half_step; /* the encoder also rests with both contacts closed */
};

#define OUTPUT_NO_PWM (-1)

struct output_config {
	int line;	    /* or GPIO_NO_LINE */
	int pwm;	    /* the channel, or OUTPUT_NO_PWM */
	char pwm_chip[256]; /* "auto" (the header's), a name such as pwmchip2, or a folder */
	int frequency_hz;
	bool active_low;
	int level; /* percent at start; for a buzzer, while it sounds */
};

enum output_role { OUTPUT_BACKLIGHT, OUTPUT_CONTRAST, OUTPUT_BUZZER, OUTPUT_COUNT };

extern const char *const output_role_names[];

#endif
