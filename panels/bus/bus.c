#include "panels/bus/bus.h"

#include "common/clock.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Several scan lines, the longest that a working controller keeps anyone waiting. */
#define ANSWER_TIMEOUT (2 * NS_PER_MS)
/* Reading the clock takes time too. An odd number times both ends of a strobe in turn. */
#define SETS_A_TIMING 15

#define SELECT PORT_PIN(PIN_SELECT)
#define WRITE PORT_PIN(PIN_WRITE)
#define READ PORT_PIN(PIN_READ)
#define DIRECTION PORT_PIN(PIN_DIRECTION)

uint32_t bus_resting_levels(const struct bus_timing *timing, const struct wiring *wiring)
{
	return PORT_PIN(PIN_ENABLE) | PORT_PIN(PIN_RESET) | (timing->e_strobe ? 0 : WRITE | READ) |
	       (wiring->dir_inverted ? 0 : DIRECTION);
}

int64_t bus_slowed(const struct bus *bus, int64_t duration)
{
	return duration * bus->slowdown / 100;
}

void bus_init(struct bus *bus, struct bus_port *port, const struct bus_timing *timing,
	      const struct panel_config *config)
{
	*bus = (struct bus){ .port = port, .timing = *timing, .slowdown = config->slowdown };
	bus->timing.setup = bus_slowed(bus, timing->setup);
	bus->timing.pulse = bus_slowed(bus, timing->pulse);
	bus->timing.cycle = bus_slowed(bus, timing->cycle);
	bus->timing.hold = bus_slowed(bus, timing->hold);
	bus->timing.access = bus_slowed(bus, timing->access);
	bus->timing.recovery = bus_slowed(bus, timing->recovery);
	bus->cycle_ns = timing->cycle;
	bus->rest = bus->levels = bus_resting_levels(timing, &config->wiring);
	/* Readable data lines need their own call, and on a slowed bus the data settles first. */
	bus->leading =
		SELECT |
		(wiring_is_readable(&config->wiring) || config->slowdown > 100 ? PORT_DATA : 0);
	bus->time = bus->ready_at = port->type->now(port);
}

static void end_call(struct bus *bus, bool done)
{
	if (!done) {
		bus->fault = BUS_CALL_FAILED;
		bus->error = errno;
	}
	bus->time = bus->port->type->now(bus->port);
}

static void set_at(struct bus *bus, int64_t time, uint32_t levels)
{
	if (bus->fault)
		return;
	bus->port->type->wait_until(bus->port, time);
	bus->levels = levels;

	bool timed = ++bus->sets % SETS_A_TIMING == 0;
	int64_t began = timed ? bus->port->type->now(bus->port) : 0;
	uint64_t calls = bus->port->calls;

	end_call(bus, bus->port->type->set(bus->port, levels));
	if (timed && bus->port->calls == calls + 1)
		bus->call_times[bus->calls_timed++ % BUS_CALLS_TIMED] = bus->time - began;
}

static int compare_times(const void *a, const void *b)
{
	return (*(const int64_t *)a > *(const int64_t *)b) -
	       (*(const int64_t *)a < *(const int64_t *)b);
}

/* The mean of the middle half, which leaves out calls during which another process ran. */
int64_t bus_call_ns(const struct bus *bus)
{
	int64_t times[BUS_CALLS_TIMED], sum = 0;

	if (bus->calls_timed < BUS_CALLS_TIMED)
		return 0;
	memcpy(times, bus->call_times, sizeof(times));
	qsort(times, BUS_CALLS_TIMED, sizeof(*times), compare_times);
	for (int i = BUS_CALLS_TIMED / 4; i < 3 * BUS_CALLS_TIMED / 4; i++)
		sum += times[i];
	return sum / (BUS_CALLS_TIMED / 2);
}

static void set_after(struct bus *bus, int delay, uint32_t levels)
{
	set_at(bus, bus->time + delay, levels);
}

static void turn(struct bus *bus, bool input)
{
	if (bus->fault)
		return;
	bus->port->type->wait_until(bus->port, bus->time + bus->timing.setup);
	end_call(bus, bus->port->type->turn(bus->port, input));
	bus->turned = input || bus->fault;
}

static uint32_t with(uint32_t levels, uint32_t mask, uint32_t from)
{
	return (levels & ~mask) | (from & mask);
}

void bus_delay(struct bus *bus, int64_t duration)
{
	if (bus->ready_at < bus->time + duration)
		bus->ready_at = bus->time + duration;
}

static void occupy(struct bus *bus, int busy)
{
	bus_delay(bus, bus_slowed(bus, busy));
	bus->controller_ns += busy > bus->cycle_ns ? busy : bus->cycle_ns;
}

static uint32_t read_strobe(const struct bus *bus)
{
	return bus->timing.e_strobe ? WRITE : READ;
}

/* The Pi lets go of the data lines before anything else may drive them. */
static void turn_to_read(struct bus *bus, bool select)
{
	uint32_t away = DIRECTION | (bus->timing.e_strobe ? READ : 0);
	uint32_t levels = with(bus->levels, SELECT, select ? SELECT : 0);

	turn(bus, true);
	set_after(bus, 0, with(levels, away, ~bus->rest));
	bus_delay(bus, bus->timing.setup);
}

static void turn_to_write(struct bus *bus)
{
	set_after(bus, bus->timing.recovery, with(bus->levels, DIRECTION | READ, bus->rest));
	turn(bus, false);
	bus_delay(bus, bus->timing.setup);
}

bool bus_claim(struct bus *bus, struct failure *failure)
{
	bus->levels = bus->rest;
	bus->turned = false;
	if (bus->port->type->claim)
		end_call(bus, bus->port->type->claim(bus->port, bus->rest, failure));
	return !bus->fault;
}

void bus_rest(struct bus *bus)
{
	/* A chip that was unplugged, or whose driver was reloaded, has forgotten the request. */
	bool chip_is_gone = bus->fault == BUS_CALL_FAILED && bus->error == ENODEV;

	bus->fault = BUS_OK;
	if (chip_is_gone)
		bus_claim(bus, &(struct failure){ 0 });
	/* A call that failed may have begun a strobe, so the times run from now. */
	bus->time = bus->port->type->now(bus->port);
	set_after(bus, bus->timing.pulse, with(bus->levels, WRITE | read_strobe(bus), bus->rest));
	if (bus->turned)
		turn_to_write(bus);
	set_after(bus, bus->timing.hold, bus->rest);
}

void bus_assert(struct bus *bus, uint32_t mask)
{
	if (mask & DIRECTION)
		turn(bus, true);
	set_after(bus, bus->timing.hold, with(bus->levels, mask, ~bus->rest));
	bus_delay(bus, bus->timing.setup);
}

/* Lines set in one call change in no known order, so the latching edge has a call to itself. */
void bus_write(struct bus *bus, bool select, uint8_t byte, int busy)
{
	uint32_t levels = with(bus->levels, PORT_DATA | SELECT, byte | (select ? SELECT : 0));

	if (bus->fault)
		return;
	if ((levels ^ bus->levels) & bus->leading) {
		set_after(bus, bus->timing.hold, levels);
		bus_delay(bus, bus->timing.setup);
	}
	set_at(bus, bus->ready_at, levels ^ WRITE);
	bus_delay(bus, bus->timing.cycle);
	set_after(bus, bus->timing.pulse, levels);
	occupy(bus, busy);
	bus->writes++;
}

static uint8_t sample(struct bus *bus, int delay)
{
	if (bus->fault)
		return 0;
	bus->port->type->wait_until(bus->port, bus->time + delay);
	end_call(bus, bus->port->type->get(bus->port, &bus->last_read));
	bus->seen_high |= bus->last_read;
	bus->seen_low |= ~bus->last_read;
	return bus->last_read;
}

static uint8_t read_cycle(struct bus *bus)
{
	uint32_t levels = bus->levels;
	uint8_t byte;

	if (bus->fault)
		return 0;
	set_at(bus, bus->ready_at, levels ^ read_strobe(bus));
	byte = sample(bus, bus->timing.access);
	set_after(bus, 0, levels);
	bus_delay(bus, bus->timing.recovery);
	bus->reads++;
	return byte;
}

uint8_t bus_read(struct bus *bus, bool select, int busy)
{
	uint8_t byte;

	turn_to_read(bus, select);
	byte = read_cycle(bus);
	occupy(bus, busy);
	turn_to_write(bus);
	return byte;
}

void bus_poll(struct bus *bus, bool select, uint8_t mask, uint8_t wanted)
{
	bool answered, last_chance;
	int64_t deadline;

	turn_to_read(bus, select);
	deadline = bus->ready_at + ANSWER_TIMEOUT;
	do {
		/* Only a read begun after the deadline fails: we may have been held up. */
		last_chance = bus->time > deadline;
		answered = (read_cycle(bus) & mask) == wanted;
	} while (!answered && !last_chance && !bus->fault);
	turn_to_write(bus);
	if (!answered && !bus->fault)
		bus->fault = BUS_NO_ANSWER;
}

void bus_echo(struct bus *bus, uint8_t byte)
{
	set_after(bus, bus->timing.hold, with(bus->levels, PORT_DATA, byte));
	turn_to_read(bus, false);
	sample(bus, 0);
	turn_to_write(bus);
}
