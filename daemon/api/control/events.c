#include "daemon/api/control/dashboard_verbs.h"

#include "daemon/api/dashboard.h"

#include <event2/buffer.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void answer(struct control_client *client, bool done, const struct refusal *refusal)
{
	if (done)
		control_client_succeed(client, "");
	else
		control_client_refuse(client, "%s", refusal->why.text);
}

static void set_value(struct control_client *client, const char *name, const char *body,
		      size_t length)
{
	struct value_change change = { name, body, length };
	struct refusal refusal;

	answer(client, action_set_values(client->actions, &change, 1, &refusal), &refusal);
}

void verb_set(struct control_client *client, char **arguments)
{
	control_client_await_body(client, arguments[0], set_value);
}

static void send_all_values(struct control_client *client)
{
	char *json = action_values_json(client->actions);

	if (json)
		control_client_succeed(client, json);
	else
		control_client_refuse(client, "out of memory");
	free(json);
}

void verb_get(struct control_client *client, char **arguments)
{
	if (!arguments[0]) {
		send_all_values(client);
		return;
	}

	struct refusal refusal;
	const struct value *value = action_get_value(client->actions, arguments[0], &refusal);

	answer(client, value, &refusal);
	if (value)
		evbuffer_add(control_client_output(client), value->text, value->length);
}

static void show_alert(struct control_client *client, const char *seconds, const char *body,
		       size_t length)
{
	struct refusal refusal;

	answer(client, action_alert(client->actions, seconds, body, length, &refusal), &refusal);
}

void verb_alert(struct control_client *client, char **arguments)
{
	if (strcmp(arguments[0], "off") != 0) {
		control_client_await_body(client, arguments[0], show_alert);
		return;
	}
	action_dismiss_alert(client->actions);
	control_client_succeed(client, "");
}

void verb_page(struct control_client *client, char **arguments)
{
	struct refusal refusal;
	const char *page = action_turn_page(client->actions, arguments[0], &refusal);

	answer(client, page, &refusal);
	if (page)
		evbuffer_add_printf(control_client_output(client), "%s\n", page);
}

void verb_backlight(struct control_client *client, char **arguments)
{
	struct refusal refusal;

	answer(client, action_backlight(client->actions, arguments[0], &refusal), &refusal);
}

static bool keeps_up(struct control_client *client)
{
	return evbuffer_get_length(control_client_output(client)) < (size_t)REPLIES_MAX_BYTES;
}

static void tell_changes(struct control_client *client)
{
	const char *page = pages_current(&client->actions->screens->services.pages);
	int backlight = peripherals_level(client->actions->peripherals, OUTPUT_BACKLIGHT);

	if (!keeps_up(client))
		return;
	if (page && strcmp(page, client->told_page) != 0)
		evbuffer_add_printf(control_client_output(client), "page %s\n", page);
	if (backlight != client->told_backlight)
		evbuffer_add_printf(control_client_output(client), "backlight %d\n", backlight);
	snprintf(client->told_page, sizeof(client->told_page), "%s", page ? page : "");
	client->told_backlight = backlight;
}

static void on_status_changed(struct subscriber *subscriber)
{
	tell_changes(container_of(subscriber, struct control_client, status_changed));
}

static void on_key_pressed(struct subscriber *subscriber)
{
	struct control_client *client =
		container_of(subscriber, struct control_client, key_pressed);

	if (keeps_up(client))
		evbuffer_add_printf(control_client_output(client), "key %s\n",
				    client->actions->screens->pressed_key);
}

static void on_reloaded(struct subscriber *subscriber)
{
	struct control_client *client = container_of(subscriber, struct control_client, reloaded);

	if (keeps_up(client))
		evbuffer_add_printf(control_client_output(client), "reloaded\n");
}

void verb_events(struct control_client *client, char **arguments)
{
	struct screens *screens = client->actions->screens;

	notifier_subscribe(client->actions->changes, &client->status_changed, on_status_changed);
	notifier_subscribe(&screens->key_pressed, &client->key_pressed, on_key_pressed);
	notifier_subscribe(&screens->replaced, &client->reloaded, on_reloaded);
	evbuffer_add_printf(control_client_output(client), "ok\n");
	client->told_backlight = -1;
	tell_changes(client);
}
