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

/* `echo` and most editors end a text with a line end that is no part of it. */
static size_t drop_line_end(char *text, size_t length)
{
	if (length && text[length - 1] == '\n')
		length -= length > 1 && text[length - 2] == '\r' ? 2 : 1;
	text[length] = '\0';
	return length;
}

void call_run_action(struct call *call, const struct action *action)
{
	struct http_client *client = call->client;
	struct request request = { .actions = call->actions, .answer = client->output };
	char *body = call_body(call, &request.length);

	if (!body)
		return;
	request.body = body;
	request.length = drop_line_end(body, request.length);
	gather_words(call, action->route, request.words);

	bool done = action->run(&request);

	if (!done || action->content == NO_CONTENT) {
		evbuffer_drain(client->output, evbuffer_get_length(client->output));
		call_conclude(call, done, &request.refusal);
	} else if (action->content == JSON) {
		call_answer(call, "application/json", "\n", 1);
	} else {
		http_client_answer(client, MHD_HTTP_OK, HTTP_PLAIN_TEXT);
	}
}
