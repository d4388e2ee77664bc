#include "panels/panel.h"

#include "panels/framebuffer/framebuffer.h"
#include "panels/parallel/parallel.h"

#include <stdlib.h>

struct panel *panel_create(const struct panel_config *config, panel_reporter *report,
			   struct failure *failure)
{
	const struct panel_type *type = config->is_framebuffer ? &framebuffer_type : &parallel_type;
	struct panel *panel = calloc(1, type->size);

	if (!panel || !frame_init(&panel->frame, config->width, config->height)) {
		free(panel);
		failure_set(failure, "out of memory");
		return NULL;
	}
	panel->type = type;
	panel->config = *config;
	panel->news_fd = -1;
	panel->health.report = report;
	if (type->init(panel, failure))
		return panel;
	panel_discard(panel);
	return NULL;
}

bool panel_claim(struct panel *panel, struct failure *failure)
{
	return panel->type->claim(panel, failure);
}

void panel_discard(struct panel *panel)
{
	panel->type->finish(panel);
	frame_finish(&panel->frame);
	free(panel);
}

void panel_close(struct panel *panel)
{
	panel->type->shut_down(panel);
	panel_discard(panel);
}

struct frame *panel_frame(struct panel *panel)
{
	return &panel->frame;
}

uint64_t panel_submit(struct panel *panel)
{
	uint64_t ticket = panel->type->submit(panel);

	frame_forget_marks(&panel->frame);
	return ticket;
}

bool panel_has_shown(const struct panel *panel, uint64_t ticket)
{
	return panel->type->has_shown(panel, ticket);
}

int64_t panel_run(struct panel *panel, int64_t now)
{
	return panel->type->run(panel, now);
}

int panel_news_fd(const struct panel *panel)
{
	return panel->news_fd;
}

void panel_set_light(struct panel *panel, int percent)
{
	if (panel->type->set_light)
		panel->type->set_light(panel, percent);
}

const char *panel_device(const struct panel *panel)
{
	return panel->device;
}

bool panel_is_working(const struct panel *panel)
{
	return !panel->health.broken;
}

const struct frame *panel_glass(struct panel *panel)
{
	return panel->type->glass(panel);
}

struct frame *panel_sent(struct panel *panel)
{
	return panel->type->sent(panel);
}

const struct panel_counters *panel_counters(struct panel *panel)
{
	if (panel->type->count)
		panel->type->count(panel);
	return &panel->counters;
}

struct panel_times panel_times(const struct panel *panel)
{
	return panel->type->times ? panel->type->times(panel) : (struct panel_times){ 0 };
}
