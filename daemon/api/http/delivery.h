/*
 * A request's body on its way to a screen, on a connection of its own. It runs to its end even if
 * the caller leaves, since half of a body would be a wrong picture.
 */
#ifndef GLCDD_DAEMON_API_HTTP_DELIVERY_H
#define GLCDD_DAEMON_API_HTTP_DELIVERY_H

#include "daemon/api/http/call.h"

/* Starts zeroed. */
struct deliveries {
	LIST_HEAD(, delivery) list;
	int count;
};

struct delivery {
	struct sender sender;
	struct evbuffer *gathered; /* for the route: it becomes the body of the answer */
	uint64_t skipped, bytes_left_out;
	char header[24];

	const struct delivery_type *type;
	struct deliveries *all;
	struct http_client *client; /* NULL once it has gone */
	struct answer_listener listener;
	bool is_overdue;
	LIST_ENTRY(delivery) link;
};

struct delivery_type {
	/* As in struct sender. */
	void (*connected)(struct client *client);
	void (*replied)(struct sender *sender, const uint8_t *bytes, size_t length);
	void (*skipped)(struct sender *sender, const char *why);
	/* The screen has taken in all of the body, and the client's output has what was gathered.
	 */
	void (*answer)(struct delivery *delivery);
};

/* Sends the body to the screen that the call names, and sees to it that the call is answered. */
void delivery_start(struct call *call, const struct delivery_type *type);
/* Drops what is still under way. Every client must have ended. */
void deliveries_finish(struct deliveries *deliveries);

static inline struct delivery *delivery_of(struct sender *sender)
{
	return container_of(sender, struct delivery, sender);
}

#endif
