#include "daemon/api/control/verbs.h"

#include "common/os/log.h"
#include "daemon/api/action_table.h"
#include "daemon/api/control/events.h"
#include "daemon/api/control/first_light.h"
#include "daemon/api/control/follow.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define MAX_WORDS 8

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

static void run_screenshot(struct control_client *client, const char *const *words)
{
	struct notifier *changes = client->actions->changes;

	if (words[0] && strtoull(words[0], NULL, 10) == changes->count)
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

static void run_sync(struct control_client *client, const char *const *words)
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
	if (!control_client_keeps_up(client)) {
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

static void run_trace(struct control_client *client, const char *const *words)
{
	struct refusal refusal;

	if (words[0]) {
		const struct hosted_screen *hosted =
			action_find_screen(client->actions, words[0], &refusal);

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

static void open_screen(struct control_client *client, const char *const *words, bool is_strict,
			bool may_define_formulas)
{
	struct refusal refusal;
	struct route route;

	if (action_route(client->actions, words[0], words[1], &route, &refusal))
		control_client_become_connection(client, &route, is_strict, may_define_formulas);
	else
		control_client_refuse(client, "%s", refusal.why.text);
}

static void run_open(struct control_client *client, const char *const *words)
{
	open_screen(client, words, false, true);
}

static void run_open_strict(struct control_client *client, const char *const *words)
{
	open_screen(client, words, true, true);
}

/* For a program that passes on what others send, as the MQTT bridge does. */
static void run_open_data(struct control_client *client, const char *const *words)
{
	open_screen(client, words, true, false);
}

/* The requests that wait, or take the socket over. Their form is that of action_table.h. */
static const struct verb {
	const char *form;
	void (*run)(struct control_client *client, const char *const *words);
} verbs[] = {
	{ "screenshot [GENERATION]", run_screenshot },
	{ "sync", run_sync },
	{ "trace [SCREEN]", run_trace },
	{ "open SCREEN [PORT]", run_open },
	{ "open-strict SCREEN [PORT]", run_open_strict },
	{ "open-data SCREEN [PORT]", run_open_data },
	{ "events [ALL]", events_subscribe },
	{ "follow NAME", follow_value },
	{ "pattern STATE", first_light_pattern },
	{ "pins", first_light_pins },
	{ "pin [NAME]", first_light_pin },
	{ "ramtest", first_light_ramtest },
};

struct line {
	char *words[MAX_WORDS + 1];
	/* How many words may follow its verb, in any of the forms that have been tried. */
	int fewest, most;
};

/* Whether the line has that form. If so, `arguments` are set. */
static bool fits(struct line *line, const char *form, const char **arguments)
{
	int count = 0, optional = 0, taken = 0;
	bool good = true;

	for (; form && *form && *form != '<'; form += strspn(form, " "), count++) {
		size_t length = strcspn(form, " ");
		const char *word = line->words[count];

		if (islower((unsigned char)*form)) {
			good &= word && strlen(word) == length && memcmp(word, form, length) == 0;
		} else {
			good &= word || *form == '[';
			optional += *form == '[';
			arguments[taken++] = word;
		}
		if (!good && !count)
			return false;
		form += length;
	}
	if (!count)
		return false;
	while (taken < REQUEST_MAX_WORDS)
		arguments[taken++] = NULL;
	line->fewest = min_int(line->fewest, count - 1 - optional);
	line->most = max_int(line->most, count - 1);
	return good && !line->words[count];
}

void verbs_run(struct control_client *client, char *text)
{
	struct line line = { .fewest = MAX_WORDS, .most = -1 };
	const char **arguments = client->request.words;
	char *rest = NULL;

	for (int i = 0; i < MAX_WORDS; i++)
		line.words[i] = strtok_r(i ? NULL : text, " \t", &rest);
	for (const struct action *action = action_table; action->run; action++) {
		if (fits(&line, action->verb, arguments)) {
			control_client_run(client, action->run, strchr(action->verb, '<') != NULL);
			return;
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++) {
		if (fits(&line, verbs[i].form, arguments)) {
			verbs[i].run(client, arguments);
			return;
		}
	}

	const char *verb = line.words[0] ? line.words[0] : "";

	if (line.most < 0)
		control_client_refuse(client, "unknown request \"%s\"", verb);
	else if (!line.most)
		control_client_refuse(client, "%s takes no arguments", verb);
	else if (line.fewest == line.most)
		control_client_refuse(client, "%s takes %d argument%s", verb, line.most,
				      line.most > 1 ? "s" : "");
	else
		control_client_refuse(client, "%s takes %d to %d arguments", verb, line.fewest,
				      line.most);
}
