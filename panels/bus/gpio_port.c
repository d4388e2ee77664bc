/* The port on real GPIO lines. */
#include "common/clock.h"
#include "common/frame.h"
#include "panels/bus/port.h"

#include <errno.h>
#include <stdlib.h>

#define UNKNOWN_LEVELS UINT32_MAX

/*
 * A Pi keeps the levels that a killed process left, perhaps in the middle of a read. The kernel
 * makes lines outputs one by one, in this order: the strobe ends before R/W can make it a write,
 * the panel stops driving the bus before the shifter turns towards it, and the data comes last.
 */
static const enum pin claim_order[] = {
	PIN_ENABLE, PIN_WRITE, PIN_READ, PIN_DIRECTION, PIN_RESET, PIN_SELECT,
};

/*
 * Write-only wiring has all its lines in one request, so a byte and its strobe share a call.
 * Readable wiring has the data lines apart: a request turns round as a whole in libgpiod 1.
 */
struct gpio_port {
	struct bus_port port;
	struct wiring wiring;
	struct gpio_lines *main, *data;
	enum pin pins[PIN_COUNT];
	int pin_count;
	uint32_t main_levels, data_levels;
	bool input;
};

static struct gpio_port *gpio_port_of(struct bus_port *port)
{
	return (struct gpio_port *)port;
}

static uint32_t main_levels(const struct gpio_port *gpio, uint32_t levels, bool with_data)
{
	uint32_t packed = with_data ? (levels & PORT_DATA) << gpio->pin_count : 0;

	for (int i = 0; i < gpio->pin_count; i++)
		packed |= (uint32_t) !!(levels & PORT_PIN(gpio->pins[i])) << i;
	return packed;
}

static bool update(struct bus_port *port, struct gpio_lines *lines, uint32_t *known,
		   uint32_t levels)
{
	if (*known == levels)
		return true;
	port->calls++;
	*known = gpio_set(lines, levels) ? levels : UNKNOWN_LEVELS;
	return *known == levels;
}

static bool set(struct bus_port *port, uint32_t levels)
{
	struct gpio_port *gpio = gpio_port_of(port);

	if (gpio->data && !gpio->input &&
	    !update(port, gpio->data, &gpio->data_levels, levels & PORT_DATA))
		return false;
	return update(port, gpio->main, &gpio->main_levels, main_levels(gpio, levels, !gpio->data));
}

static bool turn(struct bus_port *port, bool input)
{
	struct gpio_port *gpio = gpio_port_of(port);

	port->calls++;
	gpio->input = true; /* as some may be, if the call fails half-way */
	gpio->data_levels = 0;
	if (!gpio_reconfigure(gpio->data, input ? GPIO_INPUT : GPIO_OUTPUT, 0))
		return false;
	gpio->input = input;
	return true;
}

static bool get(struct bus_port *port, uint8_t *data)
{
	uint32_t levels;

	port->calls++;
	if (!gpio_get(gpio_port_of(port)->data, &levels))
		return false;
	*data = levels;
	return true;
}

static int64_t now(struct bus_port *port)
{
	return clock_now();
}

/* These waits are microseconds, far less than the kernel can sleep. */
static void wait_until(struct bus_port *port, int64_t time)
{
	while (clock_now() < time)
		continue;
}

static bool request_lines(struct gpio_port *gpio, uint32_t levels, struct failure *failure)
{
	const struct wiring *wiring = &gpio->wiring;
	bool together = !wiring_is_readable(wiring);
	int lines[PIN_COUNT + 8];
	int count = 0;

	gpio->pin_count = 0;
	gpio->input = false;
	for (size_t i = 0; i < ARRAY_SIZE(claim_order); i++) {
		if (wiring->pins[claim_order[i]] == GPIO_NO_LINE)
			continue;
		gpio->pins[gpio->pin_count++] = claim_order[i];
		lines[count++] = wiring->pins[claim_order[i]];
	}
	for (int bit = 0; together && bit < 8; bit++)
		lines[count++] = wiring->data[bit];
	gpio->main_levels = main_levels(gpio, levels, together);
	gpio->main =
		gpio_request(wiring->chip, lines, count, GPIO_OUTPUT, gpio->main_levels, failure);
	if (!gpio->main || together)
		return gpio->main != NULL;
	gpio->data_levels = levels & PORT_DATA;
	gpio->data = gpio_request(wiring->chip, wiring->data, 8, GPIO_OUTPUT, gpio->data_levels,
				  failure);
	return gpio->data != NULL;
}

static void release(struct gpio_port *gpio)
{
	gpio_release(gpio->data);
	gpio_release(gpio->main);
	gpio->data = gpio->main = NULL;
}

/* Whatever stands in the way, ENODEV brings the caller back here. */
static bool claim(struct bus_port *port, uint32_t levels, struct failure *failure)
{
	struct gpio_port *gpio = gpio_port_of(port);

	release(gpio);
	if (request_lines(gpio, levels, failure))
		return true;
	release(gpio);
	errno = ENODEV;
	return false;
}

static void close_port(struct bus_port *port)
{
	release(gpio_port_of(port));
	free(port);
}

static const struct port_type gpio_port_type = {
	.set = set,
	.turn = turn,
	.get = get,
	.now = now,
	.wait_until = wait_until,
	.claim = claim,
	.close = close_port,
};

struct bus_port *gpio_port_open(const struct wiring *wiring, struct failure *failure)
{
	struct gpio_port *gpio = calloc(1, sizeof(*gpio));

	if (!gpio) {
		failure_set(failure, "out of memory");
		return NULL;
	}
	gpio->port.type = &gpio_port_type;
	gpio->wiring = *wiring;
	return &gpio->port;
}
