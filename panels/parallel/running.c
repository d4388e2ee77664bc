/* Starts the controller, shares the bus between updates and repair, and recovers from faults. */
#include "common/clock.h"
#include "panels/parallel/handover.h"
#include "panels/parallel/parallel.h"

#include <errno.h>
#include <string.h>

#define SLICE (2 * NS_PER_MS)
#define RESET_PULSE (2 * NS_PER_MS)
#define REPAIR_PATIENCE NS_PER_S /* after which a step goes between two updates */

void parallel_explain_fault(const struct parallel *panel, struct failure *failure)
{
	const struct bus *bus = &panel->driver.bus;

	if (bus->fault == BUS_CALL_FAILED)
		failure_set(failure, "a GPIO call failed: %s", strerror(bus->error));
	else
		failure_set(failure,
			    "the panel does not answer (its status reads %02Xh): check its power, "
			    "its wires and the controller's name",
			    bus->last_read);
}

/* Returns how long to wait before the next try. */
static int64_t report_fault(struct parallel *panel, const char *consequence)
{
	struct failure cause, message;

	panel->base.counters.faults++;
	parallel_explain_fault(panel, &cause);
	failure_set(&message, "%s; %s", cause.text, consequence);
	return health_note_fault(&panel->base.health, message.text);
}

void parallel_stop(struct parallel *panel)
{
	bus_rest(&panel->driver.bus);
	scheduler_restart(&panel->scheduler, 0);
	panel->probe.sent = 0;
	panel->inherited_top = HANDOVER_NONE;
	panel->state = PANEL_STOPPED;
	panel->wake = 0;
}

static void retry_later(struct parallel *panel, int64_t now)
{
	int64_t delay = report_fault(panel, "trying again until it works");

	parallel_stop(panel);
	panel->wake = now + delay;
}

/* Sets the registers, to show the RAM from row `top`. The scheduler then paints it all. */
static void set_up(struct parallel *panel, int top, bool display_on)
{
	struct driver *driver = &panel->driver;
	const struct controller *controller = panel->base.config.controller;

	bus_rest(&driver->bus);
	bus_assert(&driver->bus, PORT_PIN(PIN_ENABLE));
	/* It may still be busy with whatever was latched last, by us or by an earlier process. */
	bus_delay(&driver->bus,
		  bus_slowed(&driver->bus, 4 * (driver->data_ns + driver->command_ns)));
	if (panel->state != PANEL_RUNNING)
		driver->streaming = driver->needs_status = false;
	if (panel->state != PANEL_RUNNING && panel->state != PANEL_RECOVERING &&
	    controller->leave_any_mode)
		controller->leave_any_mode(driver);
	controller->set_up(driver, top * driver->layout.stride, display_on);
	scheduler_restart(&panel->scheduler, top);
}

void parallel_take_control(struct parallel *panel)
{
	set_up(panel, 0, false);
}

/* Too long to spin through, so the caller comes back. A virtual clock just moves on. */
static void pause_in(struct parallel *panel, enum parallel_state state, int64_t duration,
		     int64_t now)
{
	struct bus_port *port = panel->port;

	panel->state = state;
	if (port->type->virtual_clock) {
		port->type->wait_until(port, panel->driver.bus.time + duration);
		panel->wake = now;
	} else {
		panel->wake =
			(now > panel->driver.bus.time ? now : panel->driver.bus.time) + duration;
	}
}

/* A picture that the last daemon left is painted over where it lies, with no reset and in view. */
static void advance_start(struct parallel *panel, int64_t now)
{
	struct bus *bus = &panel->driver.bus;
	bool inherits = panel->inherited_top != HANDOVER_NONE;

	if (panel->state == PANEL_STOPPED && !inherits &&
	    panel->base.config.wiring.pins[PIN_RESET] != GPIO_NO_LINE) {
		bus_rest(bus);
		bus_assert(bus, PORT_PIN(PIN_RESET));
		pause_in(panel, PANEL_IN_RESET, RESET_PULSE, now);
	} else if (panel->state == PANEL_IN_RESET) {
		bus_rest(bus);
		pause_in(panel, PANEL_RECOVERING,
			 panel->base.config.controller->reset_recovery_ms * NS_PER_MS, now);
	} else {
		set_up(panel, inherits ? panel->inherited_top : 0, inherits);
		repair_restart(&panel->repair, &panel->driver, now);
		panel->state = PANEL_RUNNING;
	}
}

static void work(struct parallel *panel, int64_t now)
{
	struct scheduler *scheduler = &panel->scheduler;
	int64_t deadline = panel->port->type->now(panel->port) + SLICE;
	int64_t patience = 0;

	if (scheduler_has_work(scheduler)) {
		scheduler_run(scheduler, deadline);
		if (scheduler->sweep.active || panel->driver.bus.fault)
			return;
		health_note_success(&panel->base.health);
		patience = REPAIR_PATIENCE;
	}
	if (probe_has_work(&panel->probe))
		probe_run(&panel->probe, &panel->driver, deadline);
	else if (!panel->shows_pattern && panel->repair.due <= now - patience)
		repair_step(&panel->repair, scheduler, now);
}

static bool has_work(const struct parallel *panel)
{
	return scheduler_has_work(&panel->scheduler) || probe_has_work(&panel->probe);
}

int64_t parallel_run(struct panel *base, int64_t now)
{
	struct parallel *panel = parallel_of(base);

	if (panel->state == PANEL_SUSPENDED)
		return TIME_NEVER;
	if (panel->state == PANEL_RUNNING)
		work(panel, now);
	else if (now >= panel->wake)
		advance_start(panel, now);
	else
		return panel->wake;

	if (panel->driver.bus.fault)
		retry_later(panel, now);
	if (panel->state != PANEL_RUNNING)
		return panel->wake;
	if (has_work(panel))
		return now;
	return panel->shows_pattern ? TIME_NEVER : panel->repair.due;
}

static void sleep_until_wake(const struct parallel *panel)
{
	const struct timespec until = { panel->wake / NS_PER_S, panel->wake % NS_PER_S };

	if (panel->port->type->virtual_clock)
		return;
	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
		continue;
}

/* An HD61830 or SED1330 that is reset and not set up leaves DC on its glass. */
static void finish_reset(struct parallel *panel)
{
	while (panel->state == PANEL_IN_RESET || panel->state == PANEL_RECOVERING) {
		sleep_until_wake(panel);
		parallel_run(&panel->base, panel->wake);
	}
}

/* Gives up at the first fault, so a dead panel cannot hold up the exit. */
static void finish_picture(struct parallel *panel)
{
	uint64_t faults = panel->base.counters.faults;

	if (panel->state == PANEL_SUSPENDED ||
	    (panel->state == PANEL_STOPPED && panel->inherited_top == HANDOVER_NONE))
		parallel_stop(panel);
	while (has_work(panel) && panel->base.counters.faults == faults) {
		if (panel->state != PANEL_RUNNING)
			sleep_until_wake(panel);
		parallel_run(&panel->base, panel->state == PANEL_RUNNING ? 0 : panel->wake);
	}
}

void parallel_shut_down(struct panel *base)
{
	struct parallel *panel = parallel_of(base);
	struct bus *bus = &panel->driver.bus;

	finish_reset(panel);
	if (base->config.keep_on_exit)
		finish_picture(panel);
	else
		parallel_take_control(panel);
	if (bus->fault)
		report_fault(panel, "the glass may not be blank");
	bus_rest(bus);
	if (bus->fault)
		report_fault(panel, "the lines may not be at rest");
	else if (base->config.keep_on_exit && !base->health.broken && !has_work(panel))
		handover_leave(&base->config, panel->scheduler.mirror.top);
}
