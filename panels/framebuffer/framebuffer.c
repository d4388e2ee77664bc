/*
 * Hands pictures to the helper, which alone waits for the device. While it is busy, changes pile up
 * in the panel's frame, and its next job is the newest picture. With `bus = sim` there is neither a
 * device nor a helper.
 */
#include "panels/framebuffer/framebuffer.h"

#include "common/clock.h"
#include "common/os/log.h"
#include "panels/framebuffer/device.h"
#include "panels/framebuffer/helper.h"

#include <stdio.h>
#include <string.h>

/* While the helper is busy, the loop may only read `picture`. */
struct job {
	struct frame picture; /* marked where the device lacks it */
	int level;
	bool afresh;
	uint64_t ticket;
	struct device device;
	enum trouble trouble;
	struct failure failure;
};

struct framebuffer {
	struct panel base;
	struct frame sent;
	int level;
	uint64_t submitted, shown;
	int64_t afresh_at; /* the next refresh, or the next try after trouble */
	enum trouble logged;
	struct helper helper;
	bool is_busy;
	struct job job;
};

static struct framebuffer *framebuffer_of(const struct panel *panel)
{
	return (struct framebuffer *)panel;
}

static void do_job(struct helper *helper)
{
	struct framebuffer *panel = container_of(helper, struct framebuffer, helper);
	struct job *job = &panel->job;

	job->trouble = job->device.is_open
			       ? TROUBLE_NONE
			       : device_open(&job->device, &panel->base.config, &job->failure);
	if (!job->trouble)
		job->trouble = device_show(&job->device, &job->picture, job->level, job->afresh,
					   &job->failure);
}

static void note_trouble(struct framebuffer *panel, int64_t now)
{
	struct health *health = &panel->base.health;
	struct failure message;

	failure_set(&message, "%s; trying again until it works", panel->job.failure.text);
	if (health->broken && panel->job.trouble != panel->logged)
		log_error("%s", message.text);
	panel->logged = panel->job.trouble;
	panel->base.counters.faults += !health->broken;
	panel->base.device[0] = '\0';
	panel->afresh_at = now + health_note_fault(health, message.text);
}

static void end_job(struct framebuffer *panel, int64_t now)
{
	struct panel *base = &panel->base;
	struct job *job = &panel->job;

	panel->is_busy = false;
	frame_forget_marks(&job->picture);
	base->counters.writes = job->device.rows_written;
	if (job->trouble) {
		note_trouble(panel, now);
		return;
	}
	panel->shown = job->ticket;
	health_note_success(&base->health);
	if (!job->afresh)
		return;
	snprintf(base->device, sizeof(base->device), "%s", job->device.name);
	panel->afresh_at =
		base->config.refresh_ms ? now + base->config.refresh_ms * NS_PER_MS : TIME_NEVER;
}

/* Returns how many rows have changed. */
static int take_picture(struct framebuffer *panel)
{
	struct frame *picture = &panel->job.picture;
	int count = 0;

	if (panel->job.ticket == panel->submitted)
		return 0;
	panel->job.ticket = panel->submitted;
	frame_forget_marks(picture);
	frame_copy(picture, &panel->base.frame);
	for (int y = picture->dirty_rows.start; y < picture->dirty_rows.end; y++) {
		if (picture->dirty[y].start >= picture->dirty[y].end)
			continue;
		memset(frame_row(&panel->sent, y), 0xff, picture->stride);
		frame_row(&panel->sent, y)[picture->stride - 1] <<= -picture->width & 7;
		frame_mark(&panel->sent, (struct rect){ 0, y, picture->width, 1 });
		count++;
	}
	panel->base.counters.updates += count > 0;
	return count;
}

/* Nothing is written before the first picture, so one that the last daemon kept does not blink. */
static int64_t run(struct panel *base, int64_t now)
{
	struct framebuffer *panel = framebuffer_of(base);
	struct job *job = &panel->job;

	if (panel->is_busy && helper_is_done(&panel->helper))
		end_job(panel, now);
	if (panel->is_busy || !panel->submitted)
		return TIME_NEVER;

	int changed_rows = take_picture(panel);

	if (base->config.bus == BUS_SIM) {
		base->counters.writes += changed_rows;
		panel->shown = job->ticket;
		return TIME_NEVER;
	}
	job->afresh = now >= panel->afresh_at;
	if (!job->afresh && base->health.broken)
		return panel->afresh_at;
	if (!job->afresh && job->level == panel->level && !(changed_rows && job->level)) {
		panel->shown = job->ticket;
		return panel->afresh_at;
	}
	job->level = panel->level;
	panel->is_busy = true;
	helper_start(&panel->helper);
	return TIME_NEVER;
}

/* A device that is there and does not fit refuses the start or the reload. Others may yet come. */
static bool init(struct panel *base, struct failure *failure)
{
	struct framebuffer *panel = framebuffer_of(base);
	const struct panel_config *config = &base->config;
	struct job *job = &panel->job;

	panel->level = 100;
	if (!frame_init(&job->picture, config->width, config->height) ||
	    !frame_init(&panel->sent, config->width, config->height))
		return failed(failure, "out of memory");
	if (config->bus == BUS_SIM)
		return true;
	job->trouble = device_open(&job->device, config, &job->failure);
	if (job->trouble == TROUBLE_UNFIT)
		return failed(failure, "%s", job->failure.text);
	if (!helper_init(&panel->helper, do_job, failure))
		return false;
	base->news_fd = panel->helper.done_fd;
	return true;
}

static void finish(struct panel *base)
{
	struct framebuffer *panel = framebuffer_of(base);

	helper_finish(&panel->helper);
	device_close(&panel->job.device);
	frame_finish(&panel->job.picture);
	frame_finish(&panel->sent);
}

static bool claim(struct panel *base, struct failure *failure)
{
	struct framebuffer *panel = framebuffer_of(base);

	if (panel->job.trouble)
		note_trouble(panel, clock_now());
	return true;
}

static void shut_down(struct panel *base)
{
	struct framebuffer *panel = framebuffer_of(base);

	if (!base->config.keep_on_exit)
		panel->level = 0;
	for (run(base, 0); panel->is_busy; run(base, 0))
		helper_wait(&panel->helper);
}

static uint64_t submit(struct panel *base)
{
	return ++framebuffer_of(base)->submitted;
}

static bool has_shown(const struct panel *base, uint64_t ticket)
{
	return framebuffer_of(base)->shown >= ticket;
}

static void set_light(struct panel *base, int percent)
{
	framebuffer_of(base)->level = percent;
}

static const struct frame *glass(struct panel *base)
{
	return &framebuffer_of(base)->job.picture;
}

static struct frame *sent(struct panel *base)
{
	return &framebuffer_of(base)->sent;
}

const struct panel_type framebuffer_type = {
	.size = sizeof(struct framebuffer),
	.init = init,
	.finish = finish,
	.claim = claim,
	.shut_down = shut_down,
	.submit = submit,
	.has_shown = has_shown,
	.run = run,
	.set_light = set_light,
	.glass = glass,
	.sent = sent,
};
