#include "common/os/control_call.h"

#include "common/clock.h"
#include "common/helpers.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>
#include <unistd.h>

int poll_timeout(int64_t time)
{
	int64_t left = time - clock_now();

	if (time == TIME_NEVER)
		return -1;
	return left <= 0 ? 0 : (int)earlier(left / NS_PER_MS + 1, INT_MAX);
}

/* A socket that was left behind and one that is missing mean the same, and read the same. */
static bool blame_socket(const char *path, struct failure *failure)
{
	if (errno == ENOENT || errno == ECONNREFUSED)
		return failed(failure,
			      "the daemon is not running at %s; start glcdd, or name its socket "
			      "with -S",
			      path);
	if (errno == EAGAIN)
		return failed(failure, CONTROL_TOO_LATE);
	return failed(failure, "cannot reach the daemon at %s: %s%s", path, strerror(errno),
		      errno == EACCES
			      ? "; join the socket's group (glcdd, as installed), and log in again"
			      : "");
}

bool control_call_open(struct control_call *call, const char *path, const char *request,
		       int patience_s, struct failure *failure)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	struct timeval patience = { .tv_sec = patience_s };
	struct iovec line[] = { { (char *)request, strlen(request) }, { (char *)"\n", 1 } };

	*call = (struct control_call){ .fd = -1,
				       .deadline = patience_s ? clock_now() + patience_s * NS_PER_S
							      : TIME_NEVER };
	if (strpbrk(request, "\r\n"))
		return failed(failure, "a name cannot hold a line break");
	if (strlen(path) >= sizeof(address.sun_path))
		return failed(failure, "%s is too long for a socket's path", path);
	memcpy(address.sun_path, path, strlen(path));
	call->fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	/* The timeout is for connect(), which waits while the daemon's backlog is full. */
	if (call->fd < 0 ||
	    setsockopt(call->fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience)) < 0 ||
	    TEMP_FAILURE_RETRY(connect(call->fd, (struct sockaddr *)&address, sizeof(address)))) {
		blame_socket(path, failure);
		control_call_close(call);
		return false;
	}
	/* If this fails, the answer or its absence tells why. */
	sendmsg(call->fd, &(struct msghdr){ .msg_iov = line, .msg_iovlen = ARRAY_SIZE(line) },
		MSG_NOSIGNAL);
	return true;
}

void control_call_close(struct control_call *call)
{
	if (call->fd >= 0)
		close(call->fd);
	call->fd = -1;
}

/* A byte at a time, so that nothing past the line is taken from the socket. */
const char *control_call_next_line(struct control_call *call)
{
	for (;;) {
		char byte;
		ssize_t got = recv(call->fd, &byte, 1, MSG_DONTWAIT);

		if (got <= 0) {
			call->has_ended = got == 0 || errno != EAGAIN;
			return NULL;
		}
		if (byte == '\n')
			break;
		if (call->line_length + 1 < sizeof(call->line))
			call->line[call->line_length++] = byte;
	}
	call->line[call->line_length] = '\0';
	call->line_length = 0;
	return call->line;
}

const char *control_refusal(const char *line)
{
	static const char start[] = "error ";

	return line && strncmp(line, start, strlen(start)) == 0 ? line + strlen(start)
								: "the daemon has gone";
}

bool control_call_await_grant(struct control_call *call, struct failure *failure)
{
	struct pollfd watched = { .fd = call->fd, .events = POLLIN };
	const char *line = NULL;

	while (!line && !call->has_ended) {
		if (poll(&watched, 1, poll_timeout(call->deadline)) == 0)
			return failed(failure, CONTROL_TOO_LATE);
		line = control_call_next_line(call);
	}
	if (!line || strncmp(line, "ok", 2) != 0)
		return failed(failure, "%s", control_refusal(line));
	memmove(call->line, line + 2, strlen(line + 2) + 1);
	call->is_granted = true;
	return true;
}
