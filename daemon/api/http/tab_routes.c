#include "daemon/api/http/tab_routes.h"

#include "proto/text/escapes.h"

#include <string.h>

static struct tab *find_tab(struct call *call)
{
	struct tab *tab = tabs_find(call->tabs, call_parameter(call, "page"));

	if (!tab)
		http_client_refuse(call->client, MHD_HTTP_CONFLICT,
				   "no such page is open; GET /events opens one, and gives its id");
	return tab;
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
