#include "daemon/screens/alerts.h"

#include "daemon/fonts/font_file.h"
#include "daemon/os/timer.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#define PAINTING_NS NS_PER_MS

struct alert {
	int seconds;
	size_t length;
	STAILQ_ENTRY(alert) link;
	char text[];
};

/* A long text in an outline font takes several flushes. */
static bool paint_some(struct stack_entry *entry)
{
	struct alerts *alerts = container_of(entry, struct alerts, entry);
	int64_t deadline = clock_now() + PAINTING_NS;

	while (!alerts->box_is_painted && clock_now() < deadline)
		alerts->box_is_painted = alert_box_step(alerts->box);
	if (!alerts->box_is_painted || entry->unfinished)
		timer_after(alerts->painting_timer, 0);
	return alerts->box_is_painted;
}

static void paint_on(evutil_socket_t unused, short what, void *context)
{
	const struct alerts *alerts = context;

	flusher_note_change(alerts->flusher);
}

static void take_box_away(struct alerts *alerts)
{
	compositor_hide(&alerts->flusher->compositor, &alerts->entry);
	alert_box_destroy(alerts->box);
	alerts->box = NULL;
}

static void show_first(struct alerts *alerts)
{
	const struct alert *alert = STAILQ_FIRST(&alerts->queue);
	struct rect panel = frame_bounds(&alerts->flusher->compositor.picture);

	take_box_away(alerts);
	flusher_note_change(alerts->flusher);
	if (alert)
		alerts->box = alert_box_create(
			panel, alert->text, alert->length,
			alerts->fonts[1] ? alerts->fonts[1] : alerts->fonts[0], alerts->fallbacks);
	if (!alerts->box)
		return;
	alerts->box_is_painted = false;
	alerts->entry = (struct stack_entry){
		.frame = alert_box_frame(alerts->box),
		.render = paint_some,
		.placement = { .scale = 1, .priority = INT_MAX },
	};
	compositor_raise(&alerts->flusher->compositor, &alerts->entry);
}

static void start_first(struct alerts *alerts)
{
	const struct alert *alert = STAILQ_FIRST(&alerts->queue);

	show_first(alerts);
	timer_at(alerts->timer,
		 alert && alert->seconds ? clock_now() + alert->seconds * NS_PER_S : TIME_NEVER);
	dimmer_hold(alerts->dimmer, alert != NULL);
}

static void drop_first(struct alerts *alerts)
{
	struct alert *alert = STAILQ_FIRST(&alerts->queue);

	take_box_away(alerts);
	STAILQ_REMOVE_HEAD(&alerts->queue, link);
	alerts->count--;
	free(alert);
}

bool alerts_dismiss(struct alerts *alerts)
{
	if (!alerts->count)
		return false;
	drop_first(alerts);
	start_first(alerts);
	return true;
}

static void on_time_up(evutil_socket_t unused, short what, void *context)
{
	alerts_dismiss(context);
}

bool alerts_init(struct alerts *alerts, struct event_base *base)
{
	STAILQ_INIT(&alerts->queue);
	alerts->timer = evtimer_new(base, on_time_up, alerts);
	alerts->painting_timer = evtimer_new(base, paint_on, alerts);
	return alerts->timer && alerts->painting_timer;
}

void alerts_finish(struct alerts *alerts)
{
	while (alerts->count)
		drop_first(alerts);
	font_list_close(alerts->fonts);
	alerts_abort(alerts);
	event_dispose(&alerts->timer);
	event_dispose(&alerts->painting_timer);
}

bool alerts_prepare(struct alerts *alerts, struct failure *failure)
{
	return font_list_open_bold(alerts->prepared_fonts, failure);
}

void alerts_abort(struct alerts *alerts)
{
	font_list_close(alerts->prepared_fonts);
}

void alerts_commit(struct alerts *alerts)
{
	font_list_close(alerts->fonts);
	font_list_share(alerts->fonts, alerts->prepared_fonts);
	alerts_abort(alerts);
	memset(alerts->fallbacks, 0, sizeof(alerts->fallbacks));
	alerts_borrow_fonts(alerts, alerts->fonts);
	if (alerts->count)
		show_first(alerts); /* the panel's size may have changed too */
}

void alerts_borrow_fonts(struct alerts *alerts, struct font *const *fonts)
{
	for (; *fonts; fonts++) {
		int i = 0;

		while (alerts->fallbacks[i] && alerts->fallbacks[i] != *fonts)
			i++;
		if (i < ALERT_MAX_FALLBACKS)
			alerts->fallbacks[i] = *fonts;
	}
}

static bool is_blank(const char *text, size_t length)
{
	while (length && (unsigned char)text[length - 1] <= ' ')
		length--;
	return length == 0;
}

bool alert_check(int seconds, const char *text, size_t length, struct failure *failure)
{
	if (seconds < 0 || seconds > ALERT_MAX_SECONDS)
		return failed(failure, "expected 0 to %d seconds for an alert", ALERT_MAX_SECONDS);
	if (length > ALERT_MAX_LENGTH)
		return failed(failure, "expected at most %d bytes for an alert", ALERT_MAX_LENGTH);
	return !is_blank(text, length) || failed(failure, "expected some words for the alert");
}

bool alerts_add(struct alerts *alerts, int seconds, const char *text, size_t length,
		struct failure *failure)
{
	if (!alert_check(seconds, text, length, failure))
		return false;
	if (alerts->count > ALERTS_MAX_WAITING)
		return failed(failure, "%d alerts wait their turn already", ALERTS_MAX_WAITING);

	struct alert *alert = malloc(sizeof(*alert) + length);

	if (!alert)
		return failed(failure, "out of memory");
	alert->seconds = seconds;
	alert->length = length;
	memcpy(alert->text, text, length);
	STAILQ_INSERT_TAIL(&alerts->queue, alert, link);
	if (++alerts->count == 1)
		start_first(alerts);
	else
		flusher_note_change(alerts->flusher); /* for the status */
	return true;
}
