/* The commands that act on the device, and not on the picture. */
#include "proto/draw/commands/commands.h"

#include "common/control.h"
#include "common/quantity.h"
#include "proto/draw/core/actions.h"

#include <stdio.h>

void draw_run_backlight(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	int percent = draw_take_level(request);

	if (draw_accept_action(request))
		screen->host->backlight(screen, percent);
}

void draw_run_beep(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	int duration_ms = draw_take_beep(request);

	if (draw_accept_action(request))
		screen->host->beep(screen, duration_ms);
}

static bool accept_question(struct draw_request *request)
{
	if (!draw_accept_action(request))
		return false;
	if (!request->client->reply)
		draw_fail(request, "this input cannot reply; ask through TCP, a tty or a pty");
	return !request->failed;
}

void draw_run_keys(struct draw_request *request)
{
	bool off = draw_take_keyword(request, "off");

	if (!off)
		draw_take_keyword(request, "on");
	if (accept_question(request))
		draw_parser_of(request->client)->wants_keys = !off;
}

void draw_run_size(struct draw_request *request)
{
	const struct frame *frame = &request->client->screen->frame;
	char reply[32];

	if (accept_question(request))
		client_reply(request->client, reply,
			     snprintf(reply, sizeof(reply), "size %d %d\n", frame->width,
				      frame->height));
}

void draw_run_page(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	char page[DRAW_PAGE_SIZE];
	struct failure failure;

	draw_take_page(request, page);
	if (draw_accept_action(request) && !screen->host->turn_page(screen, page, &failure))
		draw_fail(request, "%s", failure.text);
}

/* The first word is a name only if a time or `off` follows. NULL if it is none. */
static const char *take_alert_name(struct draw_request *request, char name[VALUE_NAME_SIZE])
{
	struct draw_request ahead = *request;
	struct text first = draw_take_word(&ahead), second = draw_peek(&ahead);
	double ms;

	if (!first.length || duration_read(first.bytes, first.length, &ms) ||
	    draw_has_number(request) ||
	    !(draw_word_is(second, "off") || draw_has_number(&ahead) ||
	      duration_read(second.bytes, second.length, &ms)))
		return NULL;
	if (!value_name_is_good(first.bytes, first.length))
		draw_expected(request, "%s", value_name_rule);
	first = draw_take_word(request);
	*(char *)mempcpy(name, first.bytes, first.length) = '\0';
	return name;
}

void draw_run_alert(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	char name_bytes[VALUE_NAME_SIZE];
	const char *name = take_alert_name(request, name_bytes);
	struct failure failure;

	if (draw_take_keyword(request, "off")) {
		if (draw_accept_action(request))
			screen->host->dismiss_alert(screen, name);
		return;
	}

	int seconds = draw_take_alert_seconds(request);
	struct text text = draw_take_words(request, ALERT_MAX_LENGTH, "WORDS");

	if (!text.length)
		draw_expected(request, "WORDS");
	if (draw_accept_action(request) && !draw_alert(screen, name, seconds, text, &failure))
		draw_fail(request, "%s", failure.text);
}
