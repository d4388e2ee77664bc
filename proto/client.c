#include "proto/client.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_MESSAGE 384
#define FEED_US 250

bool client_init(struct client *client, struct screen *screen)
{
	const struct command_set *set = screen->setup.set;

	client->parser = calloc(1, set->parser_size);
	if (!client->parser)
		return false;
	client->screen = screen;
	LIST_INSERT_HEAD(&screen->clients, client, link);
	if (set->connect)
		set->connect(client);
	screen->host->touched(screen);
	return true;
}

static void tell_host(struct client *client)
{
	struct screen *screen = client->screen;
	bool wrote = client->wrote;

	client->wrote = false;
	(wrote ? screen->host->written : screen->host->touched)(screen);
}

void client_finish(struct client *client)
{
	if (client->screen->setup.set->disconnect)
		client->screen->setup.set->disconnect(client);
	LIST_REMOVE(client, link);
	tell_host(client);
	free(client->parser);
	client->parser = NULL;
	client->screen = NULL;
}

void client_move(struct client *client, struct screen *screen)
{
	struct screen *from = client->screen;

	assert(screen->setup.set == from->setup.set);
	if (screen == from)
		return;
	LIST_REMOVE(client, link);
	LIST_INSERT_HEAD(&screen->clients, client, link);
	client->screen = screen;
	if (screen->setup.set->move)
		screen->setup.set->move(client, from);
	from->host->touched(from);
	screen->host->touched(screen);
}

static size_t feed_until(struct client *client, const uint8_t *bytes, size_t length,
			 int64_t deadline_us)
{
	struct screen *screen = client->screen;
	const struct command_set *set = screen->setup.set;

	if (set->feed_some) {
		length = set->feed_some(client, bytes, length, deadline_us);
	} else {
		set->feed(client, bytes, length);
		client->wrote = true;
	}
	tell_host(client);
	return length;
}

void client_feed(struct client *client, const uint8_t *bytes, size_t length)
{
	feed_until(client, bytes, length, TICK_NEVER);
}

size_t client_feed_some(struct client *client, const uint8_t *bytes, size_t length)
{
	return feed_until(client, bytes, length,
			  client->screen->host->deadline_us(client->screen, FEED_US));
}

void client_pause(struct client *client)
{
	if (client->screen->setup.set->pause)
		client->screen->setup.set->pause(client);
	tell_host(client);
}

void client_reply(struct client *client, const void *bytes, size_t length)
{
	if (client->reply && length)
		client->reply(client, bytes, length);
}

void client_trace_now(struct client *client, const char *format, ...)
{
	char text[MAX_MESSAGE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	client->screen->host->trace(client, false, text);
}

void client_ignore(struct client *client, const char *format, ...)
{
	struct screen *screen = client->screen;
	char why[MAX_MESSAGE];
	va_list arguments;

	screen->ignored++;
	if (!client_wants_reasons(client))
		return;
	va_start(arguments, format);
	vsnprintf(why, sizeof(why), format, arguments);
	va_end(arguments);
	if (screen->tracing)
		screen->host->trace(client, true, why);
	if (client->skipped)
		client->skipped(client, why);
}

void client_error(struct client *client, const char *format, ...)
{
	char text[MAX_MESSAGE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	client_ignore(client, "%s", text);
	if (client->reply) {
		size_t length = strlen(text);

		text[length] = '\n';
		client_reply(client, text, length + 1);
	} else {
		client->screen->host->log(client, text);
	}
}

void client_warn(struct client *client, const char *format, ...)
{
	char text[MAX_MESSAGE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	(client->warned ? client->warned : client->screen->host->log)(client, text);
}
