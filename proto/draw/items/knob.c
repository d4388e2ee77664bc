/* A value that keys change. This file defines it, and keeps its START and NAME.active. */
#include "proto/draw/items/knob.h"

#include "proto/draw/items/items.h"

#include <math.h>
#include <stdio.h>

#define IDLE_MS 10000
/* Each sum is rounded to this many parts, or steps of 0.1 would lead to 0.0999999999999943. */
#define PARTS_OF_ONE 1e9

bool draw_knob_set(struct screen *screen, const char *name, double number, struct failure *failure)
{
	char text[32];
	/* Adding 0 turns -0 into 0. */
	int length = snprintf(text, sizeof(text), "%.15g",
			      round(number * PARTS_OF_ONE) / PARTS_OF_ONE + 0.0);

	return values_set(draw_values_of(screen), &(struct value_change){ name, text, length }, 1,
			  screen_now_ms(screen), failure);
}

static void name_active(const struct draw_item *item, char name[VALUE_NAME_SIZE])
{
	memcpy(mempcpy(name, item->name, item->name_length), ".active", sizeof(".active"));
}

static void say_active(struct screen *screen, const struct draw_item *item, const char *text)
{
	char name[VALUE_NAME_SIZE];

	name_active(item, name);
	values_set_range(draw_values_of(screen), name, text, screen_now_ms(screen));
}

void draw_knob_take(struct screen *screen, struct draw_item *item, bool is_taken)
{
	struct draw_knob *knob = item->data;

	knob->taken_until_ms = is_taken ? screen_now_ms(screen) + IDLE_MS : 0;
	item->due_ms = INT64_MIN;
	say_active(screen, item, is_taken ? "true" : "false");
}

static bool advance_knob(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct draw_knob *knob = item->data;
	const struct values *values = draw_values_of(screen);
	char active[VALUE_NAME_SIZE];
	struct failure failure;

	name_active(item, active);
	if ((knob->taken_until_ms && knob->taken_until_ms <= now_ms) ||
	    !values_get(values, active, now_ms))
		draw_knob_take(screen, item, false);
	if (!isnan(knob->start) && !values_get(values, item->name, now_ms))
		draw_knob_set(screen, item->name, knob->start, &failure);

	const struct value *value = values_get(values, item->name, now_ms);

	item->due_ms = earlier(knob->taken_until_ms ? knob->taken_until_ms : TICK_NEVER,
			       value ? value_expiry_ms(value) : TICK_NEVER);
	return false;
}

static void end_trial(struct screen *screen, struct draw_item *item)
{
	struct draw_knob *knob = item->data;
	int64_t now_ms = screen_now_ms(screen);
	const struct value *value = values_get(draw_values_of(screen), item->name, now_ms);
	struct failure failure;

	if (knob->is_trial && value && value->number == knob->start)
		values_unset(draw_values_of(screen), item->name, now_ms, &failure);
	knob->is_trial = false;
}

static void release_knob(struct screen *screen, struct draw_item *item)
{
	end_trial(screen, item);
	say_active(screen, item, NULL);
}

const struct draw_item_kind draw_knob_kind = {
	.data_size = sizeof(struct draw_knob),
	.advance = advance_knob,
	.release = release_knob,
	.sets_values = true,
};

void draw_knob_restart(struct screen *screen, struct text name)
{
	struct draw_item *item = draw_item_find(screen, name, &draw_knob_kind);

	if (item)
		advance_knob(screen, item, screen_now_ms(screen));
}

static struct draw_knob take_numbers(struct draw_request *request)
{
	struct draw_knob knob = { .start = NAN };

	knob.min = draw_take_value(request, "MIN");
	knob.max = draw_take_value(request, "MAX");
	knob.step = draw_take_value(request, "STEP");
	if (draw_has_word(request))
		knob.start = draw_take_value(request, "START");

	const char *wanted = knob.max <= knob.min	    ? "a MAX above MIN"
			     : knob.step < 1 / PARTS_OF_ONE ? "a STEP above 0"
			     : knob.start < knob.min || knob.start > knob.max
				     ? "a START from MIN to MAX"
				     : NULL;

	if (wanted)
		draw_fail(request, "expected %s; usage: %s", wanted, request->command->usage);
	return knob;
}

void draw_run_knob(struct draw_request *request)
{
	struct screen *screen = request->client->screen;
	bool restores = draw_parser_of(request->client)->restores;
	char value_name[VALUE_NAME_SIZE], active[VALUE_NAME_SIZE];
	struct text name = draw_take_value_name(request, value_name);
	struct draw_knob given = take_numbers(request);
	struct failure failure;

	if (!draw_accept_live(request))
		return;
	if (!restores)
		formulas_give_way(draw_formulas_of(screen), value_name, screen_now_ms(screen));

	const struct value *value = values_find(draw_values_of(screen), value_name);

	if (!restores && value && value->is_formula) {
		draw_fail(request, "%s is a formula's result, so a knob cannot change it",
			  value_name);
		return;
	}

	struct draw_item *item =
		draw_item_define(request, name, &draw_knob_kind, (struct rect){ 0 });

	if (!item)
		return;

	struct draw_knob *knob = item->data;

	if (knob->start != given.start)
		end_trial(screen, item);
	given.taken_until_ms = knob->taken_until_ms;
	given.is_trial = knob->is_trial && request->client->previews;
	*knob = given;
	name_active(item, active);
	draw_item_watch(item, value_name);
	item->name_bits |= value_name_bit(active);
	/* At once, so that a rule on the value takes START as how things began. */
	if (restores || isnan(knob->start) ||
	    values_get(draw_values_of(screen), value_name, screen_now_ms(screen)))
		return;
	knob->is_trial = request->client->previews;
	if (!draw_knob_set(screen, value_name, knob->start, &failure))
		draw_fail(request, "%s", failure.text);
	else if (!request->replayed)
		draw_update_formulas(screen, screen_now_ms(screen));
}
