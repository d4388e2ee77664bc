#include "daemon/api/http/client.h"

#include "common/os/log.h"
#include "daemon/os/timer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define BLOCK_BYTES 4096

static void resume(struct http_client *client)
{
	if (!client->suspended)
		return;
	client->suspended = false;
	event_del(client->hang_up);
	mhd.MHD_resume_connection(client->connection);
	timer_after(client->server_run, 0);
}

static void suspend(struct http_client *client)
{
	client->suspended = true;
	mhd.MHD_suspend_connection(client->connection);
}

void http_client_abort(struct http_client *client)
{
	client->aborted = true;
	shutdown(client->fd, SHUT_RDWR);
	resume(client);
}

/*
 * A caller that has gone looks the same as one that has shut its sending side and still waits, as
 * `nc -N` does. So a postponed request is ended only if the server needs its place.
 */
static void on_hang_up(evutil_socket_t fd, short what, void *context)
{
	struct http_client *client = context;

	client->may_have_left = true;
	if (client->streams)
		http_client_abort(client);
	else
		timer_after(client->server_run, 0);
}

static void on_deadline(evutil_socket_t unused, short what, void *context)
{
	struct http_client *client = context;

	if (client->listener && !client->streams && !client->late_code && !client->aborted) {
		client->listener->overdue(client->listener);
		return;
	}
	if (client->streams && !client->aborted)
		log_limited("%s: closed a page that does not keep up", client->name);
	http_client_abort(client);
}

struct http_client *http_client_create(const char *name, int fd, const union address *address,
				       struct event *server_run)
{
	struct event_base *base = event_get_base(server_run);
	struct http_client *client = malloc(sizeof(*client));

	if (!client)
		return NULL;
	*client = (struct http_client){
		.name = name,
		.fd = fd,
		.kept_fd = -1,
		.address = *address,
		.server_run = server_run,
		.body = evbuffer_new(),
		.output = evbuffer_new(),
		.deadline = evtimer_new(base, on_deadline, client),
		.hang_up = event_new(base, fd, EV_READ, on_hang_up, client),
	};
	if (!client->body || !client->output || !client->deadline || !client->hang_up) {
		http_client_destroy(client);
		return NULL;
	}
	timer_after(client->deadline, HTTP_PATIENCE_S * NS_PER_S);
	return client;
}

void http_client_destroy(struct http_client *client)
{
	client->aborted = true;
	if (client->listener)
		client->listener->closed(client->listener);
	if (client->body)
		evbuffer_free(client->body);
	if (client->output)
		evbuffer_free(client->output);
	event_dispose(&client->deadline);
	event_dispose(&client->hang_up);
	free(client->rest);
	free(client);
}

const char *http_client_header(const struct http_client *client, const char *name)
{
	return mhd.MHD_lookup_connection_value(client->connection, MHD_HEADER_KIND, name);
}

const char *http_client_parameter(const struct http_client *client, const char *name)
{
	return mhd.MHD_lookup_connection_value(client->connection, MHD_GET_ARGUMENT_KIND, name);
}

static ssize_t read_output(void *context, uint64_t position, char *bytes, size_t size)
{
	struct http_client *client = context;

	if (client->streams && !client->aborted && !http_client_backlog(client)) {
		evtimer_del(client->deadline);
		client->listener->drained(client->listener);
	}
	if (client->rest && !client->rest->is_complete && !http_client_backlog(client) &&
	    !client->rest->add_piece(client->rest, client->output))
		return MHD_CONTENT_READER_END_WITH_ERROR;
	if (client->aborted)
		return MHD_CONTENT_READER_END_WITH_ERROR;
	if (http_client_backlog(client))
		return evbuffer_remove(client->output, bytes, size);
	if (!client->streams)
		return MHD_CONTENT_READER_END_OF_STREAM;
	/* The library does not watch a suspended connection, so a hang-up is ours to notice. */
	suspend(client);
	event_add(client->hang_up, NULL);
	return 0;
}

static void respond(struct http_client *client, int code, const char *type, uint64_t size)
{
	const char *const headers[][2] = {
		{ "Connection", "close" },
		{ "Cache-Control", "no-store" },
		{ "X-Content-Type-Options", "nosniff" },
		{ "Content-Type", type },
		{ client->header_name, client->header_value },
	};
	struct MHD_Response *response =
		mhd.MHD_create_response_from_callback(size, BLOCK_BYTES, read_output, client, NULL);
	bool whole = response != NULL;

	client->answered = true;
	/* Or version 0.9.75 would send the last chunk of the body that it leaves out. */
	if (whole && client->is_head)
		mhd.MHD_set_response_options(response, MHD_RF_HTTP_VERSION_1_0_ONLY, MHD_RO_END);
	for (size_t i = 0; whole && i < ARRAY_SIZE(headers); i++)
		whole = !headers[i][1] ||
			mhd.MHD_add_response_header(response, headers[i][0], headers[i][1]);
	if (!whole || !mhd.MHD_queue_response(client->connection, code, response))
		http_client_abort(client);
	if (response)
		mhd.MHD_destroy_response(response);
}

void http_client_answer(struct http_client *client, int code, const char *type)
{
	evbuffer_drain(client->body, evbuffer_get_length(client->body));
	if (!client->listener) {
		respond(client, code, type,
			client->rest ? MHD_SIZE_UNKNOWN : http_client_backlog(client));
		return;
	}
	client->late_code = code;
	client->late_type = type;
	timer_after(client->deadline, HTTP_PATIENCE_S * NS_PER_S);
	resume(client);
}

void http_client_postpone(struct http_client *client, struct answer_listener *listener,
			  int patience_s)
{
	client->listener = listener;
	timer_after(client->deadline, patience_s * NS_PER_S);
	http_client_yield(client);
}

/*
 * libmicrohttpd asks again about a request that has no answer. Suspending it at the first asking
 * would lose it: on resuming, the library reads first, and drops a caller that has finished
 * sending.
 */
void http_client_yield(struct http_client *client)
{
	timer_after(client->server_run, 0);
}

void http_client_revisit(struct http_client *client)
{
	if (client->late_code) {
		respond(client, client->late_code, client->late_type, http_client_backlog(client));
	} else {
		suspend(client);
		event_add(client->hang_up, NULL);
	}
}

void http_client_refuse(struct http_client *client, int code, const char *format, ...)
{
	char text[512], escaped[sizeof(text)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	log_escape(escaped, sizeof(escaped), text);
	evbuffer_add_printf(client->output, "%s\n", escaped);
	http_client_answer(client, code, HTTP_PLAIN_TEXT);
}

void http_client_start_stream(struct http_client *client, const char *type,
			      struct answer_listener *listener)
{
	client->listener = listener;
	client->streams = true;
	respond(client, MHD_HTTP_OK, type, MHD_SIZE_UNKNOWN);
}

void http_client_write(struct http_client *client, struct evbuffer *data)
{
	if (!evtimer_pending(client->deadline, NULL))
		timer_after(client->deadline, HTTP_PATIENCE_S * NS_PER_S);
	evbuffer_add_buffer(client->output, data);
	resume(client);
}

size_t http_client_backlog(const struct http_client *client)
{
	return evbuffer_get_length(client->output);
}
