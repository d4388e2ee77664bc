#include "daemon/screens/alerts.h"

#include "daemon/fonts/font_file.h"
#include "daemon/os/timer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define PAINTING_NS NS_PER_MS

struct alert {
	char name[VALUE_NAME_SIZE]; /* or "" */
	int seconds;
	size_t length;
	TAILQ_ENTRY(alert) link;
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
	const struct alert *alert = TAILQ_FIRST(&alerts->queue);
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
		.placement = { .scale = 1 },
	};
	compositor_show(&alerts->flusher->compositor, &alerts->entry, LAYER_ALERT, 0);
}

static void start_first(struct alerts *alerts)
{
	const struct alert *alert = TAILQ_FIRST(&alerts->queue);

	show_first(alerts);
	timer_at(alerts->timer,
		 alert && alert->seconds ? clock_now() + alert->seconds * NS_PER_S : TIME_NEVER);
	alerts->box_changed(alerts);
}

static void drop(struct alerts *alerts, struct alert *alert)
{
	if (alert == TAILQ_FIRST(&alerts->queue))
		take_box_away(alerts);
	TAILQ_REMOVE(&alerts->queue, alert, link);
	alerts->count--;
	free(alert);
}

static struct alert *find(const struct alerts *alerts, const char *name)
{
	struct alert *alert;

	TAILQ_FOREACH (alert, &alerts->queue, link)
		if (*name && strcasecmp(alert->name, name) == 0)
			break;
	return alert;
}

bool alerts_dismiss(struct alerts *alerts, const char *name)
{
	struct alert *first = TAILQ_FIRST(&alerts->queue);
	struct alert *alert = name ? find(alerts, name) : first;
	bool was_showing = alert == first;

	if (!alert)
		return false;
	drop(alerts, alert);
	if (was_showing)
		start_first(alerts);
	flusher_note_change(alerts->flusher); /* for the status */
	return true;
}

static void on_time_up(evutil_socket_t unused, short what, void *context)
{
	alerts_dismiss(context, NULL);
}

bool alerts_init(struct alerts *alerts, struct event_base *base)
{
	TAILQ_INIT(&alerts->queue);
	alerts->timer = evtimer_new(base, on_time_up, alerts);
	alerts->painting_timer = evtimer_new(base, paint_on, alerts);
	return alerts->timer && alerts->painting_timer;
}

void alerts_finish(struct alerts *alerts)
{
	while (alerts->count)
		drop(alerts, TAILQ_FIRST(&alerts->queue));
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

bool alert_check(const char *name, int seconds, const char *text, size_t length,
		 struct failure *failure)
{
	if (name && !value_name_is_good(name, strlen(name)))
		return failed(failure, "for an alert's name, expected %s", value_name_rule);
	if (seconds < 0 || seconds > ALERT_MAX_SECONDS)
		return failed(failure, "expected 0 to %d seconds for an alert", ALERT_MAX_SECONDS);
	if (length > ALERT_MAX_LENGTH)
		return failed(failure, "expected at most %d bytes for an alert", ALERT_MAX_LENGTH);
	return !is_blank(text, length) || failed(failure, "expected some words for the alert");
}

/* The newest alert always gets a place, since it may be the one that matters. */
static void enqueue(struct alerts *alerts, struct alert *alert)
{
	struct alert *namesake = find(alerts, alert->name);

	alerts->count++;
	if (namesake) {
		TAILQ_INSERT_AFTER(&alerts->queue, namesake, alert, link);
		drop(alerts, namesake);
		return;
	}
	TAILQ_INSERT_TAIL(&alerts->queue, alert, link);
	if (alerts->count > 1 + ALERTS_MAX_WAITING)
		drop(alerts, TAILQ_NEXT(TAILQ_FIRST(&alerts->queue), link));
}

bool alerts_add(struct alerts *alerts, const char *name, int seconds, const char *text,
		size_t length, struct failure *failure)
{
	if (!alert_check(name, seconds, text, length, failure))
		return false;

	struct alert *alert = malloc(sizeof(*alert) + length);

	if (!alert)
		return failed(failure, "out of memory");
	snprintf(alert->name, sizeof(alert->name), "%s", name ? name : "");
	alert->seconds = seconds;
	alert->length = length;
	memcpy(alert->text, text, length);
	enqueue(alerts, alert);
	if (alert == TAILQ_FIRST(&alerts->queue))
		start_first(alerts);
	flusher_note_change(alerts->flusher); /* for the status */
	return true;
}
