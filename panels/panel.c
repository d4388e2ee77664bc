#include "panels/panel.h"

#include "panels/parallel/parallel.h"

#include <stdlib.h>
#include <string.h>

void panel_config_init(struct panel_config *config)
{
	memset(config, 0, sizeof(*config));
	config->type = &parallel_type;
	config->bus = BUS_SIM;
	config->slowdown = 100;
	config->poll = POLL_AUTO;
	config->refresh_ms = 60000;
	strcpy(config->wiring.chip, "auto");
	for (int pin = 0; pin < PIN_COUNT; pin++)
		config->wiring.pins[pin] = GPIO_NO_LINE;
	for (int bit = 0; bit < 8; bit++) {
		config->wiring.data[bit] = GPIO_NO_LINE;
		config->sim.data[bit] = bit;
	}
	config->sim.dual_scan = -1;
}

bool panel_config_complete(struct panel_config *config, struct setting_name *blame,
			   struct failure *failure)
{
	return config->type->complete_config(config, blame, failure);
}

bool panel_config_suits_glass(const struct panel_config *config, struct failure *doubt)
{
	return config->type->suits_glass(config, doubt);
}

struct panel *panel_create(const struct panel_config *config, panel_reporter *report,
			   struct failure *failure)
{
	struct panel *panel = calloc(1, config->type->size);

	if (!panel || !frame_init(&panel->frame, config->width, config->height)) {
		free(panel);
		failure_set(failure, "out of memory");
		return NULL;
	}
	panel->config = *config;
	panel->health.report = report;
	if (config->type->init(panel, failure))
		return panel;
	panel_discard(panel);
	return NULL;
}

bool panel_claim(struct panel *panel, struct failure *failure)
{
	return panel->config.type->claim(panel, failure);
}

void panel_discard(struct panel *panel)
{
	panel->config.type->finish(panel);
	frame_finish(&panel->frame);
	free(panel);
}

void panel_close(struct panel *panel)
{
	panel->config.type->shut_down(panel);
	panel_discard(panel);
}

struct frame *panel_frame(struct panel *panel)
{
	return &panel->frame;
}

uint64_t panel_submit(struct panel *panel)
{
	uint64_t ticket = panel->config.type->submit(panel);

	frame_forget_marks(&panel->frame);
	return ticket;
}

bool panel_has_shown(const struct panel *panel, uint64_t ticket)
{
	return panel->config.type->has_shown(panel, ticket);
}

int64_t panel_run(struct panel *panel, int64_t now)
{
	return panel->config.type->run(panel, now);
}

bool panel_is_working(const struct panel *panel)
{
	return !panel->health.broken;
}

const struct frame *panel_glass(struct panel *panel)
{
	return panel->config.type->glass(panel);
}

struct frame *panel_sent(struct panel *panel)
{
	return panel->config.type->sent(panel);
}

const struct panel_counters *panel_counters(struct panel *panel)
{
	panel->config.type->count(panel);
	return &panel->counters;
}

struct panel_times panel_times(const struct panel *panel)
{
	return panel->config.type->times(panel);
}
