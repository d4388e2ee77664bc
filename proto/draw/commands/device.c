/* The commands that act on the device, and not on the picture. */
#include "proto/draw/commands/commands.h"

#include "common/control.h"

#include <stdio.h>

#define DEFAULT_BEEP_MS 100
#define MAX_BEEP_MS 5000
#define MAX_PAGE_NAME 64

void draw_run_backlight(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	int percent = draw_take_level(request);

	if (draw_accept(request))
		screen->host->backlight(screen, percent);
}

void draw_run_beep(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	int duration_ms = DEFAULT_BEEP_MS;

	if (draw_has_word(request))
		duration_ms = draw_take_between(request, "MILLISECONDS", 1, MAX_BEEP_MS);
	if (draw_accept(request))
		screen->host->beep(screen, duration_ms);
}

static bool accept_question(struct draw_request *request)
{
	if (draw_accept(request) && !request->client->reply)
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

/* Makes a C string of the text. A NUL in it becomes a blank. */
static void copy_text(char *to, struct text text)
{
	for (size_t i = 0; i < text.length; i++)
		to[i] = text.bytes[i] ? text.bytes[i] : ' ';
	to[text.length] = '\0';
}

void draw_run_page(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	struct text word = draw_peek(request);
	char name[MAX_PAGE_NAME + 1];
	struct failure failure;

	if (!word.length || word.length > MAX_PAGE_NAME)
		draw_expected(request, "the name of a page");
	draw_take_word(request);
	if (!draw_accept(request))
		return;
	copy_text(name, word);
	if (!screen->host->turn_page(screen, name, &failure))
		draw_fail(request, "%s", failure.text);
}

/* 0 means "until it is dismissed", so a short time such as 0.2 rounds up to 1. */
static int take_alert_seconds(struct draw_request *request)
{
	struct draw_request ahead = *request;
	int seconds = draw_take_between(request, "SECONDS", 0, ALERT_MAX_SECONDS);

	return seconds || request->failed ? seconds : draw_take_value(&ahead, "SECONDS") != 0;
}

void draw_run_alert(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	char words[ALERT_MAX_LENGTH + 1];
	struct failure failure;

	if (draw_take_keyword(request, "off")) {
		if (draw_accept(request))
			screen->host->dismiss_alert(screen, NULL);
		return;
	}

	int seconds = take_alert_seconds(request);
	struct text text = draw_take_words(request, ALERT_MAX_LENGTH, "WORDS");

	if (!text.length)
		draw_expected(request, "WORDS");
	if (!draw_accept(request))
		return;
	copy_text(words, text);
	if (!screen->host->alert(screen, NULL, seconds, words, &failure))
		draw_fail(request, "%s", failure.text);
}
