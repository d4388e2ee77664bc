/* Sends bytes that the daemon has in hand to a screen, on a connection that takes its turns. */
#ifndef GLCDD_DAEMON_API_SENDER_H
#define GLCDD_DAEMON_API_SENDER_H

#include "daemon/api/actions.h"

#include <event2/buffer.h>

/* Starts zeroed. */
struct sender {
	/* The owner sets this first group. Only ended() may finish or free the sender. */
	struct actions *actions;
	const char *name; /* for traces and the log */
	bool may_define_formulas;
	/* Optional: may set more of a new connection's client, before anything is fed to it. */
	void (*connected)(struct client *client);
	void (*replied)(struct sender *sender, const uint8_t *bytes, size_t length);
	void (*skipped)(struct sender *sender, const char *why);
	/* Optional: called after the last reply. `whole` is false if the screen went away first. */
	void (*ended)(struct sender *sender, bool whole);

	struct connection *connection; /* NULL until the first send, and once it has ended */
	struct traffic traffic;
	int fd;			 /* our end of the connection */
	struct evbuffer *unsent; /* what `fd` has had no room for yet */
	bool ends_stream;
	struct event *readable, *writable;
};

static inline struct sender *sender_of(struct client *client)
{
	return container_of(client, struct connection, binding.client)->owner;
}

/* Empties `bytes`. The connection, and so the client's state, stays while `route` is the same. */
bool sender_send(struct sender *sender, const struct route *route, struct evbuffer *bytes,
		 struct refusal *refusal);
/* After a send: the stream ends with those bytes. */
void sender_end_stream(struct sender *sender);
/* Whether bytes still wait for their turn. */
bool sender_is_busy(const struct sender *sender);
/* Drops the bytes that wait, and does not call ended(). */
void sender_finish(struct sender *sender);

#endif
