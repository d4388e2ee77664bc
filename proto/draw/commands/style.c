#include "proto/draw/commands/commands.h"

#include <stdio.h>

#define NAMES_SIZE 168

void draw_run_pen(struct draw_request *request)
{
	static const char *const pens[] = {
		[INK_CLEAR] = "white", [INK_SET] = "black", [INK_INVERT] = "invert", NULL
	};
	enum ink ink = draw_take_choice(request, pens, "a pen");

	if (draw_accept(request))
		request->style->ink = ink;
}

void draw_run_align(struct draw_request *request)
{
	static const char *const aligns[] = {
		[TEXT_LEFT] = "left", [TEXT_CENTRE] = "centre", [TEXT_RIGHT] = "right", NULL
	};
	static const char *const levels[] = {
		[TEXT_TOP] = "top", [TEXT_MIDDLE] = "middle", [TEXT_BOTTOM] = "bottom", NULL
	};
	enum text_align align = draw_take_keyword(request, "center")
					? TEXT_CENTRE
					: draw_take_choice(request, aligns, "an alignment");
	enum text_level level = draw_has_word(request)
					? draw_take_choice(request, levels, "top, middle or bottom")
					: TEXT_TOP;

	if (!draw_accept(request))
		return;
	request->style->align = align;
	request->style->level = level;
}

void draw_run_fit(struct draw_request *request)
{
	static const char *const fits[] = { [DRAW_FIT_WRAP] = "wrap",
					    [DRAW_FIT_SCROLL] = "scroll",
					    [DRAW_FIT_SHRINK] = "shrink",
					    NULL };
	enum draw_fit fit = draw_take_choice(request, fits, "a way to fit");

	if (draw_accept(request))
		request->style->fit = fit;
}

static void reject_font(struct draw_request *request)
{
	char names[NAMES_SIZE] = "", quote[DRAW_QUOTE_SIZE];
	struct text word = draw_peek(request);
	int length = 0;

	for (struct font *const *font = request->client->screen->setup.fonts;
	     *font && length < NAMES_SIZE; font++)
		length += snprintf(names + length, NAMES_SIZE - length, "%s%s", length ? ", " : "",
				   (*font)->name);
	if (draw_hidden_cause(word))
		draw_expected(request, "a size or one of this screen's fonts (%s)", names);
	draw_fail(request,
		  "expected a size or one of this screen's fonts (%s), not \"%s\"; to use another, "
		  "add it to font = in this [screen] of the configuration, and reload",
		  names, draw_quote(word, quote));
}

/* As many of the next words as fit, each with a plain blank after it. */
static size_t join_words(struct draw_request ahead, char words[NAMES_SIZE])
{
	size_t length = 0;

	for (struct text word = draw_take_word(&ahead);
	     word.length && length + word.length < NAMES_SIZE; word = draw_take_word(&ahead)) {
		*(char *)mempcpy(words + length, word.bytes, word.length) = ' ';
		length += word.length + 1;
	}
	return length;
}

/* Returns the font's index, or 0 if none is named. A name may have several words. */
static int take_font(struct draw_request *request)
{
	struct font *const *fonts = request->client->screen->setup.fonts;
	char words[NAMES_SIZE] = "";
	size_t length = join_words(*request, words), longest = 0;
	int found = 0;

	for (int i = 0; fonts[i]; i++) {
		size_t matched = font_name_matches(fonts[i], words, length);

		if (matched > longest) {
			longest = matched;
			found = i;
		}
	}
	if (!longest && draw_has_word(request) && !draw_has_number(request))
		reject_font(request);
	for (size_t taken = 0; taken < longest;)
		taken += draw_take_word(request).length + 1;
	return found;
}

void draw_run_font(struct draw_request *request)
{
	bool is_named = draw_has_word(request) && !draw_has_number(request);
	int font = take_font(request);
	int size =
		draw_has_word(request) ? draw_take_between(request, "SIZE", 1, FONT_MAX_SIZE) : 0;

	if (!draw_accept(request))
		return;
	request->style->font = font;
	request->style->font_is_named = is_named || font != 0;
	request->style->size = size;
}

void draw_run_when(struct draw_request *request)
{
	char name[VALUE_NAME_SIZE] = "";

	if (draw_has_word(request))
		draw_take_condition(request, name);
	if (draw_accept(request))
		memcpy(request->style->when, name, sizeof(name));
}

void draw_run_defaults(struct draw_request *request)
{
	if (draw_accept(request))
		*request->style = DRAW_DEFAULT_STYLE;
}
