/* Starts the controller, shares the bus between updates and repair, and recovers from faults. */
#include "panels/parallel/parallel.h"
#include "common/clock.h"
#include "panels/parallel/handover.h"
#include "panels/sim/sim.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define SLICE (2 * NS_PER_MS)
#define RESET_PULSE (2 * NS_PER_MS)
#define FIRST_RETRY (20 * NS_PER_MS)
#define LONGEST_RETRY (2 * NS_PER_S)
#define REPAIR_PATIENCE NS_PER_S /* after which a step goes between two updates */

static bool open_port(struct panel *panel, struct failure *failure)
{
	const struct panel_config *config = &panel->config;
	uint32_t levels = bus_resting_levels(&config->controller->timing, &config->wiring);

	panel->port = config->bus == BUS_SIM ? sim_open(config, levels, failure)
					     : gpio_port_open(&config->wiring, failure);
	if (!panel->port)
		return false;
	bus_init(&panel->driver.bus, panel->port, &config->controller->timing, config);
	return true;
}

static bool init(struct panel *panel, struct failure *failure)
{
	const struct panel_config *config = &panel->config;

	panel->driver = (struct driver){
		.config = config,
		.layout = config->controller->layout(config),
		.poll = wiring_is_readable(&config->wiring) ? config->poll : POLL_NEVER,
	};
	config->controller->prepare(&panel->driver);
	if (!frame_init(&panel->frame, config->width, config->height) ||
	    !frame_init(&panel->glass, config->width, config->height) ||
	    !scheduler_init(&panel->scheduler, &panel->driver))
		return failed(failure, "out of memory");
	return open_port(panel, failure);
}

void panel_discard(struct panel *panel)
{
	if (panel->port)
		panel->port->type->close(panel->port);
	scheduler_finish(&panel->scheduler);
	probe_finish(&panel->probe);
	frame_finish(&panel->frame);
	frame_finish(&panel->glass);
	free(panel);
}

struct panel *panel_create(const struct panel_config *config, panel_reporter *report,
			   struct failure *failure)
{
	struct panel *panel = malloc(sizeof(*panel));

	if (!panel) {
		failure_set(failure, "out of memory");
		return NULL;
	}
	*panel = (struct panel){ .config = *config,
				 .report = report,
				 .retry_delay = FIRST_RETRY,
				 .working = true,
				 .inherited_top = HANDOVER_NONE };
	if (init(panel, failure))
		return panel;
	panel_discard(panel);
	return NULL;
}

struct panel *panel_open(const struct panel_config *config, panel_reporter *report,
			 struct failure *failure)
{
	struct panel *panel = panel_create(config, report, failure);

	if (!panel || panel_claim(panel, failure))
		return panel;
	panel_discard(panel);
	return NULL;
}

bool panel_claim(struct panel *panel, struct failure *failure)
{
	const struct mirror *mirror = &panel->scheduler.mirror;

	if (!bus_claim(&panel->driver.bus, failure))
		return false;

	int top = handover_take(&panel->config);

	if (top + mirror->height <= mirror->rows)
		panel->inherited_top = top;
	return true;
}

static void set_working(struct panel *panel, bool working, const char *message)
{
	if (panel->working == working)
		return;
	panel->working = working;
	if (panel->report)
		panel->report(working, message);
}

void panel_explain_fault(const struct panel *panel, struct failure *failure)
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

static void report_fault(struct panel *panel, const char *consequence)
{
	struct failure cause, message;

	panel->counters.faults++;
	panel_explain_fault(panel, &cause);
	failure_set(&message, "%s; %s", cause.text, consequence);
	set_working(panel, false, message.text);
}

void panel_stop(struct panel *panel)
{
	bus_rest(&panel->driver.bus);
	scheduler_restart(&panel->scheduler, 0);
	panel->probe.sent = 0;
	panel->inherited_top = HANDOVER_NONE;
	panel->state = PANEL_STOPPED;
	panel->wake = 0;
}

static void retry_later(struct panel *panel, int64_t now)
{
	report_fault(panel, "trying again until it works");
	panel_stop(panel);
	panel->wake = now + panel->retry_delay;
	panel->retry_delay =
		2 * panel->retry_delay < LONGEST_RETRY ? 2 * panel->retry_delay : LONGEST_RETRY;
}

/* Sets the registers, to show the RAM from row `top`. The scheduler then paints it all. */
static void set_up(struct panel *panel, int top, bool display_on)
{
	struct driver *driver = &panel->driver;
	const struct controller *controller = panel->config.controller;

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

void panel_take_control(struct panel *panel)
{
	set_up(panel, 0, false);
}

/* Too long to spin through, so the caller comes back. A virtual clock just moves on. */
static void pause_in(struct panel *panel, enum panel_state state, int64_t duration, int64_t now)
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
static void advance_start(struct panel *panel, int64_t now)
{
	struct bus *bus = &panel->driver.bus;
	bool inherits = panel->inherited_top != HANDOVER_NONE;

	if (panel->state == PANEL_STOPPED && !inherits &&
	    panel->config.wiring.pins[PIN_RESET] != GPIO_NO_LINE) {
		bus_rest(bus);
		bus_assert(bus, PORT_PIN(PIN_RESET));
		pause_in(panel, PANEL_IN_RESET, RESET_PULSE, now);
	} else if (panel->state == PANEL_IN_RESET) {
		bus_rest(bus);
		pause_in(panel, PANEL_RECOVERING,
			 panel->config.controller->reset_recovery_ms * NS_PER_MS, now);
	} else {
		set_up(panel, inherits ? panel->inherited_top : 0, inherits);
		repair_restart(&panel->repair, &panel->driver, now);
		panel->state = PANEL_RUNNING;
	}
}

static void work(struct panel *panel, int64_t now)
{
	struct scheduler *scheduler = &panel->scheduler;
	int64_t deadline = panel->port->type->now(panel->port) + SLICE;
	int64_t patience = 0;

	if (scheduler_has_work(scheduler)) {
		scheduler_run(scheduler, deadline);
		if (scheduler->sweep.active || panel->driver.bus.fault)
			return;
		set_working(panel, true, "the panel works again");
		panel->retry_delay = FIRST_RETRY;
		patience = REPAIR_PATIENCE;
	}
	if (probe_has_work(&panel->probe))
		probe_run(&panel->probe, &panel->driver, deadline);
	else if (!panel->shows_pattern && panel->repair.due <= now - patience)
		repair_step(&panel->repair, scheduler, now);
}

static bool has_work(const struct panel *panel)
{
	return scheduler_has_work(&panel->scheduler) || probe_has_work(&panel->probe);
}

int64_t panel_run_at(struct panel *panel, int64_t now)
{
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

int64_t panel_run(struct panel *panel)
{
	return panel_run_at(panel, clock_now());
}

static void sleep_until_wake(const struct panel *panel)
{
	const struct timespec until = { panel->wake / NS_PER_S, panel->wake % NS_PER_S };

	if (panel->port->type->virtual_clock)
		return;
	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
		continue;
}

/* An HD61830 or SED1330 that is reset and not set up leaves DC on its glass. */
static void finish_reset(struct panel *panel)
{
	while (panel->state == PANEL_IN_RESET || panel->state == PANEL_RECOVERING) {
		sleep_until_wake(panel);
		panel_run_at(panel, panel->wake);
	}
}

/* Gives up at the first fault, so a dead panel cannot hold up the exit. */
static void finish_picture(struct panel *panel)
{
	uint64_t faults = panel->counters.faults;

	if (panel->state == PANEL_SUSPENDED ||
	    (panel->state == PANEL_STOPPED && panel->inherited_top == HANDOVER_NONE))
		panel_stop(panel);
	while (has_work(panel) && panel->counters.faults == faults) {
		if (panel->state != PANEL_RUNNING)
			sleep_until_wake(panel);
		panel_run_at(panel, panel->state == PANEL_RUNNING ? 0 : panel->wake);
	}
}

void panel_shut_down(struct panel *panel)
{
	struct bus *bus = &panel->driver.bus;

	finish_reset(panel);
	if (panel->config.keep_on_exit)
		finish_picture(panel);
	else
		panel_take_control(panel);
	if (bus->fault)
		report_fault(panel, "the glass may not be blank");
	bus_rest(bus);
	if (bus->fault)
		report_fault(panel, "the lines may not be at rest");
	else if (panel->config.keep_on_exit && panel->working && !has_work(panel))
		handover_leave(&panel->config, panel->scheduler.mirror.top);
}

void panel_close(struct panel *panel)
{
	panel_shut_down(panel);
	panel_discard(panel);
}

struct frame *panel_frame(struct panel *panel)
{
	return &panel->frame;
}

uint64_t panel_submit(struct panel *panel)
{
	if (scheduler_submit(&panel->scheduler, &panel->frame))
		panel->counters.updates++;
	frame_forget_marks(&panel->frame);
	return panel->scheduler.submitted;
}

bool panel_has_shown(const struct panel *panel, uint64_t ticket)
{
	return panel->scheduler.shown >= ticket && !probe_has_work(&panel->probe);
}

bool panel_is_working(const struct panel *panel)
{
	return panel->working;
}

const struct frame *panel_glass(struct panel *panel)
{
	const struct mirror *mirror = &panel->scheduler.mirror;

	if (panel->config.bus == BUS_SIM)
		return sim_glass(sim_of(panel->port));
	frame_clear(&panel->glass);
	for (int y = 0; panel->scheduler.display_on && y < mirror->height; y++)
		layout_unpack(&panel->driver.layout, mirror_ram_row(mirror, mirror->top + y),
			      &panel->glass, y);
	return &panel->glass;
}

struct frame *panel_sent(struct panel *panel)
{
	return &panel->scheduler.sent;
}

const struct panel_counters *panel_counters(struct panel *panel)
{
	const struct bus *bus = &panel->driver.bus;

	panel->counters.writes = bus->writes;
	panel->counters.reads = bus->reads;
	panel->counters.controller_ns = bus->controller_ns;
	panel->counters.gpio_calls = panel->port->calls;
	panel->counters.scrolls = panel->scheduler.scrolls;
	return &panel->counters;
}

struct panel_times panel_times(const struct panel *panel)
{
	return (struct panel_times){ bus_call_ns(&panel->driver.bus), panel->scheduler.frame_ns };
}
