#include "tools/glcdctl/wiring/plan.h"

#include "panels/diagnose/diagnose.h"
#include "tools/glcdctl/wiring/header.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

struct panel_pin {
	const char *key, *label, *boot_risk;
};

static const struct panel_pin panel_pins[] = {
	{ "d0", "D0", NULL },
	{ "d1", "D1", NULL },
	{ "d2", "D2", NULL },
	{ "d3", "D3", NULL },
	{ "d4", "D4", NULL },
	{ "d5", "D5", NULL },
	{ "d6", "D6", NULL },
	{ "d7", "D7", NULL },
	{ "cd", "C/D", NULL },
	{ "rs", "RS", NULL },
	{ "a0", "A0", NULL },
	{ "wr", "/WR", "holds the write strobe" },
	{ "e", "E", "holds the strobe" },
	{ "rd", "/RD", "lets the panel drive the data lines" },
	{ "rw", "R/W", "lets the panel drive the data lines" },
	{ "ce", "/CE", "selects the panel" },
	{ "cs", "/CS", "selects the panel" },
	{ "reset", "/RESET", "holds the panel in reset, with DC on its glass" },
	{ "dir", "shifter DIR", "turns the level shifter towards the Pi" },
};

/* The lines that a channel can have, the overlay's default first. Only a Pi 5 has the last two. */
static const int pwm_lines[][2] = { { 18, 12 }, { 19, 13 }, { 18, 18 }, { 19, 19 } };

const struct uart_line wiring_uart_lines[] = {
	{ 14, "TXD" }, { 15, "RXD" }, { 16, "CTS" }, { 17, "RTS" }
};

static struct panel_pin find_panel_pin(const char *key)
{
	for (size_t i = 0; i < ARRAY_SIZE(panel_pins); i++)
		if (strcasecmp(panel_pins[i].key, key) == 0)
			return panel_pins[i];
	return (struct panel_pin){ key, key, NULL };
}

const char *wiring_pin_label(const char *key)
{
	return find_panel_pin(key).label;
}

const struct wire *wiring_plan_find(const struct wiring_plan *plan, int line)
{
	for (int i = 0; i < plan->count; i++)
		if (plan->wires[i].line == line)
			return &plan->wires[i];
	return NULL;
}

__attribute__((format(printf, 3, 4))) static void add(struct wiring_plan *plan, struct wire wire,
						      const char *format, ...)
{
	va_list arguments;

	if (wire.line == GPIO_NO_LINE)
		return;
	va_start(arguments, format);
	vsnprintf(wire.label, sizeof(wire.label), format, arguments);
	va_end(arguments);
	plan->wires[plan->count++] = wire;
}

static struct wire on(int line)
{
	return (struct wire){ .line = line };
}

static void add_panel(struct wiring_plan *plan, const struct panel_config *panel)
{
	struct diagnose_pin pins[DIAGNOSE_MAX_PINS];
	int count = diagnose_list_pins(panel, pins);

	if (panel->wiring.data[0] != GPIO_NO_LINE) {
		add(plan, on(HEADER_GROUND), "VSS");
		add(plan, on(panel->wiring.panel_3v3 ? HEADER_3V3 : HEADER_5V), "VDD");
	}
	for (int i = 0; i < count; i++) {
		struct panel_pin known = find_panel_pin(pins[i].name);

		add(plan,
		    (struct wire){ .line = pins[i].line,
				   .boot_risk = known.boot_risk,
				   .rests_high = pins[i].rests_high },
		    "%s", known.label);
	}
}

static void add_keys(struct wiring_plan *plan, const struct keys_config *keys)
{
	for (int i = 0; i < keys->buttons.count; i++)
		add(plan, on(keys->buttons.lines[i]), "key %s", keys->names[i]);
	for (int i = 0; i < keys->rows.count; i++)
		add(plan, on(keys->rows.lines[i]), "keypad row %d", i + 1);
	for (int i = 0; i < keys->columns.count; i++)
		add(plan, on(keys->columns.lines[i]), "keypad column %d", i + 1);
	for (int i = 0; i < keys->encoder.count; i++)
		add(plan, on(keys->encoder.lines[i]), "encoder %c", 'A' + i);
}

/* Which of these is on the header depends on the board and on config.txt. */
static const struct source_config *find_uart(const struct config *config)
{
	static const char *const devices[] = { "/dev/serial0", "/dev/ttyAMA0", "/dev/ttyS0", NULL };

	for (size_t i = 0; i < config->input_count; i++)
		if (config->inputs[i].kind == INPUT_TTY &&
		    find_word(config->inputs[i].source.path, devices) >= 0)
			return &config->inputs[i].source;
	return NULL;
}

int wiring_uart_line_count(const struct source_config *uart)
{
	return uart->serial.flow == FLOW_RTSCTS ? 4 : 2;
}

static void add_uart(struct wiring_plan *plan)
{
	plan->uart = find_uart(plan->config);
	for (int i = 0; plan->uart && i < wiring_uart_line_count(plan->uart); i++) {
		const struct uart_line *uart = &wiring_uart_lines[i];

		if (!wiring_plan_find(plan, uart->line))
			add(plan, (struct wire){ .line = uart->line, .is_uart = true }, "UART %s",
			    uart->signal);
	}
}

bool wiring_is_header_pwm(const struct output_config *output)
{
	return output->pwm != OUTPUT_NO_PWM && output->pwm < (int)ARRAY_SIZE(pwm_lines);
}

static int free_pwm_line(const struct wiring_plan *plan, const struct output_config *output)
{
	for (int i = 0; wiring_is_header_pwm(output) && i < 2; i++)
		if (!wiring_plan_find(plan, pwm_lines[output->pwm][i]))
			return pwm_lines[output->pwm][i];
	return GPIO_NO_LINE;
}

static void add_output(struct wiring_plan *plan, enum output_role role, int line, const char *kind)
{
	add(plan,
	    (struct wire){ .line = line,
			   .boot_risk = role == OUTPUT_BUZZER && !*kind ? "sounds it" : NULL,
			   .rests_high = plan->config->outputs[role].active_low },
	    "%s%s", output_role_names[role], kind);
}

void wiring_plan_init(struct wiring_plan *plan, const struct config *config)
{
	plan->config = config;
	plan->count = 0;
	add_panel(plan, &config->panel);
	add_keys(plan, &config->keys);
	for (size_t i = 0; i < config->screen_count; i++)
		for (int pin = 0; pin < PINS_COUNT; pin++)
			add(plan, on(config->screens[i].pins[pin]), "%s pin %d",
			    config->screens[i].name, pin + 1);
	for (enum output_role role = 0; role < OUTPUT_COUNT; role++)
		add_output(plan, role, config->outputs[role].line, "");
	add_uart(plan);
	/* Last, as a channel takes whichever of its lines is left. */
	for (enum output_role role = 0; role < OUTPUT_COUNT; role++) {
		plan->pwm_lines[role] = free_pwm_line(plan, &config->outputs[role]);
		add_output(plan, role, plan->pwm_lines[role], " PWM");
	}
}
