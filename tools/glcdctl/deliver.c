/* A connection to a screen. Replies are read while sending, or the daemon would close it. */
#include "tools/glcdctl/request.h"

#include "common/clock.h"
#include "daemon/api/control/strict.h"
#include "tools/glcdctl/glcdctl.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

struct transfer {
	struct delivery delivery;
	int fd;
	int64_t shut_at;
	bool shut, closed;
	uint8_t buffer[4096];

	/* Of a strict connection. */
	enum { IN_REPLY, AFTER_MARK, IN_REASON } reading;
	char reason[512];
	size_t reason_length;
	bool has_skipped;
};

static void take_reason(struct transfer *transfer, char byte)
{
	transfer->reading = byte == '\n' ? IN_REPLY : IN_REASON;
	if (byte == '\n') {
		complain("skipped: %.*s", (int)transfer->reason_length, transfer->reason);
		transfer->has_skipped = true;
		transfer->reason_length = 0;
	} else if (transfer->reason_length < sizeof(transfer->reason)) {
		transfer->reason[transfer->reason_length++] = byte;
	}
}

/* Prints the reasons, and leaves only the replies. Returns their length. */
static size_t sift(struct transfer *transfer, uint8_t *bytes, size_t length)
{
	size_t kept = 0;

	for (size_t i = 0; i < length; i++) {
		bool is_mark = bytes[i] == STRICT_MARK;

		if (transfer->reading == IN_REPLY && is_mark) {
			transfer->reading = AFTER_MARK;
		} else if (transfer->reading == IN_REPLY || is_mark) {
			transfer->reading = IN_REPLY;
			bytes[kept++] = bytes[i];
		} else {
			take_reason(transfer, (char)bytes[i]);
		}
	}
	return kept;
}

static bool take_replies(struct transfer *transfer)
{
	uint8_t replies[16384];
	ssize_t length;

	while ((length = recv(transfer->fd, replies, sizeof(replies), MSG_DONTWAIT)) > 0) {
		size_t kept = transfer->delivery.is_strict ? sift(transfer, replies, length)
							   : (size_t)length;

		if (fwrite(replies, 1, kept, stdout) != kept || fflush(stdout) != 0)
			return false;
	}
	transfer->closed = length == 0;
	if (transfer->closed && !transfer->shut)
		errno = EPIPE;
	return transfer->closed ? transfer->shut : errno == EAGAIN;
}

static bool send_some(struct transfer *transfer)
{
	struct delivery *delivery = &transfer->delivery;
	ssize_t length =
		send(transfer->fd, delivery->bytes, delivery->length, MSG_DONTWAIT | MSG_NOSIGNAL);

	if (length < 0)
		return errno == EAGAIN;
	delivery->bytes += length;
	delivery->length -= length;
	return true;
}

static bool read_more(struct transfer *transfer)
{
	struct delivery *delivery = &transfer->delivery;
	ssize_t length = read(delivery->more_fd, transfer->buffer, sizeof(transfer->buffer));

	if (length < 0)
		return false;
	delivery->bytes = transfer->buffer;
	delivery->length = length;
	if (!length)
		delivery->more_fd = -1;
	return true;
}

/* Returns how many milliseconds poll() may wait. */
static int shut_when_done(struct transfer *transfer)
{
	const struct delivery *delivery = &transfer->delivery;

	if (delivery->length || delivery->more_fd >= 0 || transfer->shut)
		return -1;
	if (!transfer->shut_at)
		transfer->shut_at = clock_now() + delivery->listen_ms * NS_PER_MS;

	int64_t left_ms = (transfer->shut_at - clock_now()) / NS_PER_MS;

	if (left_ms > 0)
		return (int)left_ms;
	shutdown(transfer->fd, SHUT_WR);
	transfer->shut = true;
	return -1;
}

static bool step(struct transfer *transfer)
{
	const struct delivery *delivery = &transfer->delivery;
	struct pollfd watched[] = {
		{ .fd = transfer->fd, .events = POLLIN | (delivery->length ? POLLOUT : 0) },
		{ .fd = delivery->length ? -1 : delivery->more_fd, .events = POLLIN },
	};

	if (poll(watched, ARRAY_SIZE(watched), shut_when_done(transfer)) < 0)
		return errno == EINTR;
	return (!(watched[0].revents & ~POLLOUT) || take_replies(transfer)) &&
	       (!(watched[0].revents & POLLOUT) || send_some(transfer)) &&
	       (!watched[1].revents || read_more(transfer));
}

bool deliver(struct delivery delivery)
{
	struct answer answer;

	if (!request(&answer, USUAL_PATIENCE_S, "%s %s%s",
		     delivery.is_strict ? "open-strict" : "open", delivery.screen,
		     delivery.bus_port ? " bus" : ""))
		return false;

	struct transfer transfer = { .delivery = delivery, .fd = answer.fd };
	bool good = true;

	while (good && !transfer.closed)
		good = step(&transfer);
	if (!good)
		complain("sending to %s was cut short: %s", delivery.screen, strerror(errno));
	close(answer.fd);
	return good && !transfer.has_skipped;
}

bool daemon_send(const char *screen, const void *bytes, size_t length)
{
	return deliver((struct delivery){
		.screen = screen, .bytes = bytes, .length = length, .more_fd = -1 });
}
