/* Holds the sockets that wait for one of the server's places, and those that are being closed. */
#ifndef GLCDD_DAEMON_API_HTTP_LOBBY_H
#define GLCDD_DAEMON_API_HTTP_LOBBY_H

#include "common/os/address.h"

#include <event2/event.h>
#include <sys/queue.h>

TAILQ_HEAD(visitors, visitor);

struct lobby {
	/* The owner sets these two. */
	struct event_base *base;
	void (*gave_up)(struct lobby *lobby, const union address *address); /* none came free */

	struct visitors arriving, leaving;
	int count;
};

void lobby_init(struct lobby *lobby);
void lobby_finish(struct lobby *lobby);

/* Takes over `fd` for a short while, so that a burst of requests is served and not refused. */
void lobby_hold(struct lobby *lobby, int fd, const union address *address);
/* Gives back the one that has waited longest, or -1. */
int lobby_next(struct lobby *lobby, union address *address);

/*
 * Takes over `fd`, and throws away what it still sends. Closing with bytes unread would reset the
 * connection, and a client that is still sending its body would never see the refusal.
 */
void lobby_see_off(struct lobby *lobby, int fd);

#endif
