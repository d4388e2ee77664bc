#include "proto/client.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_MESSAGE 256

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
	return true;
}

void client_finish(struct client *client)
{
	if (client->screen->setup.set->disconnect)
		client->screen->setup.set->disconnect(client);
	LIST_REMOVE(client, link);
	free(client->parser);
	client->parser = NULL;
	client->screen = NULL;
}

void client_feed(struct client *client, const uint8_t *bytes, size_t length)
{
	struct screen *screen = client->screen;

	screen->setup.set->feed(client, bytes, length);
	screen->host->written(screen);
}

void client_pause(struct client *client)
{
	if (client->screen->setup.set->pause)
		client->screen->setup.set->pause(client);
}

void client_reply(struct client *client, const void *bytes, size_t length)
{
	if (client->reply && length)
		client->reply(client, bytes, length);
}

__attribute__((format(printf, 3, 0))) static void trace(struct client *client, bool ignored,
							const char *format, va_list arguments)
{
	char text[MAX_MESSAGE];

	vsnprintf(text, sizeof(text), format, arguments);
	client->screen->host->trace(client, ignored, text);
}

void client_trace_now(struct client *client, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	trace(client, false, format, arguments);
	va_end(arguments);
}

void client_ignore(struct client *client, const char *format, ...)
{
	va_list arguments;

	client->screen->ignored++;
	if (!client->screen->tracing)
		return;
	va_start(arguments, format);
	trace(client, true, format, arguments);
	va_end(arguments);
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
