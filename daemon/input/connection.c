#include "daemon/input/connection.h"

#include "common/os/log.h"
#include "daemon/os/timer.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define PIECE_BYTES 256 /* fed between two looks at the clock */
#define LINGER_NS (10 * NS_PER_S)
/* More than this machine's kernel holds, on the way to a pty or socket, unseen by FIONREAD. */
#define UNSEEN_BYTES (128 * 1024)
/* After a burst this long, a dry socket may only mean that the sender waits for our window. */
#define BURST_BYTES (16 * 1024)
#define BURST_PAUSE_NS (50 * NS_PER_MS)

#define TIME_IS_UP (-1)
#define IS_RESTING (-2)

static void reply(struct client *client, const uint8_t *bytes, size_t length)
{
	struct connection *connection = container_of(client, struct connection, binding.client);
	const struct connection_type *type = connection->type;
	bool first = replies_waiting(&connection->replies) == 0;

	if (connection->overflowed)
		return;
	if ((!first || !type->is_listening || type->is_listening(connection)) &&
	    replies_add(&connection->replies, connection->fd, bytes, length)) {
		if (first)
			event_active(connection->ready, EV_WRITE, 0);
		return;
	}
	if (connection->traffic)
		connection->traffic->replies_dropped += length;
	if (type->replies == REPLIES_CLOSE_ON_OVERFLOW) {
		log_limited("%s: closed, because it does not read its replies", connection->name);
		connection->overflowed = true;
		event_active(connection->ready, EV_WRITE, 0);
	}
}

static bool bind_or_close(struct connection *connection)
{
	if (!binding_update(&connection->binding, connection->pool->screens)) {
		if (connection->state != CONNECTION_RETIRED)
			log_limited("%s: closed, because its screen is gone", connection->name);
		connection_close(connection);
		return false;
	}
	if (connection->type->bound)
		connection->type->bound(connection);
	return true;
}

static void send_replies(struct connection *connection)
{
	replies_flush(&connection->replies, connection->fd);
	if (connection->state == CONNECTION_TURNED_AWAY && !replies_waiting(&connection->replies))
		shutdown(connection->fd, SHUT_WR);
}

/* Closing with bytes unread would reset the connection, and the last replies could be lost. */
static void see_off(struct connection *connection)
{
	connection->binding.client.reply = NULL;
	binding_end(&connection->binding);
	connection->state = CONNECTION_TURNED_AWAY;
	connection->hanging_up = false;
	connection->unread_start = connection->unread_end;
	send_replies(connection);
	timer_after(connection->timer, LINGER_NS);
}

void connection_follow_route(struct connection *connection)
{
	if (binding_is_bound(&connection->binding) && bind_or_close(connection) &&
	    connection->hanging_up)
		see_off(connection);
}

static void turn_away(struct connection *connection, const char *answer)
{
	replies_discard(&connection->replies);
	send(connection->fd, answer, strlen(answer), MSG_NOSIGNAL);
	see_off(connection);
}

static bool hang_up(struct client *client)
{
	struct connection *connection = container_of(client, struct connection, binding.client);

	connection->hanging_up = connection->type->can_hang_up;
	return connection->hanging_up;
}

/* Returns how many bytes there are to feed now, or as read(). */
static ssize_t refill(struct connection *connection)
{
	const struct connection_type *type = connection->type;
	ssize_t length = read(connection->fd, connection->unread, CONNECTION_READ_SIZE);

	if (length <= 0)
		return length;
	connection->read_at = clock_now();

	const char *answer = type->inspect && connection->state != CONNECTION_TURNED_AWAY
				     ? type->inspect(connection, connection->unread, length)
				     : NULL;

	if (answer)
		turn_away(connection, answer);
	connection->unread_start = 0;
	connection->unread_end = connection->state == CONNECTION_TURNED_AWAY ? 0 : length;
	return length;
}

static void feed_piece(struct connection *connection)
{
	const uint8_t *piece = connection->unread + connection->unread_start;
	size_t length =
		min_int((int)(connection->unread_end - connection->unread_start), PIECE_BYTES);

	if (length)
		length = binding_feed(&connection->binding, piece, length);
	connection->unread_start += length;
	connection->bytes_in += length;
	connection->fed_since_pause = true;
	if (connection->traffic)
		connection->traffic->bytes_in += length;
	if (connection->hanging_up)
		see_off(connection);
}

/* A command set may slow a client down, but not while a sync or a reload waits for its bytes. */
static bool is_resting(const struct connection *connection)
{
	int64_t until_us = connection->binding.client.rest_until_us;

	return until_us && connection->state == CONNECTION_OPEN && !connection->caught_up_at &&
	       connection->last_byte == UINT64_MAX && until_us * NS_PER_US > clock_now();
}

/* Returns TIME_IS_UP, IS_RESTING, or why there is no more: errno, or 0 at the end of the stream. */
static int take_input(struct connection *connection, int64_t deadline)
{
	do {
		if (connection->unread_start == connection->unread_end) {
			if (connection->bytes_in >= connection->last_byte)
				return 0;
			if (is_resting(connection))
				return IS_RESTING;

			ssize_t length = refill(connection);

			if (length <= 0)
				return length == 0 ? 0 : errno == EINTR ? TIME_IS_UP : errno;
		}
		feed_piece(connection);
		connection->fed_at = clock_now();
	} while (!connection->overflowed && connection->fed_at < deadline);
	return TIME_IS_UP;
}

static void note_dry(struct connection *connection)
{
	int64_t now = clock_now();

	if (connection->type->bytes_in_flight &&
	    connection->bytes_in - connection->bytes_when_dry >= (uint64_t)BURST_BYTES)
		connection->expects_more_until = now + BURST_PAUSE_NS;
	connection->bytes_when_dry = connection->bytes_in;
	if (now >= connection->expects_more_until)
		connection->caught_up_at = 0;
}

/* False if it had to be closed. */
static bool get_ready_to_read(struct connection *connection)
{
	if (connection->overflowed) {
		connection_close(connection);
		return false;
	}
	return connection->state >= CONNECTION_TURNED_AWAY ||
	       binding_is_bound(&connection->binding) || bind_or_close(connection);
}

static void take_turn(struct turn *turn, int64_t deadline)
{
	struct connection *connection = container_of(turn, struct connection, turn);

	if (!get_ready_to_read(connection))
		return;

	int outcome = take_input(connection, deadline);

	if (outcome == TIME_IS_UP) {
		connection_wake(connection);
		return;
	}
	if (outcome == IS_RESTING) {
		timer_at(connection->timer, connection->binding.client.rest_until_us * NS_PER_US);
		return;
	}
	note_dry(connection);
	connection->type->ran_dry(connection, outcome);
}

static void on_ready(evutil_socket_t fd, short what, void *context)
{
	struct connection *connection = context;
	bool ended = connection->state == CONNECTION_ENDED;

	if (what & EV_WRITE)
		send_replies(connection);
	if (connection->overflowed || (ended && !replies_waiting(&connection->replies)))
		connection_close(connection);
	else if (what & EV_READ && !ended)
		turns_add_signalled(&connection->pool->turns, &connection->turn);
}

static void on_timer(evutil_socket_t unused, short what, void *context)
{
	struct connection *connection = context;

	if (connection->state == CONNECTION_OPEN)
		connection_wake(connection);
	else
		connection_close(connection);
}

struct connection *connection_open(struct connection_pool *pool, int fd,
				   const struct connection_type *type, const struct route *route,
				   const char *name)
{
	struct connection *connection = calloc(1, sizeof(*connection));
	bool replies = type->replies != REPLIES_NONE;
	short events = EV_READ | EV_ET | EV_PERSIST | (replies ? EV_WRITE : 0);

	if (!connection) {
		close(fd);
		return NULL;
	}
	connection->pool = pool;
	connection->fd = fd;
	connection->last_byte = UINT64_MAX;
	connection->turn.take = take_turn;
	connection->binding.client =
		(struct client){ .name = connection->name,
				 .reply = replies ? reply : NULL,
				 .hang_up = hang_up,
				 .may_define_formulas = type->may_define_formulas };
	memcpy(&connection->binding.route, route, sizeof(*route));
	snprintf(connection->name, sizeof(connection->name), "%s", name);
	TAILQ_INSERT_TAIL(&pool->all, connection, link);

	connection->ready = event_new(pool->base, fd, events, on_ready, connection);
	connection->timer = evtimer_new(pool->base, on_timer, connection);
	if (!replies_init(&connection->replies, &pool->reply_bytes) || !connection->ready ||
	    !connection->timer || event_add(connection->ready, NULL) < 0) {
		connection_close(connection);
		return NULL;
	}
	connection->type = type;
	event_active(connection->ready, EV_READ, 0);
	return connection;
}

void connection_close(struct connection *connection)
{
	binding_end(&connection->binding);
	turn_cancel(&connection->turn);
	TAILQ_REMOVE(&connection->pool->all, connection, link);
	event_dispose(&connection->ready);
	event_dispose(&connection->timer);
	replies_finish(&connection->replies);
	if (connection->type && connection->type->closed)
		connection->type->closed(connection);
	close(connection->fd);
	free(connection);
}

void connection_end_with_stream(struct connection *connection, int error)
{
	if (error == EAGAIN)
		return;
	binding_end(&connection->binding);
	connection->state = CONNECTION_ENDED;
	connection->caught_up_at = 0;
	replies_flush(&connection->replies, connection->fd);
	if (error || !replies_waiting(&connection->replies))
		connection_close(connection);
	else
		timer_after(connection->timer, LINGER_NS);
}

static int bytes_in_kernel(const struct connection *connection)
{
	int count;

	return ioctl(connection->fd, FIONREAD, &count) < 0 ? 0 : count;
}

uint64_t connection_end_of_sent(const struct connection *connection)
{
	return connection->bytes_in + CONNECTION_READ_SIZE + bytes_in_kernel(connection) +
	       UNSEEN_BYTES + connection->type->bytes_in_flight;
}

static void stop_at_what_is_sent(struct connection *connection)
{
	if (connection->last_byte == UINT64_MAX)
		connection->last_byte =
			connection->type->leaves_unread ? 0 : connection_end_of_sent(connection);
}

static void close_when_dry(struct connection *connection, int error)
{
	replies_flush(&connection->replies, connection->fd);
	connection_close(connection);
}

void connection_retire(struct connection *connection)
{
	static const struct connection_type retired = { .replies = REPLIES_DROP_ON_OVERFLOW,
							.ran_dry = close_when_dry };

	if (connection->state != CONNECTION_OPEN) {
		connection_close(connection);
		return;
	}
	stop_at_what_is_sent(connection);
	if (connection->type->closed)
		connection->type->closed(connection);
	connection->type = &retired;
	connection->state = CONNECTION_RETIRED;
	connection->owner = connection->traffic = NULL;
	timer_after(connection->timer, LINGER_NS);
	connection_wake(connection);
}

void connection_drain_and_close(struct connection *connection, int64_t deadline)
{
	if (!get_ready_to_read(connection))
		return;
	stop_at_what_is_sent(connection);
	if (binding_is_bound(&connection->binding))
		take_input(connection, deadline);
	close_when_dry(connection, 0);
}

void connection_wake(struct connection *connection)
{
	if (connection->state != CONNECTION_ENDED)
		turns_add_backlog(&connection->pool->turns, &connection->turn);
}

bool connection_has_unread(const struct connection *connection)
{
	return connection->unread_start < connection->unread_end || bytes_in_kernel(connection);
}

void connection_pause(struct connection *connection)
{
	bool was_fed = connection->fed_since_pause;

	connection->fed_since_pause = false;
	if (was_fed && connection->binding.client.screen)
		client_pause(&connection->binding.client);
}
