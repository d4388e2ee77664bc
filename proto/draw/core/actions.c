#include "proto/draw/core/actions.h"

#include "common/control.h"
#include "common/quantity.h"

#include <math.h>

#define DEFAULT_BEEP_MS 100
#define MAX_BEEP_MS 5000

/* Makes a C string of the text. A NUL in it becomes a blank. */
static void copy_text(char *to, struct text text)
{
	for (size_t i = 0; i < text.length; i++)
		to[i] = text.bytes[i] ? text.bytes[i] : ' ';
	to[text.length] = '\0';
}

int draw_take_beep(struct draw_request *request)
{
	return draw_has_word(request) ? draw_take_between(request, "MILLISECONDS", 1, MAX_BEEP_MS)
				      : DEFAULT_BEEP_MS;
}

void draw_take_page(struct draw_request *request, char page[DRAW_PAGE_SIZE])
{
	struct screen *screen = request->client->screen;
	struct text word = draw_peek(request);
	struct failure failure;

	if (!word.length || word.length >= DRAW_PAGE_SIZE)
		draw_expected(request, "the name of a page");
	copy_text(page, draw_take_word(request));
	/* A kept rule must come back even if its page has gone, or the whole screen would be lost.
	 */
	if (!request->failed && !request->replayed &&
	    !screen->host->has_page(screen, page, &failure))
		draw_fail(request, "%s", failure.text);
}

/* It is one word, since in "alert 5 min to go" the words start with "min". */
int draw_take_alert_seconds(struct draw_request *request)
{
	struct text word = draw_peek(request);
	struct draw_request ahead = *request;
	double ms;

	if (draw_has_number(request))
		ms = 1000 * draw_take_value(&ahead, "SECONDS");
	else if (!duration_read(word.bytes, word.length, &ms))
		ms = -1000;
	if (round(ms / 1000) < 0 || round(ms / 1000) > ALERT_MAX_SECONDS)
		draw_expected(request, "a number from 0 to %d for SECONDS", ALERT_MAX_SECONDS);
	draw_take_word(request);
	/* 0 means "until it is dismissed", so a short time such as 0.2 rounds up to 1. */
	return request->failed || ms == 0 ? 0 : max_int((int)lround(ms / 1000), 1);
}

bool draw_alert(struct screen *screen, const char *name, int seconds, struct text words,
		struct failure *failure)
{
	char text[ALERT_MAX_LENGTH + 1];

	words.length = words.length < ALERT_MAX_LENGTH ? words.length : ALERT_MAX_LENGTH;
	copy_text(text, words);
	return screen->host->alert(screen, name, seconds, text, failure);
}
