#include "daemon/api/http/call.h"

#include <stdio.h>
#include <string.h>

const char *call_parameter(const struct call *call, const char *name)
{
	const char *value = http_client_parameter(call->client, name);

	return value ? value : "";
}

void call_refuse(struct call *call, const struct refusal *refusal)
{
	static const int codes[] = { [REFUSED_BAD_REQUEST] = MHD_HTTP_BAD_REQUEST,
				     [REFUSED_UNKNOWN_NAME] = MHD_HTTP_NOT_FOUND,
				     [REFUSED_FOR_NOW] = MHD_HTTP_SERVICE_UNAVAILABLE };

	http_client_refuse(call->client, codes[refusal->kind], "%s", refusal->why.text);
}

void call_conclude(struct call *call, bool done, const struct refusal *refusal)
{
	if (done)
		http_client_answer(call->client, MHD_HTTP_NO_CONTENT, NULL);
	else
		call_refuse(call, refusal);
}

void call_refuse_for_memory(struct call *call)
{
	http_client_refuse(call->client, MHD_HTTP_SERVICE_UNAVAILABLE, "out of memory");
}

void call_answer(struct call *call, const char *type, const void *bytes, size_t length)
{
	if (evbuffer_add(call->client->output, bytes, length) == 0)
		http_client_answer(call->client, MHD_HTTP_OK, type);
	else
		call_refuse_for_memory(call);
}

char *call_body(struct call *call, size_t *length)
{
	struct evbuffer *body = call->client->body;

	*length = evbuffer_get_length(body);

	char *bytes = evbuffer_add(body, "", 1) == 0 ? (char *)evbuffer_pullup(body, -1) : NULL;

	if (!bytes)
		call_refuse_for_memory(call);
	return bytes;
}

static void gather_words(const struct call *call, const char *route, const char **words)
{
	char key[32];

	if (*call->name)
		*words++ = call->name;
	for (const char *at = strchr(route, '?'); at; at = strchr(at + 1, '&')) {
		snprintf(key, sizeof(key), "%.*s", (int)strcspn(at + 1, "&"), at + 1);
		*words++ = http_client_parameter(call->client, key);
	}
}

void call_run_action(struct call *call, const struct action *action)
{
	struct http_client *client = call->client;
	struct request request = { .actions = call->actions,
				   .ticket = client->ticket,
				   .answer = client->output };

	request.body = call_body(call, &request.length);
	if (!request.body)
		return;
	gather_words(call, action->route, request.words);

	bool done = action->run(&request);

	client->ticket = request.ticket;
	client->rest = request.rest;
	if (!done && request.refusal.kind == REFUSED_THIS_PASS) {
		http_client_yield(client);
	} else if (!done || action->content == NO_CONTENT) {
		evbuffer_drain(client->output, evbuffer_get_length(client->output));
		call_conclude(call, done, &request.refusal);
	} else if (action->content == JSON) {
		call_answer(call, "application/json", "\n", !client->rest);
	} else {
		http_client_answer(client, MHD_HTTP_OK,
				   action->content == PNG ? "image/png" : HTTP_PLAIN_TEXT);
	}
}
