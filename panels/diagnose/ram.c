#include "panels/diagnose/diagnose.h"
#include "panels/parallel/parallel.h"

#include <stdio.h>

#define SMALLEST_BANK 256
#define MAX_LINES_BLAMED 3 /* more than that says the commands were garbled, not the bytes */

struct bit_errors {
	uint8_t read_high, read_low; /* where the opposite was written */
};

static void poke(struct driver *driver, int address, uint8_t byte)
{
	driver->config->controller->seek(driver, address);
	driver->config->controller->write(driver, &byte, 1, false);
}

static uint8_t peek(struct driver *driver, int address)
{
	return driver->config->controller->read(driver, address);
}

/* Address 0 needs no data line to go high. Each line is tried alone, at both levels. */
static struct bit_errors walk_bits(struct driver *driver)
{
	struct bit_errors errors = { 0 };

	for (int i = 0; i < 16 && !driver->bus.fault; i++) {
		uint8_t written = (1u << i / 2) ^ (i % 2 ? 0xff : 0), read;

		poke(driver, 0, written);
		read = peek(driver, 0);
		if (driver->bus.fault)
			break;
		errors.read_high |= read & ~written;
		errors.read_low |= written & ~read;
	}
	return errors;
}

/* Past its end the RAM either repeats, which spoils address 0, or keeps nothing. */
static bool is_own_cell(struct driver *driver, int address, uint8_t byte)
{
	uint8_t other = ~byte;

	poke(driver, 0, other);
	poke(driver, address, byte);
	return peek(driver, 0) == other && peek(driver, address) == byte;
}

static int measure(struct driver *driver)
{
	int banks = layout_banks(&driver->layout);
	int size = SMALLEST_BANK;

	while (size * banks < PANEL_MAX_RAM && is_own_cell(driver, size, 0x55) &&
	       is_own_cell(driver, size, 0xaa))
		size *= 2;
	return size * banks;
}

static bool blame_lines(struct bit_errors errors, struct failure *failure)
{
	int count = __builtin_popcount(errors.read_high | errors.read_low);
	char list[128];
	int length = 0;

	if (count == 0 || count > MAX_LINES_BLAMED)
		return false;
	for (int bit = 0; bit < 8; bit++) {
		bool high = errors.read_high >> bit & 1, low = errors.read_low >> bit & 1;

		if (high || low)
			length += snprintf(list + length, sizeof(list) - length, "%sD%d is %s",
					   length ? ", " : "", bit,
					   high && low ? "loose or shorted to another line"
					   : high      ? "stuck high"
						       : "stuck low");
	}
	failure_set(failure, "%s; check the wire and its joints", list);
	return true;
}

/*
 * A stuck line garbles most commands too, and then the RAM tells nothing. But no line that has
 * been read at both levels is stuck, and an undriven bus keeps its charge long enough to add to
 * that.
 */
static struct bit_errors find_still_lines(struct bus *bus)
{
	bus_rest(bus);
	bus_echo(bus, 0x00);
	bus_echo(bus, 0xff);
	return (struct bit_errors){ .read_high = ~bus->seen_low, .read_low = ~bus->seen_high };
}

static bool run_test(struct parallel *panel, int *ram_size, struct failure *failure)
{
	struct bus *bus = &panel->driver.bus;
	struct bit_errors errors = walk_bits(&panel->driver);

	if (!bus->fault && !errors.read_high && !errors.read_low) {
		*ram_size = measure(&panel->driver);
		if (!bus->fault)
			return true;
	}
	if (bus->fault)
		parallel_explain_fault(panel, failure);
	else
		failure_set(failure, "the RAM does not give back what was written; check the order "
				     "of the data lines, and the control lines");
	if (bus->fault != BUS_CALL_FAILED && !blame_lines(find_still_lines(bus), failure))
		blame_lines(errors, failure);
	return false;
}

bool diagnose_test_ram(struct panel *base, int *ram_size, struct failure *failure)
{
	if (!panel_config_has_wires(&base->config, failure))
		return false;

	struct parallel *panel = parallel_of(base);
	struct driver *driver = &panel->driver;
	enum polling usual = driver->poll;
	bool passed;

	if (!wiring_is_readable(&panel->base.config.wiring))
		return failed(failure,
			      "a RAM test reads from the panel, which needs rd (T6963C) or "
			      "rw (HD61830) in [gpio], with dir or panel_3v3");
	if (panel->state == PANEL_IN_RESET || panel->state == PANEL_RECOVERING)
		return failed(failure, "the controller is being reset; try again");
	driver->poll = POLL_AUTO;
	driver->bus.seen_high = driver->bus.seen_low = 0;
	parallel_take_control(panel);
	passed = run_test(panel, ram_size, failure);
	driver->poll = usual;
	parallel_stop(panel);
	return passed;
}
