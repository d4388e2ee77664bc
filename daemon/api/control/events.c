#include "daemon/api/control/events.h"

#include <stdio.h>
#include <string.h>

static bool keeps_up(struct control_client *client)
{
	return evbuffer_get_length(control_client_output(client)) < (size_t)REPLIES_MAX_BYTES;
}

static void tell_changes(struct control_client *client)
{
	const char *page = pages_current(&client->actions->screens->services.pages);
	int backlight = light_level(&client->actions->screens->services.light);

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

void events_subscribe(struct control_client *client, const char *const *words)
{
	struct screens *screens = client->actions->screens;

	notifier_subscribe(client->actions->changes, &client->status_changed, on_status_changed);
	notifier_subscribe(&screens->key_pressed, &client->key_pressed, on_key_pressed);
	notifier_subscribe(&screens->replaced, &client->reloaded, on_reloaded);
	evbuffer_add_printf(control_client_output(client), "ok\n");
	client->told_backlight = -1;
	tell_changes(client);
}
