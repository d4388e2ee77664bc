#include "daemon/api/http/http.h"

#include "common/os/log.h"
#include "daemon/api/http/access.h"
#include "daemon/api/http/routes.h"

#include <unistd.h>

static const struct endpoint *endpoint_of(const struct http *http)
{
	return &http->actions->config->http.endpoint;
}

static void on_accepted(struct listener *listener, int fd, const union address *client_address)
{
	struct http *http = container_of(listener, struct http, listener);
	char text[ADDRESS_TEXT_SIZE];

	if (endpoint_allows(endpoint_of(http), client_address)) {
		server_add_client(&http->server, fd, client_address);
		return;
	}
	log_limited("%s: refused %s, which `allow` does not cover", listener->name,
		    address_format(client_address, text));
	close(fd);
}

static void on_headers(struct server *server, struct http_client *client)
{
	const struct http *http = container_of(server, struct http, server);

	/* A reload may have changed `allow` while it waited for a place. */
	if (!endpoint_allows(endpoint_of(http), &client->address))
		http_client_abort(client);
	else if (access_check_token(&http->token, client))
		client->body_limit = routes_body_limit(client);
}

static void on_requested(struct server *server, struct http_client *client)
{
	struct http *http = container_of(server, struct http, server);

	if (access_check_site(&http->token, client))
		routes_serve(&(struct call){
			.actions = http->actions,
			.tabs = &http->tabs,
			.deliveries = &http->deliveries,
			.client = client,
			.may_define_formulas =
				*http->token.text || address_is_loopback(&client->address),
		});
}

bool http_init(struct http *http, struct actions *actions)
{
	http->actions = actions;
	http->listener =
		(struct listener){ .base = actions->base, .name = "http", .accepted = on_accepted };
	http->server.headers_came = on_headers;
	http->server.requested = on_requested;
	return tabs_init(&http->tabs, actions);
}

void http_finish(struct http *http)
{
	listener_finish(&http->listener);
	server_finish(&http->server);
	deliveries_finish(&http->deliveries);
	tabs_finish(&http->tabs);
}

bool http_check(const struct http_config *config, struct failure *failure)
{
	struct secret token;
	struct failure cause;

	return access_read_token(&token, config->token_path, &cause) ||
	       failed(failure, "%s: %s", config->section, cause.text);
}

bool http_prepare(struct http *http, const struct http_config *wanted, struct failure *failure)
{
	bool needs_server = wanted->endpoint.address_count && !http->server.library;
	struct failure cause;

	return (access_read_token(&http->prepared_token, wanted->token_path, &cause) &&
		listener_prepare(&http->listener, &wanted->endpoint, &cause) &&
		(!needs_server || server_init(&http->server, http->actions->base, &cause))) ||
	       failed(failure, "%s: %s", wanted->section, cause.text);
}

static void stop_unless_configured(struct http *http)
{
	if (!endpoint_of(http)->address_count)
		server_finish(&http->server);
}

void http_abort(struct http *http)
{
	listener_abort(&http->listener);
	stop_unless_configured(http);
}

void http_commit(struct http *http)
{
	bool token_changed = !SAME(http->token, http->prepared_token);
	struct http_client *client;

	http->token = http->prepared_token;
	http->listener.name = http->server.name = http->actions->config->http.section;
	listener_commit(&http->listener);
	stop_unless_configured(http);
	LIST_FOREACH (client, &http->server.clients, link)
		if (token_changed || !endpoint_allows(endpoint_of(http), &client->address))
			http_client_abort(client);
}
