#include "panels/parallel/parallel.h"

#include "panels/parallel/handover.h"
#include "panels/sim/sim.h"

static bool open_port(struct parallel *panel, struct failure *failure)
{
	const struct panel_config *config = &panel->base.config;
	uint32_t levels = bus_resting_levels(&config->controller->timing, &config->wiring);

	panel->port = config->bus == BUS_SIM ? sim_open(config, levels, failure)
					     : gpio_port_open(&config->wiring, failure);
	if (!panel->port)
		return false;
	bus_init(&panel->driver.bus, panel->port, &config->controller->timing, config);
	return true;
}

static bool init(struct panel *base, struct failure *failure)
{
	struct parallel *panel = parallel_of(base);
	const struct panel_config *config = &base->config;

	panel->inherited_top = HANDOVER_NONE;
	panel->driver = (struct driver){
		.config = config,
		.layout = config->controller->layout(config),
		.poll = wiring_is_readable(&config->wiring) ? config->poll : POLL_NEVER,
	};
	config->controller->prepare(&panel->driver);
	if (!frame_init(&panel->glass, config->width, config->height) ||
	    !scheduler_init(&panel->scheduler, &panel->driver))
		return failed(failure, "out of memory");
	return open_port(panel, failure);
}

static void finish(struct panel *base)
{
	struct parallel *panel = parallel_of(base);

	if (panel->port)
		panel->port->type->close(panel->port);
	scheduler_finish(&panel->scheduler);
	probe_finish(&panel->probe);
	frame_finish(&panel->glass);
}

static bool claim(struct panel *base, struct failure *failure)
{
	struct parallel *panel = parallel_of(base);
	const struct mirror *mirror = &panel->scheduler.mirror;

	if (!bus_claim(&panel->driver.bus, failure))
		return false;

	int top = handover_take(&base->config);

	if (top + mirror->height <= mirror->rows)
		panel->inherited_top = top;
	return true;
}

static uint64_t submit(struct panel *base)
{
	struct scheduler *scheduler = &parallel_of(base)->scheduler;

	if (scheduler_submit(scheduler, &base->frame))
		base->counters.updates++;
	return scheduler->submitted;
}

static bool has_shown(const struct panel *base, uint64_t ticket)
{
	const struct parallel *panel = parallel_of(base);

	return panel->scheduler.shown >= ticket && !probe_has_work(&panel->probe);
}

static const struct frame *glass(struct panel *base)
{
	struct parallel *panel = parallel_of(base);
	const struct mirror *mirror = &panel->scheduler.mirror;

	if (base->config.bus == BUS_SIM)
		return sim_glass(sim_of(panel->port));
	frame_clear(&panel->glass);
	for (int y = 0; panel->scheduler.display_on && y < mirror->height; y++)
		layout_unpack(&panel->driver.layout, mirror_ram_row(mirror, mirror->top + y),
			      &panel->glass, y);
	return &panel->glass;
}

static struct frame *sent(struct panel *base)
{
	return &parallel_of(base)->scheduler.sent;
}

static void count(struct panel *base)
{
	const struct parallel *panel = parallel_of(base);
	const struct bus *bus = &panel->driver.bus;

	base->counters.writes = bus->writes;
	base->counters.reads = bus->reads;
	base->counters.controller_ns = bus->controller_ns;
	base->counters.gpio_calls = panel->port->calls;
	base->counters.scrolls = panel->scheduler.scrolls;
}

static struct panel_times times(const struct panel *base)
{
	const struct parallel *panel = parallel_of(base);

	return (struct panel_times){ bus_call_ns(&panel->driver.bus), panel->scheduler.frame_ns };
}

const struct panel_type parallel_type = {
	.size = sizeof(struct parallel),
	.init = init,
	.finish = finish,
	.claim = claim,
	.shut_down = parallel_shut_down,
	.submit = submit,
	.has_shown = has_shown,
	.run = parallel_run,
	.glass = glass,
	.sent = sent,
	.count = count,
	.times = times,
};
