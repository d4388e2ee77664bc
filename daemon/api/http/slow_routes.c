#include "daemon/api/http/slow_routes.h"

#include "common/os/log.h"
#include "common/os/png.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX_REASONS 100

/*
 * A body on its way to a screen. The client's output gathers the screen's replies. Once a command
 * has been skipped, it gathers the reasons for skipping instead.
 */
struct delivery {
	struct http_client *client;
	struct answer_listener listener;
	struct sender sender;
	uint64_t skipped, bytes_left_out;
	char header[24];
};

static void on_replied(struct sender *sender, const uint8_t *bytes, size_t length)
{
	struct delivery *delivery = container_of(sender, struct delivery, sender);
	struct evbuffer *output = delivery->client->output;

	if (delivery->skipped)
		return;
	if (delivery->bytes_left_out || evbuffer_get_length(output) + length > REPLIES_MAX_BYTES ||
	    evbuffer_add(output, bytes, length) < 0)
		delivery->bytes_left_out += length;
}

static void on_skipped(struct sender *sender, const char *why)
{
	struct delivery *delivery = container_of(sender, struct delivery, sender);
	struct evbuffer *output = delivery->client->output;
	char line[1024];

	if (delivery->skipped++ == 0)
		evbuffer_drain(output, evbuffer_get_length(output));
	if (delivery->skipped > MAX_REASONS)
		return;
	log_escape(line, sizeof(line), why);
	evbuffer_add_printf(output, "%s\n", line);
}

static void answer_with_replies(struct delivery *delivery)
{
	struct http_client *client = delivery->client;
	uint64_t left_out = delivery->bytes_left_out + delivery->sender.traffic.replies_dropped;

	if (left_out) {
		snprintf(delivery->header, sizeof(delivery->header), "%" PRIu64, left_out);
		client->header_name = "Reply-Bytes-Dropped";
		client->header_value = delivery->header;
	}
	http_client_answer(client, MHD_HTTP_OK, HTTP_PLAIN_TEXT);
}

static void on_taken_in(struct sender *sender, bool whole)
{
	struct delivery *delivery = container_of(sender, struct delivery, sender);
	struct http_client *client = delivery->client;

	if (!whole) {
		evbuffer_drain(client->output, http_client_backlog(client));
		http_client_refuse(client, MHD_HTTP_SERVICE_UNAVAILABLE,
				   "a reload took the screen away before it had taken in the body");
	} else if (delivery->skipped) {
		if (delivery->skipped > MAX_REASONS)
			evbuffer_add_printf(client->output, "and %" PRIu64 " more\n",
					    delivery->skipped - MAX_REASONS);
		http_client_answer(client, MHD_HTTP_BAD_REQUEST, HTTP_PLAIN_TEXT);
	} else {
		answer_with_replies(delivery);
	}
}

static void end_delivery(struct answer_listener *listener)
{
	struct delivery *delivery = container_of(listener, struct delivery, listener);

	sender_finish(&delivery->sender);
	free(delivery);
}

void route_post_screen(struct call *call)
{
	struct delivery *delivery = malloc(sizeof(*delivery));
	const char *port = call_parameter(call, "port");
	struct refusal refusal;
	struct route route;

	if (!delivery) {
		call_refuse_for_memory(call);
		return;
	}
	*delivery = (struct delivery){ .client = call->client,
				       .listener.closed = end_delivery,
				       .sender = { .actions = call->actions,
						   .name = call->client->name,
						   .replied = on_replied,
						   .skipped = on_skipped,
						   .ended = on_taken_in } };
	if (action_route(call->actions, call->name, *port ? port : NULL, &route, &refusal) &&
	    sender_send(&delivery->sender, &route, call->client->body, &refusal)) {
		sender_end_stream(&delivery->sender);
		http_client_postpone(call->client, &delivery->listener);
	} else {
		end_delivery(&delivery->listener);
		call_refuse(call, &refusal);
	}
}

/* A screenshot waits until all that was sent is on the glass, as that of glcdctl does. */
struct exposure {
	struct call call;
	struct answer_listener listener;
	struct sync_waiter waiter;
};

/* The result is ignored: there is a picture to give even if the panel does not answer. */
static void on_synced(struct sync_waiter *waiter, enum sync_result result)
{
	struct call *call = &container_of(waiter, struct exposure, waiter)->call;
	size_t length = 0;
	void *png = png_encode(action_screenshot(call->actions), &length);

	if (png)
		call_answer(call, "image/png", png, length);
	else
		call_refuse_for_memory(call);
	free(png);
}

static void end_exposure(struct answer_listener *listener)
{
	struct exposure *exposure = container_of(listener, struct exposure, listener);

	sync_cancel(&exposure->waiter);
	free(exposure);
}

void route_get_screenshot(struct call *call)
{
	struct exposure *exposure = malloc(sizeof(*exposure));

	if (!exposure) {
		call_refuse_for_memory(call);
		return;
	}
	*exposure = (struct exposure){ *call, { .closed = end_exposure }, { .done = on_synced } };
	http_client_postpone(call->client, &exposure->listener);
	sync_wait(call->actions->sync, &exposure->waiter);
}
