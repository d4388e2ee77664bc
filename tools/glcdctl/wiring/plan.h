/* Every wire that a configuration asks for. */
#ifndef GLCDD_TOOLS_GLCDCTL_WIRING_PLAN_H
#define GLCDD_TOOLS_GLCDCTL_WIRING_PLAN_H

#include "daemon/config/config.h"
#include "daemon/config/reader.h"

struct wire {
	int line; /* or a supply, as in header.h */
	char label[NAME_SIZE + 16];
	const char *boot_risk; /* of leaving its resting level while the Pi boots, or NULL */
	bool rests_high, is_uart;
};

struct uart_line {
	int line;
	const char *signal;
};

extern const struct uart_line wiring_uart_lines[];

struct wiring_plan {
	const struct config *config;
	struct wire wires[CONFIG_MAX_LINES + OUTPUT_COUNT + 2]; /* a file has each line once */
	int count;
	const struct source_config *uart; /* the [tty] on the header's UART, or NULL */
	int pwm_lines[OUTPUT_COUNT];	  /* GPIO_NO_LINE for no channel, or one with no free pin */
};

void wiring_plan_init(struct wiring_plan *plan, const struct config *config);
/* NULL if the line is free. */
const struct wire *wiring_plan_find(const struct wiring_plan *plan, int line);

/* A pin's name as modules print it, such as "/WR", from its key in [gpio] or d0 to d7. */
const char *wiring_pin_label(const char *key);

/* Whether the output is on one of the header's four PWM channels. */
bool wiring_is_header_pwm(const struct output_config *output);

/* How many of wiring_uart_lines the port uses. */
int wiring_uart_line_count(const struct source_config *uart);

/* These print to standard output. */
void wiring_print_levels(const struct config *config);
void wiring_print_straps(const struct panel_config *panel);
void wiring_print_advice(const struct wiring_plan *plan);

#endif
