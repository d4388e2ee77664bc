/* Which formulas a round works out, and when there is one. */
#include "proto/values/formula/engine.h"

void engine_wake(struct formula_engine *engine)
{
	if (!engine->is_awake)
		engine->formulas->wake(engine->formulas);
	engine->is_awake = true;
}

void engine_touch(struct formula_engine *engine, const struct value *value)
{
	struct input *input;

	if (value == engine->publishing || !(input = inputs_find(&engine->inputs, value->name)))
		return;
	input->is_touched = engine->is_touched = true;
	slots_add_all(&engine->wanted, &input->readers);
	engine_wake(engine);
}

bool engine_round_is_due(const struct formula_engine *engine, int64_t now_ms)
{
	return engine->is_touched || now_ms >= engine->next_round_ms;
}

/* Adds those that read the formulas in `slots`, and those that read these. */
static void add_readers(const struct formula_engine *engine, struct slots *slots)
{
	struct slots unvisited = *slots;

	for (int slot; (slot = slots_next(&unvisited, 0)) < SLOTS;) {
		const struct slots *readers = &engine->by_slot[slot]->result->readers;

		slots_put(&unvisited, slot, false);
		for (int i = 0; i < SLOT_WORDS; i++)
			unvisited.words[i] |= readers->words[i] & ~slots->words[i];
		slots_add_all(slots, readers);
	}
}

bool engine_same_is_wanted(const struct formula_engine *engine)
{
	struct slots slots = engine->wanted;

	if (slots_are_empty(&engine->with_same))
		return false;
	add_readers(engine, &slots);
	return slots_first_in_both(&slots, &engine->with_same) < SLOTS;
}

static void read_clock(struct formula_engine *engine)
{
	int64_t wall_ms = engine->formulas->wall_ms(engine->formulas);

	if (engine->sandbox.run.wall_s != wall_ms / 1000)
		slots_add_all(&engine->due, &engine->timed);
	engine->sandbox.run.wall_s = wall_ms / 1000;
	engine->second_ends_ms = engine->now_ms + 1000 - wall_ms % 1000;
}

void engine_begin_round(struct formula_engine *engine, int64_t now_ms)
{
	const struct values *values = engine->formulas->values;
	struct input *input;

	engine->rounds_begun = engine->rounds_ended + 1;
	engine->now_ms = now_ms;
	engine->next_round_ms = INT64_MAX;
	engine->is_touched = false;
	slots_add_all(&engine->due, &engine->wanted);
	engine->wanted = (struct slots){ 0 };
	engine->sandbox.run.decimal_mark = values_decimal_mark(values);
	engine->sandbox.run.budget.steps += engine->inputs.count;
	read_clock(engine);
	LIST_FOREACH (input, &engine->inputs.all, link) {
		if (!input->is_touched && now_ms < input->expiry_ms)
			continue;
		input->is_touched = false;
		input_copy(&engine->inputs, input, values_get(values, input->name, now_ms));
		slots_add_all(&engine->due, &input->readers);
	}
	add_readers(engine, &engine->due);
}

void engine_end_round(struct formula_engine *engine)
{
	engine->rounds_ended++;
	engine->next_round_ms = inputs_tidy(&engine->inputs);
	if (!slots_are_empty(&engine->timed))
		engine->next_round_ms = earlier(engine->next_round_ms, engine->second_ends_ms);
}

bool engine_work(struct formula_engine *engine, const struct slots *chosen, int64_t last_step,
		 int64_t now_ms)
{
	struct budget *budget = &engine->sandbox.run.budget;

	for (int slot; (slot = slots_first_in_both(&engine->due, chosen)) < SLOTS;) {
		if (budget->steps >= last_step)
			return false;
		if (budget_collect(budget) || sandbox_calibrate(&engine->sandbox))
			continue;
		if (!engine->waiting_count)
			engine->waiting[engine->waiting_count++] = engine->by_slot[slot];
		engine_advance(engine, now_ms);
	}
	return true;
}
