#include "daemon/api/control/client.h"

#include "common/os/log.h"
#include "daemon/api/control/strict.h"
#include "daemon/os/timer.h"

#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MAX_CLIENTS 64

static const struct timeval patience = { .tv_sec = 10 };

static const struct connection_type control_connection = {
	.replies = REPLIES_CLOSE_ON_OVERFLOW,
	.ran_dry = connection_end_with_stream,
	.closed = strict_end,
};

/* Returns the socket, still open. */
static int dissolve(struct control_client *client)
{
	int fd = bufferevent_getfd(client->stream);

	subscriber_cancel(&client->next_change);
	if (client->followed)
		client->followed->close(client->followed);
	event_dispose(&client->next_pass);
	screens_remove_tracer(client->actions->screens, &client->tracer);
	sync_cancel(&client->waiter);
	bufferevent_disable(client->stream, EV_READ | EV_WRITE);
	bufferevent_setfd(client->stream, -1);
	bufferevent_free(client->stream);
	LIST_REMOVE(client, link);
	free(client->request.rest);
	free(client->line);
	free(client);
	return fd;
}

void control_client_close(struct control_client *client)
{
	close(dissolve(client));
}

struct evbuffer *control_client_output(struct control_client *client)
{
	return bufferevent_get_output(client->stream);
}

bool control_client_keeps_up(struct control_client *client)
{
	return evbuffer_get_length(control_client_output(client)) < (size_t)REPLIES_MAX_BYTES;
}

void control_client_end(struct control_client *client)
{
	client->answered = true;
	subscriber_cancel(&client->next_change);
	bufferevent_disable(client->stream, EV_READ);
	bufferevent_set_timeouts(client->stream, NULL, &patience);
}

void control_client_succeed(struct control_client *client, const char *text)
{
	evbuffer_add_printf(control_client_output(client), "ok\n%s", text);
	control_client_end(client);
}

void control_client_refuse(struct control_client *client, const char *format, ...)
{
	char text[2 * CONTROL_MAX_REQUEST], escaped[sizeof(text)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	log_escape(escaped, sizeof(escaped), text);
	evbuffer_add_printf(control_client_output(client), "error %s\n", escaped);
	control_client_end(client);
}

void control_client_become_connection(struct control_client *client, const struct route *route,
				      bool is_strict, bool may_define_formulas)
{
	struct connection_pool *pool = client->actions->connections;
	uint8_t early[CONTROL_MAX_REQUEST];
	size_t length = bufferevent_read(client->stream, early, sizeof(early));
	struct connection *connection =
		connection_open(pool, dissolve(client), &control_connection, route, "glcdctl");

	if (!connection)
		return;
	connection->binding.client.may_define_formulas = may_define_formulas;
	replies_add(&connection->replies, connection->fd, "ok\n", 3);
	replies_flush(&connection->replies, connection->fd);
	memcpy(connection->unread, early, length);
	connection->unread_end = length;
	if (is_strict)
		strict_begin(connection);
}

static void run_action(evutil_socket_t unused, short what, void *context)
{
	struct control_client *client = context;
	struct request *request = &client->request;

	request->actions = client->actions;
	request->refusal.kind = REFUSED_BAD_REQUEST;
	request->answer = evbuffer_new();
	if (!request->answer || !request->body) {
		control_client_refuse(client, "out of memory");
	} else if (client->action(request)) {
		control_client_succeed(client, "");
		evbuffer_add_buffer(control_client_output(client), request->answer);
	} else if (request->refusal.kind == REFUSED_THIS_PASS) {
		bufferevent_disable(client->stream, EV_READ);
		timer_after(client->next_pass, 0);
	} else {
		control_client_refuse(client, "%s", request->refusal.why.text);
	}
	if (request->answer)
		evbuffer_free(request->answer);
}

void control_client_run(struct control_client *client, bool (*action)(struct request *request),
			bool has_body)
{
	client->action = action;
	client->awaits_body = has_body;
	if (has_body) {
		bufferevent_setwatermark(client->stream, EV_READ, 0, CONTROL_MAX_BODY + 1);
		bufferevent_set_timeouts(client->stream, &patience, NULL);
	} else {
		client->request.body = "";
		run_action(-1, 0, client);
	}
}

static void take_body(struct control_client *client)
{
	struct evbuffer *input = bufferevent_get_input(client->stream);

	client->request.length = evbuffer_get_length(input);
	evbuffer_unfreeze(input, false);
	if (evbuffer_add(input, "", 1) == 0)
		client->request.body = (const char *)evbuffer_pullup(input, -1);
	run_action(-1, 0, client);
}

static void on_read(struct bufferevent *stream, void *context)
{
	struct control_client *client = context;
	struct evbuffer *input = bufferevent_get_input(stream);

	if (client->awaits_body) {
		if (evbuffer_get_length(input) > CONTROL_MAX_BODY)
			control_client_refuse(client, "expected at most %d bytes of text",
					      VALUE_MAX_LENGTH);
		return;
	}
	if (client->line) {
		evbuffer_drain(input, evbuffer_get_length(input));
		return;
	}
	client->line = evbuffer_readln(input, NULL, EVBUFFER_EOL_CRLF);
	if (client->line) {
		bufferevent_set_timeouts(stream, NULL, NULL);
		client->all->requested(client, client->line);
	} else if (evbuffer_get_length(input) >= CONTROL_MAX_REQUEST) {
		control_client_refuse(client, "a request is one line of under %d bytes",
				      CONTROL_MAX_REQUEST);
	}
}

static void on_written(struct bufferevent *stream, void *context)
{
	struct control_client *client = context;
	struct long_answer *rest = client->request.rest;

	if (rest && !rest->is_complete && rest->add_piece(rest, control_client_output(client)))
		return;
	if (client->answered)
		control_client_close(client);
	else if (client->followed)
		client->followed->drained(client->followed);
}

/* A client that only shut its sending side, as `nc -N` does, still gets its answer. */
static void on_event(struct bufferevent *stream, short what, void *context)
{
	struct control_client *client = context;

	if (what & BEV_EVENT_EOF && client->awaits_body)
		take_body(client);
	else if (what & BEV_EVENT_EOF && client->next_change.subscribed)
		client->next_change.notified(&client->next_change);
	else if (what & BEV_EVENT_EOF && !client->line &&
		 evbuffer_get_length(bufferevent_get_input(stream)))
		control_client_refuse(client, "a request ends with a newline");
	else if (!(what & BEV_EVENT_EOF) || !client->waiter.round)
		control_client_close(client);
}

static bool has_room(const struct control_clients *all)
{
	const struct control_client *client;
	int count = connections_count(all->actions->connections, &control_connection);

	LIST_FOREACH (client, &all->list, link)
		count++;
	return count < MAX_CLIENTS;
}

void control_client_open(struct control_clients *all, int fd)
{
	static const char refusal[] = "error too many clients on the control socket\n";

	if (!has_room(all)) {
		log_limited("control socket: refused a client, as there are %d already",
			    MAX_CLIENTS);
		send(fd, refusal, strlen(refusal), MSG_NOSIGNAL);
		close(fd);
		return;
	}

	struct control_client *client = calloc(1, sizeof(*client));

	if (client)
		client->next_pass = evtimer_new(all->actions->base, run_action, client);
	if (client && client->next_pass)
		client->stream = bufferevent_socket_new(all->actions->base, fd, 0);
	if (!client || !client->stream) {
		log_limited("control socket: refused a client: out of memory");
		if (client)
			event_dispose(&client->next_pass);
		free(client);
		close(fd);
		return;
	}
	client->all = all;
	client->actions = all->actions;
	LIST_INSERT_HEAD(&all->list, client, link);
	bufferevent_setcb(client->stream, on_read, on_written, on_event, client);
	bufferevent_setwatermark(client->stream, EV_READ, 0, CONTROL_MAX_REQUEST);
	bufferevent_set_timeouts(client->stream, &patience, NULL);
	bufferevent_enable(client->stream, EV_READ);
}
