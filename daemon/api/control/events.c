#include "daemon/api/control/events.h"

#include "daemon/api/status.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct events {
	struct control_stream stream;
	struct control_client *client;
	struct subscriber key_pressed, status_changed, reloaded;
	bool wants_all;
	char told_page[NAME_SIZE];
	int told_level, told_set_level;
	char *told_knobs;
};

static void tell_level(struct events *events, const char *word, int level, int *told)
{
	if (level != *told)
		evbuffer_add_printf(control_client_output(events->client), "%s %d\n", word, level);
	*told = level;
}

static void tell_knobs(struct events *events)
{
	char *knobs = status_knobs_json(events->client->actions);

	if (!knobs)
		return;
	if (strcmp(knobs, events->told_knobs ? events->told_knobs : "[]") != 0)
		evbuffer_add_printf(control_client_output(events->client), "knobs\n");
	free(events->told_knobs);
	events->told_knobs = knobs;
}

static void tell_changes(struct control_stream *stream)
{
	struct events *events = container_of(stream, struct events, stream);
	const struct actions *actions = events->client->actions;
	const struct light *light = &actions->screens->services.light;
	const char *page = pages_current(&actions->screens->services.pages);

	if (!control_client_keeps_up(events->client))
		return;
	if (page && strcmp(page, events->told_page) != 0)
		evbuffer_add_printf(control_client_output(events->client), "page %s\n", page);
	snprintf(events->told_page, sizeof(events->told_page), "%s", page ? page : "");
	tell_level(events, "backlight", light_level(light), &events->told_level);
	if (!events->wants_all)
		return;
	tell_level(events, "backlight-set", light->rule.set_level, &events->told_set_level);
	tell_knobs(events);
}

static void on_status_changed(struct subscriber *subscriber)
{
	tell_changes(&container_of(subscriber, struct events, status_changed)->stream);
}

static void on_key_pressed(struct subscriber *subscriber)
{
	struct control_client *client =
		container_of(subscriber, struct events, key_pressed)->client;

	if (control_client_keeps_up(client))
		evbuffer_add_printf(control_client_output(client), "key %s\n",
				    client->actions->screens->pressed_key);
}

static void on_reloaded(struct subscriber *subscriber)
{
	struct control_client *client = container_of(subscriber, struct events, reloaded)->client;

	if (control_client_keeps_up(client))
		evbuffer_add_printf(control_client_output(client), "reloaded\n");
}

static void close_events(struct control_stream *stream)
{
	struct events *events = container_of(stream, struct events, stream);

	subscriber_cancel(&events->key_pressed);
	subscriber_cancel(&events->status_changed);
	subscriber_cancel(&events->reloaded);
	free(events->told_knobs);
	free(events);
}

void events_subscribe(struct control_client *client, const char *const *words)
{
	struct screens *screens = client->actions->screens;
	struct events *events = malloc(sizeof(*events));

	if (!events) {
		control_client_refuse(client, "out of memory");
		return;
	}
	*events = (struct events){ .stream = { .drained = tell_changes, .close = close_events },
				   .client = client,
				   .wants_all = words[0] != NULL,
				   .told_level = -1,
				   .told_set_level = -1 };
	client->followed = &events->stream;
	notifier_subscribe(client->actions->changes, &events->status_changed, on_status_changed);
	notifier_subscribe(&screens->key_pressed, &events->key_pressed, on_key_pressed);
	notifier_subscribe(&screens->replaced, &events->reloaded, on_reloaded);
	evbuffer_add_printf(control_client_output(client), "ok\n");
	tell_changes(&events->stream);
}
