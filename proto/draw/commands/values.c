/* The commands that change values, and that define formulas. */
#include "proto/draw/commands/commands.h"
#include "proto/draw/items/items.h"
#include "proto/values/advice.h"

#include <stdlib.h>

/* A preview leaves the values alone. */
static bool accept_change(struct draw_request *request)
{
	return draw_accept_action(request) && draw_accept_live(request);
}

/* A draft's changes reach the formulas together, once it has landed. */
static void conclude(struct draw_request *request, bool is_done, int64_t now_ms,
		     const struct failure *failure)
{
	if (!is_done)
		draw_fail(request, "%s", failure->text);
	else if (!request->replayed)
		draw_update_formulas(request->client->screen, now_ms);
}

void draw_run_set(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	char name[VALUE_NAME_SIZE];
	struct failure failure;

	draw_take_value_name(request, name);

	struct text text = draw_take_words(request, VALUE_MAX_LENGTH, "WORDS");
	struct value_change change = { name, text.bytes, text.length };

	if (!request->failed && value_change_is_doubtful(&change, &failure))
		draw_warn(request, failure.text);
	request->value_bytes = text.length;
	if (!accept_change(request))
		return;

	int64_t now_ms = screen_now_ms(screen);

	formulas_give_way(draw_formulas_of(screen), name, now_ms);
	conclude(request, values_set(draw_values_of(screen), &change, 1, now_ms, &failure), now_ms,
		 &failure);
}

void draw_run_unset(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	char name[VALUE_NAME_SIZE];
	struct text word = draw_take_value_name(request, name);
	struct failure failure;

	if (!accept_change(request))
		return;

	int64_t now_ms = screen_now_ms(screen);

	formulas_remove(draw_formulas_of(screen), name, now_ms);

	bool is_done = values_unset(draw_values_of(screen), name, now_ms, &failure);

	draw_knob_restart(screen, word);
	conclude(request, is_done, now_ms, &failure);
}

void draw_run_expire(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	char name[VALUE_NAME_SIZE];
	struct failure failure;

	draw_take_value_name(request, name);

	int64_t lifetime_ms = draw_take_keyword(request, "off") ? 0 : draw_take_time(request);
	int64_t now_ms = screen_now_ms(screen);

	if (accept_change(request))
		conclude(request,
			 values_set_lifetime(draw_values_of(screen), name, lifetime_ms, now_ms,
					     &failure),
			 now_ms, &failure);
}

/* The sign needs no blanks round it, so it ends the name. */
static void take_name_and_sign(struct draw_request *request, char name[VALUE_NAME_SIZE])
{
	struct text rest = request->rest;
	const char *sign = memchr(rest.bytes, '=', rest.length);

	if (sign)
		request->rest.length = sign - rest.bytes;
	draw_take_value_name(request, name);
	if (!sign || draw_has_word(request))
		draw_expected(request, "= after the NAME");
	request->rest = text_from(rest, sign ? (size_t)(sign + 1 - rest.bytes) : rest.length);
}

/* While a name is being typed it may pass through that of a sensor, whose value would be lost. */
static void spare_real_value(struct draw_request *request, const char *name)
{
	struct screen *screen = request->client->screen;
	const struct value *value = values_get(draw_values_of(screen), name, screen_now_ms(screen));

	if (value && !value->is_formula)
		draw_fail(request,
			  "%s has been set, and a formula would replace it; choose another name, "
			  "or forget that value first",
			  name);
}

static void tell_names(const struct draw_request *request, const char *names)
{
	for (char name[VALUE_NAME_SIZE]; formula_next_name(&names, name);)
		draw_tell_name(request, name);
}

void draw_run_let(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	char name[VALUE_NAME_SIZE];
	struct failure failure;

	if (!request->client->may_define_formulas)
		draw_fail(request, "a formula is code, so it is taken only from a layout, a FIFO, "
				   "glcdctl send, or HTTP with a token or on loopback");
	take_name_and_sign(request, name);

	struct text source = draw_take_words(request, FORMULA_MAX_LENGTH, "EXPRESSION");
	char *names = NULL;

	if (!request->failed && !request->replayed) {
		request->findings = names = formula_check(source.bytes, source.length, &failure);
		if (names)
			tell_names(request, names);
		else
			draw_fail(request, "%s", failure.text);
	}
	if (!request->failed && request->client->previews && !request->client->only_looks)
		spare_real_value(request, name);

	struct expression expression = { source.bytes, source.length, request->findings };
	int64_t now_ms = screen_now_ms(screen);

	if (draw_accept_formula(request, source))
		conclude(request,
			 formulas_define(draw_formulas_of(screen), screen, name, expression, now_ms,
					 &failure),
			 now_ms, &failure);
	request->findings = NULL;
	free(names);
}
