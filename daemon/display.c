#include "daemon/display.h"

#include "daemon/daemon.h"
#include "daemon/log.h"
#include "daemon/timer.h"

#include <string.h>

#define QUIET_NS NS_PER_MS
#define LATEST_NS (20 * NS_PER_MS)

static void run_bus(evutil_socket_t unused, short what, void *context)
{
	struct daemon *daemon = context;
	struct display *display = &daemon->display;

	timer_at(display->bus_timer, panel_run(display->panel));

	uint64_t writes = panel_counters(display->panel)->writes;

	if (writes != display->writes_reported) {
		display->writes_reported = writes;
		observers_note_change(daemon);
	}
	sync_advance(daemon);
}

uint64_t display_flush(struct daemon *daemon)
{
	struct display *display = &daemon->display;
	struct view *view;

	display->changed = false;
	evtimer_del(display->flush_timer);
	TAILQ_FOREACH (view, &daemon->views, link)
		if (view->layer.shown)
			screen_render(&view->screen);
	compositor_draw(&display->compositor, panel_frame(display->panel));
	timer_after(display->bus_timer, 0);
	return panel_submit(display->panel);
}

static void flush_when_due(evutil_socket_t unused, short what, void *context)
{
	struct daemon *daemon = context;
	struct display *display = &daemon->display;
	int64_t now = clock_now();
	int64_t quiet = (connections_are_busy(daemon) ? now : display->last_change) + QUIET_NS;
	int64_t latest = display->first_change + LATEST_NS;
	int64_t due = quiet < latest ? quiet : latest;

	if (now < due)
		timer_at(display->flush_timer, due);
	else
		display_flush(daemon);
}

void display_note_change(struct daemon *daemon)
{
	struct display *display = &daemon->display;

	display->last_change = clock_now();
	if (display->changed)
		return;
	display->changed = true;
	display->first_change = display->last_change;
	timer_after(display->flush_timer, QUIET_NS);
}

bool display_init(struct daemon *daemon)
{
	struct display *display = &daemon->display;

	compositor_init(&display->compositor);
	display->flush_timer = evtimer_new(daemon->base, flush_when_due, daemon);
	display->bus_timer = evtimer_new(daemon->base, run_bus, daemon);
	return display->flush_timer && display->bus_timer;
}

static void close_panel(struct display *display)
{
	if (display->panel)
		panel_close(display->panel);
	display->panel = NULL;
}

void display_finish(struct daemon *daemon)
{
	struct display *display = &daemon->display;

	if (display->panel && display->changed)
		display_flush(daemon);
	close_panel(display);
	compositor_finish(&display->compositor);
	event_dispose(&display->flush_timer);
	event_dispose(&display->bus_timer);
}

static void report_panel(bool working, const char *message)
{
	if (working)
		log_info("%s", message);
	else
		log_error("%s", message);
}

bool display_configure(struct daemon *daemon, const struct config *config, struct failure *failure)
{
	struct display *display = &daemon->display;

	if (!SAME(display->config, config->panel))
		close_panel(display);
	if (!display->panel) {
		memcpy(&display->config, &config->panel, sizeof(display->config));
		display->panel = panel_open(&display->config, report_panel, failure);
		if (!display->panel)
			return false;
	}
	if (!compositor_reshape(&display->compositor, config_picture_bounds(config),
				config->orientation)) {
		close_panel(display);
		return failed(failure, "out of memory");
	}
	display_note_change(daemon);
	return true;
}
