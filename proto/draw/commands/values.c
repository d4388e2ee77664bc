/* The commands that change values. */
#include "proto/draw/commands/commands.h"

static void take_value_name(struct draw_request *request, char name[VALUE_NAME_SIZE])
{
	struct text word = draw_peek(request);

	if (!value_name_is_good(word.bytes, word.length))
		draw_expected(request, "%s", value_name_rule);
	word = draw_take_word(request);
	*(char *)mempcpy(name, word.bytes, word.length) = '\0';
}

void draw_run_set(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	char name[VALUE_NAME_SIZE];
	struct failure failure;

	take_value_name(request, name);

	struct text text = draw_take_words(request, VALUE_MAX_LENGTH, "WORDS");
	struct value_change change = { name, text.bytes, text.length };

	if (draw_accept_live(request) &&
	    !values_set(draw_values_of(screen), &change, 1, screen_now_ms(screen), &failure))
		draw_fail(request, "%s", failure.text);
}

void draw_run_expire(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	char name[VALUE_NAME_SIZE];
	struct failure failure;

	take_value_name(request, name);

	int64_t lifetime_ms = draw_take_keyword(request, "off") ? 0 : draw_take_time(request);

	if (draw_accept_live(request) &&
	    !values_set_lifetime(draw_values_of(screen), name, lifetime_ms, screen_now_ms(screen),
				 &failure))
		draw_fail(request, "%s", failure.text);
}
