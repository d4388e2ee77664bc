/*
 * Whether the daemon is there, and its events. A frozen daemon keeps its sockets open, so it is
 * also asked a question every few seconds.
 */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_DAEMON_LINK_H
#define GLCDD_TOOLS_GLCDD_MQTT_DAEMON_LINK_H

#include "common/os/control_call.h"
#include "common/os/problem.h"

#include <poll.h>

#define DAEMON_LINK_WATCHES 2

/* Starts as DAEMON_LINK_CLOSED. */
struct daemon_link {
	struct control_call events, question;
	int64_t due; /* of the next try to connect, or of the next question */
	struct problem problem;
};

#define DAEMON_LINK_CLOSED                                                                         \
	{                                                                                          \
		.events.fd = -1, .question.fd = -1                                                 \
	}

bool daemon_link_is_up(const struct daemon_link *link);
void daemon_link_close(struct daemon_link *link);

/* Does what is due, and logs any change. Returns whether a daemon that was away is back. */
bool daemon_link_serve(struct daemon_link *link, const char *path);
/* The next line of `events` that has come, or NULL. This may find that the link is down. */
const char *daemon_link_next_event(struct daemon_link *link);

/* Those two are due once one of `watches` is ready, or at the time that this returns. */
int64_t daemon_link_watch(const struct daemon_link *link,
			  struct pollfd watches[DAEMON_LINK_WATCHES]);

#endif
