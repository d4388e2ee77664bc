#include "daemon/api/http/delivery.h"

#include "common/encoding.h"

#include <stdlib.h>

/* As many as the server has places, so only those whose callers have left can use them up. */
#define MAX_DELIVERIES 24

static void destroy(struct delivery *delivery)
{
	sender_finish(&delivery->sender);
	if (delivery->gathered)
		evbuffer_free(delivery->gathered);
	LIST_REMOVE(delivery, link);
	delivery->all->count--;
	free(delivery);
}

static void on_taken_in(struct sender *sender, bool whole)
{
	struct delivery *delivery = delivery_of(sender);

	if (!delivery->client) {
		destroy(delivery);
	} else if (delivery->is_overdue) {
		return;
	} else if (whole) {
		evbuffer_add_buffer(delivery->client->output, delivery->gathered);
		delivery->type->answer(delivery);
	} else {
		http_client_refuse(delivery->client, MHD_HTTP_SERVICE_UNAVAILABLE,
				   "a reload took the screen away before it had taken in the body");
	}
}

static void on_overdue(struct answer_listener *listener)
{
	struct delivery *delivery = container_of(listener, struct delivery, listener);

	delivery->is_overdue = true;
	http_client_refuse(delivery->client, MHD_HTTP_ACCEPTED,
			   "the screen is still taking in the body; its replies are left out");
}

static void on_client_closed(struct answer_listener *listener)
{
	struct delivery *delivery = container_of(listener, struct delivery, listener);

	delivery->client = NULL;
	if (!delivery->sender.connection)
		destroy(delivery);
}

static struct delivery *create(struct call *call, const struct delivery_type *type)
{
	struct delivery *delivery = malloc(sizeof(*delivery));

	if (!delivery)
		return NULL;
	*delivery = (struct delivery){
		.sender = { .actions = call->actions,
			    .name = call->client->name,
			    .may_define_formulas = call->may_define_formulas,
			    .connected = type->connected,
			    .replied = type->replied,
			    .skipped = type->skipped,
			    .ended = on_taken_in },
		.gathered = evbuffer_new(),
		.type = type,
		.all = call->deliveries,
		.client = call->client,
		.listener = { .overdue = on_overdue, .closed = on_client_closed },
	};
	LIST_INSERT_HEAD(&delivery->all->list, delivery, link);
	delivery->all->count++;
	if (delivery->gathered)
		return delivery;
	destroy(delivery);
	return NULL;
}

/* PowerShell and Notepad write UTF-16. Only a layout's language is sure to be text. */
static void decode_layout(struct call *call, const struct route *route)
{
	struct evbuffer *body = call->client->body;
	size_t length = evbuffer_get_length(body);
	char start[8];

	if (!screens_find(call->actions->screens, route->screen)->config.setup.set->takes_layout ||
	    !encoding_wide_name(start, evbuffer_copyout(body, start, sizeof(start))))
		return;

	const void *bytes = evbuffer_pullup(body, -1);
	char *text = bytes ? encoding_to_utf8(bytes, &length) : NULL;
	size_t old_length = evbuffer_get_length(body);

	if (text && evbuffer_add(body, text, length) == 0)
		evbuffer_drain(body, old_length);
	free(text);
}

static bool send_body(struct call *call, struct sender *sender, struct refusal *refusal)
{
	const char *port = call_parameter(call, "port");
	struct route route;

	if (!action_route(call->actions, call->name, *port ? port : NULL, &route, refusal))
		return false;
	decode_layout(call, &route);
	return sender_send(sender, &route, call->client->body, refusal);
}

void delivery_start(struct call *call, const struct delivery_type *type)
{
	struct refusal refusal;

	if (call->deliveries->count == MAX_DELIVERIES) {
		http_client_refuse(call->client, MHD_HTTP_SERVICE_UNAVAILABLE,
				   "%d earlier bodies still wait for their screens; try again",
				   MAX_DELIVERIES);
		return;
	}

	struct delivery *delivery = create(call, type);

	if (!delivery) {
		call_refuse_for_memory(call);
	} else if (send_body(call, &delivery->sender, &refusal)) {
		sender_end_stream(&delivery->sender);
		http_client_postpone(call->client, &delivery->listener, HTTP_PATIENCE_S);
	} else {
		destroy(delivery);
		call_refuse(call, &refusal);
	}
}

void deliveries_finish(struct deliveries *deliveries)
{
	for (struct delivery *each = LIST_FIRST(&deliveries->list), *next; each; each = next) {
		next = LIST_NEXT(each, link);
		destroy(each);
	}
}
