#include "daemon/api/http/tabs.h"

#include "common/os/log.h"
#include "daemon/api/http/events.h"
#include "daemon/api/status.h"
#include "daemon/os/timer.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_TABS 8
#define ROUND_NS (40 * NS_PER_MS)
/* Replies are left out while a tab has this many bytes of events waiting. */
#define REPLY_BACKLOG (32 * 1024)

/*
 * Passes the events on once the earlier ones have gone, since each write takes at least 1 KB of
 * memory. `whole` is false if memory ran out while they were added.
 */
static void send_events(struct tab *tab, bool whole)
{
	if (!whole) {
		log_limited("%s: closed a page: out of memory", tab->client->name);
		evbuffer_drain(tab->events, evbuffer_get_length(tab->events));
		http_client_abort(tab->client);
	} else if (!http_client_backlog(tab->client) && evbuffer_get_length(tab->events)) {
		http_client_write(tab->client, tab->events);
	}
}

static void schedule_round(struct tabs *tabs)
{
	if (!evtimer_pending(tabs->timer, NULL))
		timer_at(tabs->timer, tabs->last_round + ROUND_NS);
}

void tabs_note_change(struct tabs *tabs)
{
	struct tab *tab;

	LIST_FOREACH (tab, &tabs->list, link)
		tab->needs_update = true;
	schedule_round(tabs);
}

static void on_changed(struct subscriber *subscriber)
{
	tabs_note_change(container_of(subscriber, struct tabs, changed));
}

/* Returns whether the glass has changed since the last round of updates. */
static bool remember_glass(struct tabs *tabs, const struct frame *glass)
{
	struct frame *last = &tabs->glass;
	bool reshaped = last->width != glass->width || last->height != glass->height;

	if (reshaped) {
		frame_finish(last);
		if (!frame_init(last, glass->width, glass->height)) {
			last->width = 0;
			return true;
		}
	}
	frame_forget_marks(last);
	frame_copy(last, glass);
	return reshaped || frame_is_dirty(last);
}

static struct frame *sent_dots(const struct tabs *tabs)
{
	return panel_sent(tabs->actions->flusher->runner->panel);
}

static void forget_sent(const struct tabs *tabs)
{
	struct frame *sent = sent_dots(tabs);

	frame_clear(sent);
	frame_forget_marks(sent);
}

static void on_expiry(evutil_socket_t unused, short what, void *context)
{
	tabs_note_change(context);
}

static uint64_t follow_values(struct tabs *tabs)
{
	const struct values *values = &tabs->actions->screens->services.values;
	int64_t now_ms = clock_now_ms();

	if (values->generation != tabs->values_generation || now_ms >= tabs->next_expiry_ms)
		tabs->values_version++;
	tabs->values_generation = values->generation;
	tabs->next_expiry_ms = values_next_expiry_ms(values, now_ms);
	timer_at(tabs->expiry_timer, tabs->count && tabs->next_expiry_ms != INT64_MAX
					     ? tabs->next_expiry_ms * NS_PER_MS
					     : TIME_NEVER);
	return tabs->values_version;
}

/* A tab that has not taken its last update skips this one, and later gets the latest. */
static void run_round(evutil_socket_t unused, short what, void *context)
{
	struct tabs *tabs = context;
	const struct frame *glass = action_screenshot(tabs->actions);
	const struct frame *sent = sent_dots(tabs);
	bool glass_changed = remember_glass(tabs, glass);
	char *status = status_json(tabs->actions);
	struct update update = { .status = status,
				 .keys = &tabs->actions->config->keys,
				 .values_version = follow_values(tabs),
				 .sent = frame_is_dirty(sent) ? sent : NULL };
	struct tab *tab;

	LIST_FOREACH (tab, &tabs->list, link) {
		tab->needs_glass |= glass_changed;
		if (!tab->needs_update || http_client_backlog(tab->client))
			continue;
		update.glass = tab->needs_glass ? glass : NULL;
		tab->needs_update = tab->needs_glass = false;
		send_events(tab, status && events_add_update(tab->events, &update));
	}
	free(status);
	forget_sent(tabs);
	tabs->last_round = clock_now();
}

static void on_drained(struct answer_listener *listener)
{
	struct tab *tab = container_of(listener, struct tab, listener);

	tab->losing_replies = false;
	if (tab->needs_update)
		schedule_round(tab->tabs);
	send_events(tab, true);
}

static bool has_room_for_reply(struct tab *tab)
{
	if (!tab->losing_replies && evbuffer_get_length(tab->events) > REPLY_BACKLOG) {
		tab->losing_replies = true;
		send_events(tab, events_add_text(tab->events, "lost",
						 "some replies came too fast and are left out"));
	}
	return !tab->losing_replies;
}

static void on_replied(struct sender *sender, const uint8_t *bytes, size_t length)
{
	struct tab *tab = container_of(sender, struct tab, sender);

	if (has_room_for_reply(tab))
		send_events(tab, events_add_bytes(tab->events, "reply", bytes, length));
}

static void on_skipped(struct sender *sender, const char *why)
{
	struct tab *tab = container_of(sender, struct tab, sender);

	if (has_room_for_reply(tab))
		send_events(tab, events_add_text(tab->events, "ignored", why));
}

static void on_closed(struct answer_listener *listener)
{
	struct tab *tab = container_of(listener, struct tab, listener);
	struct tabs *tabs = tab->tabs;

	sender_finish(&tab->sender);
	action_release_keys(tabs->actions, &tab->key_holder);
	LIST_REMOVE(tab, link);
	evbuffer_free(tab->events);
	free(tab);
	if (--tabs->count == 0)
		subscriber_cancel(&tabs->changed);
}

static struct tab *create_tab(struct tabs *tabs, struct http_client *client)
{
	struct tab *tab = malloc(sizeof(*tab));
	struct evbuffer *events = tab ? evbuffer_new() : NULL;

	if (!events) {
		free(tab);
		return NULL;
	}
	*tab = (struct tab){
		.tabs = tabs,
		.client = client,
		.listener = { .drained = on_drained, .closed = on_closed },
		.events = events,
		.sender = { .actions = tabs->actions,
			    .name = client->name,
			    .replied = on_replied,
			    .skipped = on_skipped },
		.needs_update = true,
		.needs_glass = true,
	};
	/* The id is no secret. It comes from the clock so that a restart does not repeat it. */
	snprintf(tab->id, sizeof(tab->id), "%" PRIx64, (uint64_t)clock_now());
	return tab;
}

void tabs_open(struct tabs *tabs, struct http_client *client)
{
	if (tabs->count >= MAX_TABS) {
		http_client_refuse(client, MHD_HTTP_SERVICE_UNAVAILABLE,
				   "%d pages are open already", MAX_TABS);
		return;
	}

	struct tab *tab = create_tab(tabs, client);

	if (!tab) {
		http_client_refuse(client, MHD_HTTP_SERVICE_UNAVAILABLE, "out of memory");
		return;
	}
	if (tabs->count++ == 0) {
		forget_sent(tabs);
		notifier_subscribe(tabs->actions->changes, &tabs->changed, on_changed);
	}
	LIST_INSERT_HEAD(&tabs->list, tab, link);
	http_client_start_stream(client, "text/event-stream", &tab->listener);
	send_events(tab, events_add_text(tab->events, "page", tab->id));
}

struct tab *tabs_find(struct tabs *tabs, const char *id)
{
	struct tab *tab;

	LIST_FOREACH (tab, &tabs->list, link)
		if (strcmp(tab->id, id) == 0)
			return tab;
	return NULL;
}

bool tabs_init(struct tabs *tabs, struct actions *actions)
{
	tabs->actions = actions;
	tabs->timer = evtimer_new(actions->base, run_round, tabs);
	tabs->expiry_timer = evtimer_new(actions->base, on_expiry, tabs);
	return tabs->timer && tabs->expiry_timer;
}

void tabs_finish(struct tabs *tabs)
{
	event_dispose(&tabs->timer);
	event_dispose(&tabs->expiry_timer);
	frame_finish(&tabs->glass);
}
