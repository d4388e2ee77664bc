#include "daemon/input/connections.h"

#include "daemon/os/timer.h"

#define DRAIN_NS (20 * NS_PER_MS) /* for each connection, after the shared time is used up */
#define SHARED_DRAIN_NS (5 * NS_PER_S)
#define PATIENCE_NS (2 * NS_PER_S)

static bool is_busy(struct input_activity *activity)
{
	return turns_are_waiting(&container_of(activity, struct connections, activity)->pool.turns);
}

static int64_t first_to_fall_quiet(struct input_activity *activity, int64_t since)
{
	struct connections *connections = container_of(activity, struct connections, activity);
	const struct connection *connection;
	int64_t first = TIME_NEVER;

	TAILQ_FOREACH (connection, &connections->pool.all, link)
		if (!connection->turn.queue && connection->fed_at >= since)
			first = earlier(first, connection->read_at);
	return first;
}

static void follow_routes(struct subscriber *subscriber)
{
	struct connections *connections =
		container_of(subscriber, struct connections, screens_replaced);

	for (struct connection *each = TAILQ_FIRST(&connections->pool.all), *next; each;
	     each = next) {
		next = TAILQ_NEXT(each, link);
		connection_follow_route(each);
	}
}

bool connections_init(struct connections *connections)
{
	struct connection_pool *pool = &connections->pool;

	TAILQ_INIT(&pool->all);
	connections->activity = (struct input_activity){ is_busy, first_to_fall_quiet };
	notifier_subscribe(&pool->screens->replaced, &connections->screens_replaced, follow_routes);
	return turns_init(&pool->turns, pool->base);
}

void connections_finish(struct connections *connections)
{
	int64_t shared_end = clock_now() + SHARED_DRAIN_NS;

	for (struct connection *each = TAILQ_FIRST(&connections->pool.all), *next; each;
	     each = next) {
		next = TAILQ_NEXT(each, link);
		connection_drain_and_close(each, later(shared_end, clock_now() + DRAIN_NS));
	}
	subscriber_cancel(&connections->screens_replaced);
	turns_finish(&connections->pool.turns);
}

int connections_count(const struct connection_pool *pool, const struct connection_type *type)
{
	const struct connection *connection;
	int count = 0;

	TAILQ_FOREACH (connection, &pool->all, link)
		count += connection->type == type;
	return count;
}

void connections_start_catching_up(struct connections *connections)
{
	struct connection *connection;

	connections->patient_until = clock_now() + PATIENCE_NS;
	TAILQ_FOREACH (connection, &connections->pool.all, link) {
		if (connection->state >= CONNECTION_TURNED_AWAY)
			continue;
		connection->caught_up_at = connection_end_of_sent(connection);
		connection_wake(connection);
	}
	turns_schedule(&connections->pool.turns);
}

int64_t connections_caught_up_time(const struct connections *connections)
{
	const struct connection *connection;
	int64_t time = 0;

	TAILQ_FOREACH (connection, &connections->pool.all, link) {
		if (connection->bytes_in >= connection->caught_up_at ||
		    connection->state >= CONNECTION_TURNED_AWAY)
			continue;
		if (connection->turn.queue)
			return TIME_NEVER;
		time = later(time, connection->expects_more_until);
	}
	return earlier(time, connections->patient_until);
}
