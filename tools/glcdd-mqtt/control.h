/*
 * The bridge's side of the control socket. Unlike request.h it prints nothing, and no wait is
 * longer than some seconds: the bridge outlives the daemon, and the broker must be answered.
 */
#ifndef GLCDD_TOOLS_GLCDD_MQTT_CONTROL_H
#define GLCDD_TOOLS_GLCDD_MQTT_CONTROL_H

#include "common/failure.h"

#include <stddef.h>

/* What followed the "ok" line, and then a NUL. It is cut if very long, and lasts one request. */
struct reply {
	const char *bytes, *end;
};

/* Makes one request on a connection of its own, and waits until the daemon is done with it. */
bool control_ask(const char *path, const char *line, const char *body, size_t length,
		 struct reply *reply, struct failure *failure);

/* The answer to `events`. */
struct events {
	int fd; /* -1 while closed */
	char lines[4096];
	size_t start, end;
};

bool events_open(struct events *events, const char *path, struct failure *failure);
void events_close(struct events *events);
/* The next line that has come, or NULL. It closes `events` once the daemon has gone. */
const char *events_next(struct events *events);

#endif
