#include "daemon/api/control/verbs.h"

#include "common/os/log.h"
#include "daemon/api/control/dashboard_verbs.h"
#include "daemon/api/control/first_light.h"
#include "daemon/api/status.h"

#include <event2/buffer.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WORDS 8

/* The words after the verb end in NULL. */
struct verb {
	const char *name;
	int min_arguments, max_arguments;
	void (*run)(struct control_client *client, char **arguments);
};

static void run_status(struct control_client *client, char **arguments)
{
	char *json = action_status(client->actions);

	if (json)
		control_client_succeed(client, json);
	else
		control_client_refuse(client, "out of memory");
	free(json);
}

static void send_glass(struct subscriber *subscriber)
{
	struct control_client *client =
		container_of(subscriber, struct control_client, next_change);
	const struct frame *glass = action_screenshot(client->actions);

	evbuffer_add_printf(control_client_output(client), "ok %" PRIu64 "\nP4\n%d %d\n",
			    client->actions->changes->count, glass->width, glass->height);
	evbuffer_add(control_client_output(client), glass->bits, frame_size(glass));
	control_client_end(client);
}

static void run_screenshot(struct control_client *client, char **arguments)
{
	struct notifier *changes = client->actions->changes;

	if (arguments[0] && strtoull(arguments[0], NULL, 10) == changes->count)
		notifier_subscribe(changes, &client->next_change, send_glass);
	else
		send_glass(&client->next_change);
}

static void on_synced(struct sync_waiter *waiter, enum sync_result result)
{
	struct control_client *client = container_of(waiter, struct control_client, waiter);

	if (result == SYNC_SHOWN)
		control_client_succeed(client, "");
	else
		control_client_refuse(client, "%s", sync_explain(result));
}

static void run_sync(struct control_client *client, char **arguments)
{
	client->waiter.done = on_synced;
	sync_wait(client->actions->sync, &client->waiter);
}

static void send_trace(struct tracer *tracer, const struct trace_event *event)
{
	struct control_client *client = container_of(tracer, struct control_client, tracer);
	struct evbuffer *output = control_client_output(client);
	char text[1024];

	if (*client->traced_screen && strcmp(client->traced_screen, event->screen) != 0)
		return;
	if (evbuffer_get_length(output) > REPLIES_MAX_BYTES) {
		client->lines_lost++;
		return;
	}
	if (client->lines_lost)
		evbuffer_add_printf(output, "(%" PRIu64 " lines came too fast and are left out)\n",
				    client->lines_lost);
	client->lines_lost = 0;
	log_escape(text, sizeof(text), event->text);
	evbuffer_add_printf(output, "%s < %s: %s%s\n", event->screen, event->client,
			    event->ignored ? "ignored: " : "", text);
}

static void run_trace(struct control_client *client, char **arguments)
{
	struct refusal refusal;

	if (arguments[0]) {
		const struct hosted_screen *hosted =
			action_find_screen(client->actions, arguments[0], &refusal);

		if (!hosted) {
			control_client_refuse(client, "%s", refusal.why.text);
			return;
		}
		memcpy(client->traced_screen, hosted->config.name, NAME_SIZE);
	}
	client->tracer.traced = send_trace;
	screens_add_tracer(client->actions->screens, &client->tracer);
	evbuffer_add_printf(control_client_output(client), "ok\n");
}

static void run_key(struct control_client *client, char **arguments)
{
	struct refusal refusal;

	if (action_key(client->actions, &client->all->key_holder, arguments[0], arguments[1],
		       &refusal))
		control_client_succeed(client, "");
	else
		control_client_refuse(client, "%s", refusal.why.text);
}

static void open_screen(struct control_client *client, char **arguments, bool is_strict)
{
	struct refusal refusal;
	struct route route;

	if (action_route(client->actions, arguments[0], arguments[1], &route, &refusal))
		control_client_become_connection(client, &route, is_strict);
	else
		control_client_refuse(client, "%s", refusal.why.text);
}

static void run_open(struct control_client *client, char **arguments)
{
	open_screen(client, arguments, false);
}

static void run_open_strict(struct control_client *client, char **arguments)
{
	open_screen(client, arguments, true);
}

static const struct verb verbs[] = {
	{ "status", 0, 0, run_status },
	{ "screenshot", 0, 1, run_screenshot },
	{ "sync", 0, 0, run_sync },
	{ "trace", 0, 1, run_trace },
	{ "key", 1, 2, run_key },
	{ "open", 1, 2, run_open },
	{ "set", 1, 1, verb_set },
	{ "get", 0, 1, verb_get },
	{ "alert", 1, 1, verb_alert },
	{ "page", 0, 1, verb_page },
	{ "backlight", 1, 1, verb_backlight },
	{ "events", 0, 0, verb_events },
	{ "open-strict", 1, 2, run_open_strict },
	{ "pattern", 1, 1, first_light_pattern },
	{ "pins", 0, 0, first_light_pins },
	{ "pin", 0, 1, first_light_pin },
	{ "ramtest", 0, 0, first_light_ramtest },
};

static const struct verb *verb_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++)
		if (strcmp(verbs[i].name, name) == 0)
			return &verbs[i];
	return NULL;
}

void verbs_run(struct control_client *client, char *line)
{
	char *words[MAX_WORDS + 1] = { NULL };
	char *rest = NULL;
	int count = 0;

	for (char *word = strtok_r(line, " \t", &rest); word && count < MAX_WORDS;
	     word = strtok_r(NULL, " \t", &rest))
		words[count++] = word;

	const struct verb *verb = count ? verb_find(words[0]) : NULL;

	if (!verb)
		control_client_refuse(client, "unknown request \"%s\"", count ? words[0] : "");
	else if (count > 1 && !verb->max_arguments)
		control_client_refuse(client, "%s takes no arguments", verb->name);
	else if (count - 1 < verb->min_arguments || count - 1 > verb->max_arguments)
		control_client_refuse(client, "%s takes %d to %d arguments", verb->name,
				      verb->min_arguments, verb->max_arguments);
	else
		verb->run(client, words + 1);
}
