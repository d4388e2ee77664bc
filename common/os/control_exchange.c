/* The daemon closes a connection whose replies pile up, so they are read while sending. */
#include "common/os/control_call.h"

#include "common/clock.h"
#include "common/control.h"
#include "common/helpers.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

struct transfer {
	struct control_call *call;
	struct control_exchange exchange; /* its body is what has yet to be sent */
	char piece[4096];		  /* of `more` */
	bool is_sending; /* the daemon has yet to be told that the body has ended */
	int64_t shut_time;

	enum { IN_REPLY, AFTER_MARK, IN_REASON } reading;
	char reason[512];
	size_t reason_length;
};

static void take_reason(struct transfer *transfer, char byte)
{
	transfer->reading = byte == '\n' ? IN_REPLY : IN_REASON;
	if (byte == '\n') {
		transfer->reason[transfer->reason_length] = '\0';
		transfer->reason_length = 0;
		transfer->exchange.skipped(transfer->exchange.context, transfer->reason);
	} else if (transfer->reason_length + 1 < sizeof(transfer->reason)) {
		transfer->reason[transfer->reason_length++] = byte;
	}
}

/* Hands the reasons on, and leaves only the replies. Returns their length. */
static size_t sift(struct transfer *transfer, char *bytes, size_t length)
{
	size_t kept = 0;

	for (size_t i = 0; i < length; i++) {
		bool is_mark = (uint8_t)bytes[i] == STRICT_MARK;

		if (transfer->reading == IN_REPLY && is_mark) {
			transfer->reading = AFTER_MARK;
		} else if (transfer->reading == IN_REPLY || is_mark) {
			transfer->reading = IN_REPLY;
			bytes[kept++] = bytes[i];
		} else {
			take_reason(transfer, bytes[i]);
		}
	}
	return kept;
}

static bool take_answer(struct transfer *transfer, struct failure *failure)
{
	const struct control_exchange *exchange = &transfer->exchange;
	struct control_call *call = transfer->call;
	char bytes[16384];
	ssize_t got;

	if (!call->is_granted && !control_call_await_grant(call, failure))
		return false;
	while ((got = recv(call->fd, bytes, sizeof(bytes), MSG_DONTWAIT)) > 0) {
		size_t length = exchange->skipped ? sift(transfer, bytes, got) : (size_t)got;

		if (exchange->answered && !exchange->answered(exchange->context, bytes, length))
			return failed(failure, "cannot pass on the daemon's answer: %s",
				      strerror(errno));
	}
	if (got < 0 && errno == EAGAIN)
		return true;
	call->has_ended = true;
	return (got == 0 && !transfer->is_sending) ||
	       failed(failure, "the daemon cut the call short; its log may say why");
}

/* If this fails for good, the answer or its absence tells why. */
static void send_some(struct transfer *transfer)
{
	struct control_exchange *exchange = &transfer->exchange;
	ssize_t sent = send(transfer->call->fd, exchange->body, exchange->length,
			    MSG_DONTWAIT | MSG_NOSIGNAL);

	if (sent > 0) {
		exchange->body = (const char *)exchange->body + sent;
		exchange->length -= sent;
	}
}

static bool read_more(struct transfer *transfer, int fd, struct failure *failure)
{
	struct control_exchange *exchange = &transfer->exchange;
	ssize_t got = read(fd, transfer->piece, sizeof(transfer->piece));

	if (got < 0)
		return failed(failure, "cannot read what is to be sent: %s", strerror(errno));
	exchange->body = transfer->piece;
	exchange->length = got;
	if (!got)
		exchange->more = NULL;
	return true;
}

static void shut_when_due(struct transfer *transfer)
{
	const struct control_exchange *exchange = &transfer->exchange;

	if (!transfer->is_sending || exchange->length || exchange->more)
		return;
	if (transfer->shut_time == TIME_NEVER)
		transfer->shut_time = clock_now() + exchange->linger_ms * NS_PER_MS;
	if (clock_now() < transfer->shut_time)
		return;
	shutdown(transfer->call->fd, SHUT_WR);
	transfer->is_sending = false;
	transfer->shut_time = TIME_NEVER;
}

static bool step(struct transfer *transfer, struct failure *failure)
{
	const struct control_exchange *exchange = &transfer->exchange;
	const struct control_call *call = transfer->call;
	struct pollfd watched[] = {
		{ .fd = call->fd, .events = POLLIN | (exchange->length ? POLLOUT : 0) },
		{ .fd = exchange->more && !exchange->length ? *exchange->more : -1,
		  .events = POLLIN },
	};

	shut_when_due(transfer);

	int ready = poll(watched, ARRAY_SIZE(watched),
			 poll_timeout(earlier(call->deadline, transfer->shut_time)));

	if (ready < 0)
		return errno == EINTR || failed(failure, "cannot wait: %s", strerror(errno));
	if (!ready && clock_now() >= call->deadline)
		return failed(failure, CONTROL_TOO_LATE);
	if (watched[0].revents & ~POLLOUT && !take_answer(transfer, failure))
		return false;
	if (watched[0].revents & POLLOUT)
		send_some(transfer);
	return !watched[1].revents || read_more(transfer, watched[1].fd, failure);
}

bool control_call_exchange(struct control_call *call, struct control_exchange exchange,
			   struct failure *failure)
{
	struct transfer transfer = { .call = call,
				     .exchange = exchange,
				     .is_sending = exchange.body || exchange.more,
				     .shut_time = TIME_NEVER };
	bool good = true;

	while (good && !call->has_ended)
		good = step(&transfer, failure);
	control_call_close(call);
	return good;
}

static bool gather(void *memory, const char *bytes, size_t length)
{
	return memory && fwrite(bytes, 1, length, memory) == length;
}

char *control_call_read_all(struct control_call *call, size_t *length, struct failure *failure)
{
	char *answer = NULL;
	FILE *memory = open_memstream(&answer, length);
	bool whole = control_call_exchange(
		call, (struct control_exchange){ .answered = gather, .context = memory }, failure);

	if (!memory || fclose(memory) != 0)
		whole = failed(failure, "out of memory");
	if (whole)
		return answer;
	free(answer);
	return NULL;
}
