/*
 * A call on the daemon's control socket: one connection, one request, and its answer. Nothing
 * here prints. No wait outlasts the call's deadline.
 */
#ifndef GLCDD_COMMON_OS_CONTROL_CALL_H
#define GLCDD_COMMON_OS_CONTROL_CALL_H

#include "common/failure.h"

#include <stddef.h>
#include <stdint.h>

#define CONTROL_TOO_LATE "the daemon did not answer in time"

struct control_call {
	int fd;		  /* -1 while closed */
	int64_t deadline; /* the caller may move it, also to TIME_NEVER */
	bool is_granted;
	bool has_ended;	 /* the daemon has closed the connection */
	char line[1024]; /* the last line read, cut to fit. Of "ok ...", what follows the "ok". */
	size_t line_length;
};

/* Connects, and sends the request's line. With a `patience_s` of 0 there is no deadline. */
bool control_call_open(struct control_call *call, const char *path, const char *request,
		       int patience_s, struct failure *failure);
/* Harmless if it is closed. */
void control_call_close(struct control_call *call);

/* Waits for the answer's first line. If that is a refusal, `failure` has the daemon's reason. */
bool control_call_await_grant(struct control_call *call, struct failure *failure);
/* Does not wait. Returns the next line if all of it has come, or else NULL. */
const char *control_call_next_line(struct control_call *call);
/* Returns the reason in a line "error REASON". Any other line, or NULL, means a lost daemon. */
const char *control_refusal(const char *line);

/* All that passes after the request's line. Each member may be left out. */
struct control_exchange {
	const void *body; /* with neither this nor `more`, the sending side stays open */
	size_t length;
	const int *more; /* a descriptor, all of which is sent after the body */
	int linger_ms;	 /* how long to wait before the daemon is told that the body has ended */

	/* Takes the next piece of the answer. It fails by returning false, with errno set. */
	bool (*answered)(void *context, const char *bytes, size_t length);
	/* For `open-strict`: takes the reason for each skipped command. */
	void (*skipped)(void *context, const char *reason);
	void *context;
};

/* These two go on until the daemon ends the call, granted yet or not, and then close it. */
bool control_call_exchange(struct control_call *call, struct control_exchange exchange,
			   struct failure *failure);
/* Returns the answer with a NUL after it, for free(), or NULL. */
char *control_call_read_all(struct control_call *call, size_t *length, struct failure *failure);

/* Returns the milliseconds until `time`, as poll() takes them. */
int poll_timeout(int64_t time);

#endif
