#include "daemon/api/sender.h"

#include "daemon/os/timer.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static void on_skipped(struct client *client, const char *why)
{
	struct sender *sender = sender_of(client);

	sender->skipped(sender, why);
}

static void pass_replies_on(struct sender *sender)
{
	uint8_t bytes[CONNECTION_READ_SIZE];

	for (ssize_t length; (length = read(sender->fd, bytes, sizeof(bytes))) > 0;)
		sender->replied(sender, bytes, length);
}

static void close_our_end(struct sender *sender)
{
	event_dispose(&sender->readable);
	event_dispose(&sender->writable);
	if (sender->unsent)
		evbuffer_free(sender->unsent);
	sender->unsent = NULL;
	close(sender->fd);
	sender->connection = NULL;
	sender->ends_stream = false;
}

static void on_closed(struct connection *connection)
{
	struct sender *sender = connection->owner;
	bool tells_owner = sender->connection && sender->ended; /* not in sender_finish() */

	if (tells_owner)
		pass_replies_on(sender);
	close_our_end(sender);
	if (tells_owner)
		sender->ended(sender, connection->state == CONNECTION_ENDED);
}

static const struct connection_type sender_connection = {
	.replies = REPLIES_DROP_ON_OVERFLOW,
	.ran_dry = connection_end_with_stream,
	.closed = on_closed,
};

static void on_readable(evutil_socket_t unused, short what, void *context)
{
	pass_replies_on(context);
}

static void on_writable(evutil_socket_t fd, short what, void *context)
{
	struct sender *sender = context;

	evbuffer_write(sender->unsent, fd);
	if (evbuffer_get_length(sender->unsent))
		event_add(sender->writable, NULL);
	else if (sender->ends_stream)
		shutdown(fd, SHUT_WR);
}

static bool connect_sender(struct sender *sender, const struct route *route)
{
	struct event_base *base = sender->actions->base;
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0, ends) < 0)
		return false;
	sender->fd = ends[0];
	sender->connection = connection_open(sender->actions->connections, ends[1],
					     &sender_connection, route, sender->name);
	if (sender->connection) {
		sender->connection->owner = sender;
		sender->connection->traffic = &sender->traffic;
		sender->connection->binding.client.skipped = on_skipped;
		sender->connection->binding.client.may_define_formulas =
			sender->may_define_formulas;
		if (sender->connected)
			sender->connected(&sender->connection->binding.client);
		sender->unsent = evbuffer_new();
		sender->readable =
			event_new(base, sender->fd, EV_READ | EV_PERSIST, on_readable, sender);
		sender->writable = event_new(base, sender->fd, EV_WRITE, on_writable, sender);
		if (sender->unsent && sender->readable && sender->writable &&
		    event_add(sender->readable, NULL) == 0)
			return true;
		sender_finish(sender);
	} else {
		close(sender->fd);
	}
	errno = ENOMEM;
	return false;
}

bool sender_is_busy(const struct sender *sender)
{
	return sender->connection &&
	       (evbuffer_get_length(sender->unsent) || connection_has_unread(sender->connection));
}

bool sender_send(struct sender *sender, const struct route *route, struct evbuffer *bytes,
		 struct refusal *refusal)
{
	if (sender->connection && !SAME(sender->connection->binding.route, *route))
		sender_finish(sender);
	if (!sender->connection && !connect_sender(sender, route))
		return action_refused(refusal, REFUSED_FOR_NOW, "cannot send: %s", strerror(errno));
	evbuffer_add_buffer(sender->unsent, bytes);
	on_writable(sender->fd, EV_WRITE, sender);
	return true;
}

void sender_end_stream(struct sender *sender)
{
	sender->ends_stream = true;
	on_writable(sender->fd, EV_WRITE, sender);
}

void sender_finish(struct sender *sender)
{
	struct connection *connection = sender->connection;

	sender->connection = NULL;
	if (!connection)
		return;
	connection->binding.client.only_looks = true; /* half of a preview must not be shown */
	connection_close(connection);
}
