#include "daemon/api/http/tab_routes.h"

#include "proto/text/escapes.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#define NONCE_MARK "@NONCE@"

extern const unsigned char preview_page_html[], preview_panel_html[], preview_stream_html[],
	preview_ruler_html[], preview_values_html[], preview_commands_html[],
	preview_controls_html[];

/* The parts of the one web page, in order. */
static const unsigned char *const parts[] = {
	preview_page_html,   preview_panel_html,    preview_stream_html,   preview_ruler_html,
	preview_values_html, preview_commands_html, preview_controls_html,
};

static struct tab *find_tab(struct call *call)
{
	struct tab *tab = tabs_find(call->tabs, call_parameter(call, "page"));

	if (!tab)
		http_client_refuse(call->client, MHD_HTTP_CONFLICT,
				   "no such page is open; GET /events opens one, and gives its id");
	return tab;
}

static bool add_part(struct evbuffer *body, const unsigned char *part, const char *nonce)
{
	const char *text = (const char *)part;

	for (const char *mark; (mark = strstr(text, NONCE_MARK)); text = mark + strlen(NONCE_MARK))
		if (evbuffer_add_reference(body, text, mark - text, NULL, NULL) < 0 ||
		    evbuffer_add(body, nonce, strlen(nonce)) < 0)
			return false;
	return evbuffer_add_reference(body, text, strlen(text), NULL, NULL) == 0;
}

void route_get_web_page(struct call *call)
{
	struct evbuffer *body = call->client->output;
	char nonce[33], policy[512];
	uint64_t random[2];
	bool whole = true;

	evutil_secure_rng_get_bytes(random, sizeof(random));
	snprintf(nonce, sizeof(nonce), "%016" PRIx64 "%016" PRIx64, random[0], random[1]);
	snprintf(policy, sizeof(policy),
		 "default-src 'none'; script-src 'nonce-%s'; style-src 'nonce-%s'; "
		 "connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; "
		 "frame-ancestors 'none'; require-trusted-types-for 'script'",
		 nonce, nonce);
	call->client->header_name = "Content-Security-Policy";
	call->client->header_value = policy;
	for (size_t i = 0; whole && i < ARRAY_SIZE(parts); i++)
		whole = add_part(body, parts[i], nonce);
	if (whole)
		http_client_answer(call->client, MHD_HTTP_OK, "text/html; charset=utf-8");
	else
		http_client_abort(call->client);
}

void route_get_events(struct call *call)
{
	tabs_open(call->tabs, call->client);
}

/* It refuses the request if it returns false. */
static bool decode_escapes(struct call *call, struct evbuffer *commands)
{
	const char *escapes = call_parameter(call, "escapes");
	struct failure failure;
	size_t length;
	char *bytes = call_body(call, &length);

	if (!bytes)
		return false;
	if (*escapes && strcmp(escapes, "on") != 0)
		http_client_refuse(call->client, MHD_HTTP_BAD_REQUEST,
				   "write escapes=on, or leave it out");
	else if (*escapes && !escapes_decode(bytes, length, (uint8_t *)bytes, &length, &failure))
		http_client_refuse(call->client, MHD_HTTP_BAD_REQUEST, "%s", failure.text);
	else if (evbuffer_add(commands, bytes, length) < 0)
		call_refuse_for_memory(call);
	else
		return true;
	return false;
}

static void send_commands(struct call *call, struct tab *tab, const struct route *route)
{
	struct evbuffer *commands = evbuffer_new();
	struct refusal refusal;

	if (!commands) {
		call_refuse_for_memory(call);
		return;
	}
	tab->sender.may_define_formulas = call->may_define_formulas;
	if (decode_escapes(call, commands)) {
		call_conclude(call, sender_send(&tab->sender, route, commands, &refusal), &refusal);
		tabs_note_change(call->tabs);
	}
	evbuffer_free(commands);
}

void route_post_send(struct call *call)
{
	const char *port = call_parameter(call, "port");
	struct tab *tab = find_tab(call);
	struct refusal refusal;
	struct route route;

	if (!tab)
		return;
	if (sender_is_busy(&tab->sender))
		http_client_refuse(call->client, MHD_HTTP_TOO_MANY_REQUESTS,
				   "the last commands are still being taken in; try again");
	else if (action_route(call->actions, call_parameter(call, "screen"), *port ? port : NULL,
			      &route, &refusal))
		send_commands(call, tab, &route);
	else
		call_refuse(call, &refusal);
}

void route_post_key(struct call *call)
{
	const char *state = call_parameter(call, "state");
	struct tab *tab = find_tab(call);
	struct refusal refusal;

	if (!tab)
		return;

	bool done = action_move_key(call->actions, &tab->key_holder, call_parameter(call, "name"),
				    strcmp(state, "press") == 0 ? NULL : state, &refusal);

	call_conclude(call, done, &refusal);
}
