#include "daemon/api/control/follow.h"

#include "common/os/log.h"
#include "daemon/api/value_actions.h"
#include "daemon/os/timer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct follower {
	struct control_stream stream;
	struct control_client *client;
	const char *name;
	struct values_watcher watcher;
	struct event *expiry_timer;
	char *told; /* the last message, since a `set` of the same text is no change */
	size_t told_length;
};

/* For free(), or NULL. */
static char *make_message(const char *name, const struct value *value, bool is_known,
			  size_t *length)
{
	struct failure why;
	char *message = malloc(is_known ? value->length + sizeof("65536\n") : sizeof(why.text));

	if (!message)
		return NULL;
	if (is_known) {
		*length = sprintf(message, "%zu\n", value->length);
		memcpy(message + *length, value->text, value->length);
		*length += value->length;
		return message;
	}

	char *reason = stpcpy(message, "unknown ");

	explain_unknown_value(name, value, &why);
	log_escape(reason, sizeof(why.text) - (reason - message), why.text);
	*length = strlen(message);
	message[(*length)++] = '\n';
	return message;
}

/* A client that does not keep up misses some changes, and gets the newest when it has drained. */
static void tell(struct follower *follower, const struct value *value)
{
	bool is_known = value_is_known(value, clock_now_ms());
	size_t length;
	char *message = control_client_keeps_up(follower->client)
				? make_message(follower->name, value, is_known, &length)
				: NULL;

	timer_at(follower->expiry_timer, is_known && value_expiry_ms(value) != INT64_MAX
						 ? value_expiry_ms(value) * NS_PER_MS
						 : TIME_NEVER);
	if (!message)
		return;
	if (length != follower->told_length || memcmp(message, follower->told, length) != 0)
		evbuffer_add(control_client_output(follower->client), message, length);
	free(follower->told);
	follower->told = message;
	follower->told_length = length;
}

static void look_again(struct control_stream *stream)
{
	struct follower *follower = container_of(stream, struct follower, stream);

	tell(follower, values_find(actions_values(follower->client->actions), follower->name));
}

static void on_expiry(evutil_socket_t unused, short what, void *context)
{
	look_again(context);
}

static void on_touched(struct values_watcher *watcher, const struct value *value)
{
	struct follower *follower = container_of(watcher, struct follower, watcher);

	if (strcasecmp(value->name, follower->name) == 0)
		tell(follower, value);
}

static void close_follower(struct control_stream *stream)
{
	struct follower *follower = container_of(stream, struct follower, stream);

	values_unwatch(&follower->watcher);
	event_dispose(&follower->expiry_timer);
	free(follower->told);
	free(follower);
}

void follow_value(struct control_client *client, const char *const *words)
{
	if (!value_name_is_good(words[0], strlen(words[0])) &&
	    !values_find(actions_values(client->actions), words[0])) {
		control_client_refuse(client, "expected %s", value_name_rule);
		return;
	}

	struct follower *follower = malloc(sizeof(*follower));
	struct event *timer =
		follower ? evtimer_new(client->actions->base, on_expiry, &follower->stream) : NULL;

	if (!timer) {
		free(follower);
		control_client_refuse(client, "out of memory");
		return;
	}
	*follower = (struct follower){ .stream = { .drained = look_again, .close = close_follower },
				       .client = client,
				       .name = words[0],
				       .watcher.touched = on_touched,
				       .expiry_timer = timer };
	client->followed = &follower->stream;
	values_watch(actions_values(client->actions), &follower->watcher);
	evbuffer_add_printf(control_client_output(client), "ok\n");
	look_again(&follower->stream);
}
