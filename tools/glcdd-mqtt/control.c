#include "tools/glcdd-mqtt/control.h"

#include "common/clock.h"
#include "common/helpers.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>
#include <unistd.h>

#define PATIENCE_S 10
#define MAX_ANSWER ((size_t)256 * 1024)

/* Returns the socket, or -1. */
static int send_request(const char *path, const char *line, struct failure *failure)
{
	static const struct timeval patience = { .tv_sec = PATIENCE_S };
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	if (fd >= 0 && setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience)) == 0 &&
	    connect(fd, (struct sockaddr *)&address, sizeof(address)) == 0) {
		/* If this fails, the answer or its absence tells why. */
		dprintf(fd, "%s\n", line);
		return fd;
	}
	if (errno == ENOENT || errno == ECONNREFUSED)
		failure_set(failure, "the daemon is not running");
	else
		failure_set(failure, "cannot reach the daemon: %s%s", strerror(errno),
			    errno == EACCES ? "; join its socket's group" : "");
	if (fd >= 0)
		close(fd);
	return -1;
}

/* Returns what is ready, or 0 once `end` has passed. */
static int await(int fd, short wanted, int64_t end)
{
	struct pollfd watched = { .fd = fd, .events = wanted };

	for (int64_t left; (left = end - clock_now()) > 0;)
		if (poll(&watched, 1, (int)(left / NS_PER_MS) + 1) > 0)
			return watched.revents;
	return 0;
}

/* Takes all that has come, and drops what does not fit. Returns whether the answer has ended. */
static bool take_answer(int fd, char *answer, size_t *used)
{
	char surplus[4096];
	ssize_t got;

	do {
		size_t room = MAX_ANSWER - *used;

		got = room ? recv(fd, answer + *used, room, MSG_DONTWAIT)
			   : recv(fd, surplus, sizeof(surplus), MSG_DONTWAIT);
		if (got > 0 && room)
			*used += got;
	} while (got > 0);
	answer[*used] = '\0';
	return got == 0 || errno != EAGAIN;
}

/*
 * The daemon closes a connection whose replies pile up. So they are read while sending, and the
 * small send buffer keeps it from getting far ahead while this process is not running.
 */
static bool converse(int fd, const char *body, size_t length, char *answer, size_t *used,
		     struct failure *failure)
{
	static const int send_buffer = 4096;
	int64_t end = clock_now() + PATIENCE_S * NS_PER_S;

	setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &send_buffer, sizeof(send_buffer));
	do {
		ssize_t sent = length ? send(fd, body, length, MSG_DONTWAIT | MSG_NOSIGNAL) : 0;

		if (sent > 0) {
			body += sent;
			length -= sent;
		}
		if (!length)
			shutdown(fd, SHUT_WR);
		if (take_answer(fd, answer, used))
			return !length || strncmp(answer, "ok", 2) != 0 ||
			       failed(failure, "the daemon took only a part; its log says why");
	} while (await(fd, POLLIN | (length ? POLLOUT : 0), end));
	return failed(failure, "the daemon took more than %d seconds, and may have done a part",
		      PATIENCE_S);
}

static bool check_first_line(const char *line, struct failure *failure)
{
	static const char refusal[] = "error ";

	if (strncmp(line, "ok", 2) == 0)
		return true;
	if (strncmp(line, refusal, strlen(refusal)) != 0)
		return failed(failure, "the daemon has gone");
	line += strlen(refusal);
	return failed(failure, "%.*s", (int)strcspn(line, "\n"), line);
}

bool control_ask(const char *path, const char *line, const char *body, size_t length,
		 struct reply *reply, struct failure *failure)
{
	static char answer[MAX_ANSWER + 1];
	size_t used = 0;
	int fd = send_request(path, line, failure);

	if (fd < 0)
		return false;

	bool granted = converse(fd, body, length, answer, &used, failure) &&
		       check_first_line(answer, failure);
	const char *line_end = strchrnul(answer, '\n');

	close(fd);
	reply->bytes = line_end + (*line_end == '\n');
	reply->end = answer + used;
	return granted;
}

bool events_open(struct events *events, const char *path, struct failure *failure)
{
	int64_t end = clock_now() + PATIENCE_S * NS_PER_S;
	const char *line = NULL;

	*events = (struct events){ .fd = send_request(path, "events", failure) };
	if (events->fd < 0)
		return false;
	while (!line && events->fd >= 0 && await(events->fd, POLLIN, end))
		line = events_next(events);
	if (line ? check_first_line(line, failure) : failed(failure, "the daemon does not answer"))
		return true;
	events_close(events);
	return false;
}

void events_close(struct events *events)
{
	if (events->fd >= 0)
		close(events->fd);
	events->fd = -1;
}

const char *events_next(struct events *events)
{
	while (events->fd >= 0) {
		char *line = events->lines + events->start;
		size_t held = events->end - events->start;
		char *line_end = memchr(line, '\n', held);

		if (line_end) {
			*line_end = '\0';
			events->start += line_end + 1 - line;
			return line;
		}
		memmove(events->lines, line, held);

		ssize_t got = recv(events->fd, events->lines + held, sizeof(events->lines) - held,
				   MSG_DONTWAIT);

		events->start = 0;
		events->end = held + (got > 0 ? got : 0);
		if (got < 0 && errno == EAGAIN)
			break;
		if (got <= 0)
			events_close(events);
	}
	return NULL;
}
