/*
 * Listening sockets. They change addresses in the steps of a reload (see daemon/daemon.c), and
 * survive a lack of descriptors without a busy loop.
 */
#ifndef GLCDD_DAEMON_OS_LISTENER_H
#define GLCDD_DAEMON_OS_LISTENER_H

#include "common/os/address.h"
#include "common/os/problem.h"

#include <event2/event.h>
#include <sys/queue.h>

/* One socket for each of an endpoint's addresses. */
struct listener_sockets {
	struct endpoint asked;
	struct endpoint endpoint; /* the same, unless a wildcard had to be spelt out */
	bool follows_machine;	  /* and then it changes with the machine's addresses */
	struct evconnlistener *sockets[ENDPOINT_ROOM];
	bool awaited[ENDPOINT_ROOM]; /* not to be had yet */
};

/* Starts zeroed. */
struct listener {
	/* The owner sets these three. `fd` is non-blocking, and is the callback's to close. */
	struct event_base *base;
	const char *name;
	void (*accepted)(struct listener *listener, int fd, const union address *client_address);

	struct listener_sockets running;
	struct listener_sockets *prepared;
	struct problem problem;
	struct event *retry_timer, *follow_timer;
	bool starved, paused;
	LIST_ENTRY(listener) link;
};

/*
 * Gets the sockets for `asked`, but accepts nobody on them yet. One that any of our listeners
 * has is shared, and one that overlaps with ours is awaited until that is closed. Whatever the
 * result, listener_commit() or listener_abort() is due.
 */
bool listener_prepare(struct listener *listener, const struct endpoint *asked,
		      struct failure *failure);
void listener_commit(struct listener *listener);
void listener_abort(struct listener *listener);

/* In place of all that: takes over a bound socket of any family, even when it fails. */
bool listener_adopt(struct listener *listener, int fd, struct failure *failure);

/* Closes the sockets. The listener may be used again. */
void listener_finish(struct listener *listener);

#endif
