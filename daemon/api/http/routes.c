#include "daemon/api/http/routes.h"

#include "daemon/api/action_table.h"
#include "daemon/api/http/preview.h"
#include "daemon/api/http/screen_routes.h"
#include "daemon/api/http/screenshot.h"
#include "daemon/api/http/tab_routes.h"
#include "daemon/api/http/web_files.h"

#include <stdio.h>
#include <string.h>

#define SMALL_BODY ((size_t)16 * 1024)
#define LARGE_BODY ((size_t)256 * 1024)

/* The routes that wait, or belong to the web page. Their form is that of action_table.h. */
static const struct own_route {
	const char *form;
	void (*serve)(struct call *call);
	bool is_for_tabs;
} own_routes[] = {
	{ "POST /screens/NAME/preview", route_post_preview, false },
	{ "POST /screens/NAME", route_post_screen, false },
	{ "GET /screenshot.png", route_get_screenshot, false },
	{ "GET /", route_get_web_page, false },
	{ "GET /web/NAME", route_get_web_file, true },
	{ "GET /events", route_get_events, true },
	{ "POST /send", route_post_send, true },
	{ "POST /key", route_post_key, true },
};

/* Looks for the line of either table that fits a request, and gathers what a refusal would say. */
struct search {
	const struct http_client *client;
	const struct action *action;
	const struct own_route *own;
	char name[CALL_NAME_SIZE];
	char methods[48]; /* those that the request's path takes */
	char paths[448];  /* all that there are */
};

/* Adds a word to a list with commas, unless it is there. */
static void add_to_list(char *list, size_t size, const char *word, size_t length)
{
	size_t used = strlen(list);

	for (const char *at = list; *at; at += strcspn(at, ","), at += strspn(at, ", "))
		if (strcspn(at, ",") == length && memcmp(at, word, length) == 0)
			return;
	snprintf(list + used, size - used, "%s%.*s", used ? ", " : "", (int)length, word);
}

/* If so, `name` is what the path has in place of the pattern's NAME. */
static bool path_fits(const char *pattern, const char *path, char *name)
{
	size_t size = strcspn(pattern, "?"), length = strlen(path);
	const char *mark = strstr(pattern, "NAME");
	size_t head = mark ? (size_t)(mark - pattern) : size;
	size_t tail = mark ? size - head - strlen("NAME") : 0;

	if ((mark ? length <= head + tail : length != size) || memcmp(path, pattern, head) != 0 ||
	    memcmp(path + length - tail, pattern + size - tail, tail) != 0)
		return false;
	snprintf(name, CALL_NAME_SIZE, "%.*s", (int)(length - head - tail), path + head);
	return true;
}

static bool fits(struct search *search, const char *form, bool is_listed)
{
	const char *pattern = strchr(form, '/'), *wanted = search->client->method;

	if (is_listed)
		add_to_list(search->paths, sizeof(search->paths), pattern, strcspn(pattern, "?"));
	if (!path_fits(pattern, search->client->path, search->name))
		return false;
	for (size_t length; form < pattern; form += length + 1) {
		length = strcspn(form, ", ");
		if (strlen(wanted) == length && memcmp(form, wanted, length) == 0)
			return true;
		add_to_list(search->methods, sizeof(search->methods), form, length);
		if (strncmp(form, "GET", length) == 0)
			add_to_list(search->methods, sizeof(search->methods), "HEAD",
				    strlen("HEAD"));
	}
	return false;
}

static void find_route(struct search *search)
{
	for (const struct action *action = action_table; action->run; action++) {
		if (action->route && fits(search, action->route, true)) {
			search->action = action;
			return;
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(own_routes) && !search->own; i++)
		if (fits(search, own_routes[i].form, !own_routes[i].is_for_tabs))
			search->own = &own_routes[i];
}

size_t routes_body_limit(const struct http_client *client)
{
	struct search search = { .client = client };

	find_route(&search);
	return strcmp(client->method, "GET") == 0 || (search.own && search.own->is_for_tabs)
		       ? SMALL_BODY
		       : LARGE_BODY;
}

void routes_serve(struct call *call)
{
	struct http_client *client = call->client;
	struct search search = { .client = client };

	find_route(&search);
	call->name = search.name;
	if (search.action) {
		call_run_action(call, search.action);
	} else if (search.own) {
		search.own->serve(call);
	} else if (*search.methods) {
		client->header_name = "Allow";
		client->header_value = search.methods;
		http_client_refuse(client, MHD_HTTP_METHOD_NOT_ALLOWED, "%.100s takes %s",
				   client->path, search.methods);
	} else {
		http_client_refuse(client, MHD_HTTP_NOT_FOUND,
				   "there is nothing here; there are %s", search.paths);
	}
}
