/* What `glcdctl wiring` says beside the pins: straps, notes and warnings. */
#include "panels/drivers/controller.h"
#include "tools/glcdctl/wiring/header.h"
#include "tools/glcdctl/wiring/plan.h"
#include "tools/glcdctl/wiring/say.h"

#include <stdio.h>
#include <string.h>

static void print_read_strap(const struct panel_config *panel)
{
	const char *why = panel->wiring.panel_3v3
				  ? "or the panel fights the Pi for the data lines"
				  : "FIRST: a panel that is read puts 5 V on the data lines";

	if (panel->controller->timing.e_strobe)
		wiring_say("  R/W", "to ground, %s", why);
	else
		wiring_say("  /RD", "to VDD, %s", why);
}

void wiring_print_straps(const struct panel_config *panel)
{
	const struct controller *controller = panel->controller;
	const int *pins = panel->wiring.pins;
	char lead[16];

	puts("\nAt the panel, and not to a GPIO line:");
	if (pins[PIN_READ] == GPIO_NO_LINE)
		print_read_strap(panel);
	snprintf(lead, sizeof(lead), "  %s", wiring_pin_label(controller->pin_names[PIN_ENABLE]));
	if (pins[PIN_ENABLE] == GPIO_NO_LINE)
		wiring_say(lead, "to ground");
	if (pins[PIN_RESET] == GPIO_NO_LINE)
		wiring_say("  /RESET",
			   "10 kohm to VDD and 4.7 uF to ground, unless the module has them");
	if (controller == &t6963c_controller) {
		wiring_say("  FS", "to %s, for %d dots a byte",
			   panel->dots_per_byte == 8 ? "ground" : "VDD", panel->dots_per_byte);
		wiring_say("  MD2", "if it has one, as its datasheet says for at least %d columns",
			   controller->layout(panel).stride);
	}
	if (controller == &sed1330_controller)
		wiring_say("  SEL1", "and SEL2, pins or jumpers, to ground for the 8080 bus");
	wiring_say("  V0", "the wiper of a 10 to 20 kohm potentiometer from VDD to VEE (negative)");
}

static void check_wire(const struct wire *wire)
{
	const char *other_use = header_other_use(wire->line);
	bool high = header_boots_high(wire->line);

	if (!header_pin_of(wire->line)) {
		wiring_say("warning:", "GPIO%d (%s) is not on the 40-pin header.", wire->line,
			   wire->label);
		return;
	}
	if (other_use && !wire->is_uart)
		wiring_say("warning:", "GPIO%d (%s) is %s.", wire->line, wire->label, other_use);
	if (wire->boot_risk && high != wire->rests_high)
		wiring_say("warning:",
			   "GPIO%d (%s) is pulled %s while the Pi boots, which %s. Use one of %s.",
			   wire->line, wire->label, high ? "high" : "low", wire->boot_risk,
			   high ? "GPIO9 to GPIO27" : "GPIO4 to GPIO8");
}

static void check_pwm(const struct wiring_plan *plan, enum output_role role)
{
	const struct output_config *output = &plan->config->outputs[role];
	const char *name = output_role_names[role];
	int line = plan->pwm_lines[role];

	if (output->pwm == OUTPUT_NO_PWM)
		return;
	if (!wiring_is_header_pwm(output))
		wiring_say("warning:", "[%s] has PWM channel %d; the header has 0 to 3.", name,
			   output->pwm);
	else if (line == GPIO_NO_LINE)
		wiring_say("warning:", "[%s] has PWM channel %d, whose GPIO lines are in use.",
			   name, output->pwm);
	else if (output->pwm >= 2)
		wiring_say("note:", "Only a Pi 5 has PWM channel %d; on others GPIO%d is pwm = %d.",
			   output->pwm, line, output->pwm - 2);
	else if (line >= 18)
		wiring_say("note:", "On a Pi 5, GPIO%d needs pwm = %d in [%s].", line,
			   output->pwm + 2, name);
}

static int overlay_function(int line)
{
	return line >= 18 ? 2 : 4;
}

static void print_overlay(const struct wiring_plan *plan)
{
	int lines[OUTPUT_COUNT], count = 0;

	for (enum output_role role = 0; role < OUTPUT_COUNT; role++)
		if (plan->pwm_lines[role] != GPIO_NO_LINE)
			lines[count++] = plan->pwm_lines[role];
	if (count == 1)
		wiring_say("note:", "config.txt needs dtoverlay=pwm,pin=%d,func=%d", lines[0],
			   overlay_function(lines[0]));
	else if (count == 2)
		wiring_say("note:",
			   "config.txt needs dtoverlay=pwm-2chan,pin=%d,func=%d,pin2=%d,func2=%d",
			   lines[0], overlay_function(lines[0]), lines[1],
			   overlay_function(lines[1]));
	else if (count)
		wiring_say("warning:", "The PWM overlays give the header two channels at most.");
}

static bool uses_spi_lines(const struct wiring_plan *plan)
{
	for (int line = 7; line <= 11; line++)
		if (wiring_plan_find(plan, line))
			return true;
	return false;
}

static void check_uart_line(const struct wiring_plan *plan, int line, const char *signal)
{
	const struct wire *wire = wiring_plan_find(plan, line);

	if (wire && !wire->is_uart)
		wiring_say(
			"warning:", "GPIO%d is both %s and the UART's %s. Move %s to another line.",
			line, wire->label, signal, wire->label);
}

static void check_uart(const struct wiring_plan *plan)
{
	if (!plan->uart)
		return;
	for (int i = 0; i < wiring_uart_line_count(plan->uart); i++)
		check_uart_line(plan, wiring_uart_lines[i].line, wiring_uart_lines[i].signal);
	wiring_say(
		"note:",
		"The UART takes 3.3 V only: RS-232 or 5 V needs a level converter. TXD goes to the "
		"host's receiver and RXD to its transmitter, and the grounds are joined. The login "
		"console must be off.");
	if (strcmp(plan->uart->path, "/dev/ttyAMA0") == 0)
		wiring_say("note:", "On a Pi 3, 4 or Zero W, ttyAMA0 is on these pins only with "
				    "dtoverlay=disable-bt in config.txt.");
	else
		wiring_say("note:", "On a Pi 5 these pins are /dev/ttyAMA0, with dtparam=uart0=on "
				    "in config.txt.");
	if (plan->uart->serial.flow == FLOW_RTSCTS)
		wiring_say("note:", "CTS and RTS reach the header only through an overlay.");
}

static void check_keys(const struct keys_config *keys)
{
	if (keys->buttons.count)
		wiring_say("note:", "The other side of each button goes to ground.");
	if (keys->encoder.count)
		wiring_say(
			"note:",
			"The encoder's common pin goes to ground, and the + of an encoder board to "
			"3.3 V, never to 5 V. If left and right are swapped, swap A and B.");
}

void wiring_print_advice(const struct wiring_plan *plan)
{
	const struct panel_config *panel = &plan->config->panel;
	const struct wiring *wiring = &panel->wiring;
	struct failure doubt;

	putchar('\n');
	wiring_say("note:",
		   "Pin order differs between modules: go by the names in the datasheet. Read "
		   "wiring.md before you connect anything.");
	if (panel->bus == BUS_SIM)
		wiring_say("note:", "No line is driven until [panel] has bus = gpio.");
	if (strcmp(wiring->chip, "auto") != 0)
		wiring_say("note:", "These pins hold only if %s is the header's chip.",
			   wiring->chip);
	if (wiring->pins[PIN_DIRECTION] != GPIO_NO_LINE)
		wiring_say("note:",
			   "D0 to D7 go through the level shifter, which must drive the panel "
			   "while DIR is %s.",
			   wiring->dir_inverted ? "low" : "high");
	if (uses_spi_lines(plan))
		wiring_say("note:", "GPIO7 to GPIO11 are free only while SPI is off.");
	for (enum output_role role = 0; role < OUTPUT_COUNT; role++)
		check_pwm(plan, role);
	print_overlay(plan);
	check_keys(&plan->config->keys);
	check_uart(plan);
	wiring_print_levels(plan->config);
	if (!panel_config_suits_glass(panel, &doubt))
		wiring_say("warning:", "%s.", doubt.text);
	if (wiring->panel_3v3)
		wiring_say("warning:",
			   "panel_3v3 = yes: with VDD at 5 V, this wiring can destroy the Pi.");
	for (int i = 0; i < plan->count; i++)
		check_wire(&plan->wires[i]);
}
