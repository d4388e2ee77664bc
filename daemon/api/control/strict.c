#include "daemon/api/control/strict.h"

#include "common/os/log.h"
#include "daemon/input/connection.h"

#include <stdlib.h>
#include <string.h>

struct strict {
	void (*send)(struct client *client, const uint8_t *bytes, size_t length);
	int reasons;
};

static struct strict *strict_of(struct client *client)
{
	return container_of(client, struct connection, binding.client)->owner;
}

static void on_reply(struct client *client, const uint8_t *bytes, size_t length)
{
	while (length) {
		const uint8_t *mark = memchr(bytes, STRICT_MARK, length);
		size_t part = mark ? (size_t)(mark + 1 - bytes) : length;

		strict_of(client)->send(client, bytes, part);
		if (mark)
			strict_of(client)->send(client, mark, 1);
		bytes += part;
		length -= part;
	}
}

/* Without a limit, a wrong file's reasons would overflow the replies and close the connection. */
static void on_skipped(struct client *client, const char *why)
{
	struct strict *strict = strict_of(client);
	char line[512] = { (char)STRICT_MARK };

	if (strict->reasons++ == STRICT_MAX_REASONS) {
		why = "more commands, whose reasons are left out";
		client->skipped = NULL;
	}
	log_escape(line + 1, sizeof(line) - 1, why);

	size_t length = strlen(line);

	line[length] = '\n';
	strict->send(client, (const uint8_t *)line, length + 1);
}

void strict_begin(struct connection *connection)
{
	struct client *client = &connection->binding.client;
	struct strict *strict = malloc(sizeof(*strict));

	if (!strict) {
		connection_close(connection);
		return;
	}
	*strict = (struct strict){ .send = client->reply };
	connection->owner = strict;
	client->reply = on_reply;
	client->skipped = on_skipped;
}

void strict_end(struct connection *connection)
{
	free(connection->owner);
}
