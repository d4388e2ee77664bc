/* What the terminal sends: reports, and key presses. */
#include "proto/term/state.h"

#include <stdio.h>
#include <string.h>

#define MAX_REPORT 32

static const struct {
	const char *name, *normal, *application;
} named_keys[] = {
	{ "up", "\033[A", "\033OA" },	 { "down", "\033[B", "\033OB" },
	{ "right", "\033[C", "\033OC" }, { "left", "\033[D", "\033OD" },
	{ "enter", "\r", "\r" },	 { "escape", "\033", "\033" },
	{ "space", " ", " " },		 { "tab", "\t", "\t" },
	{ "backspace", "\177", "\177" },
};

static void send_text(struct client *client, const char *text)
{
	client_reply(client, text, strlen(text));
}

static void send_pair(struct client *client, const char *prefix, int first, int second, char final)
{
	char text[MAX_REPORT];

	snprintf(text, sizeof(text), "\033[%s%d;%d%c", prefix, first, second, final);
	send_text(client, text);
}

void term_report_status(struct client *client)
{
	const struct term *term = term_of(client);
	int top = term->origin_mode ? term->region.start : 0;
	int which = term_value(client, 0, 0);

	if (which == 5)
		send_text(client, "\033[0n");
	else if (which == 6)
		send_pair(client, "", term->cursor.row - top + 1, term->cursor.column + 1, 'R');
	else
		client_ignore(client, "DSR: %d is not 5 or 6", which);
}

/* A VT102. */
void term_report_identity(struct client *client)
{
	/* A terminal that hears its own answer echoed must not answer that. */
	if (term_value(client, 0, 0))
		client_ignore(client, "DA: only 0 asks for a report");
	else
		send_text(client, "\033[?6c");
}

/* The other window operations have no window to act on. */
void term_report_window(struct client *client)
{
	const struct term *term = term_of(client);

	if (term_value(client, 0, 0) == 18)
		send_pair(client, "8;", term->rows, term->columns, 't');
}

static void send_key(struct client *client, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(named_keys); i++) {
		if (strcasecmp(name, named_keys[i].name) == 0) {
			send_text(client, term_parser_of(client)->application_keys
						  ? named_keys[i].application
						  : named_keys[i].normal);
			return;
		}
	}
	send_text(client, name);
	if (strlen(name) > 1)
		send_text(client, "\n");
}

void term_key(struct screen *screen, const struct key_event *event)
{
	struct client *client;

	if (event->pressed)
		LIST_FOREACH (client, &screen->clients, link)
			send_key(client, event->name);
}
