/*
 * What a formula reads shows only as it runs. So a run stops at a formula that is still due, or at
 * a text that is not parsed yet, and starts again once that is done. No piece of work is then
 * longer than one run, or one piece of a parse.
 */
#include "proto/values/formula/engine.h"

#include <stdlib.h>

#define SLOW_RUNS 3

static struct formula *running(const struct formula_engine *engine)
{
	return engine->waiting[engine->waiting_count - 1];
}

void formula_forget_reads(struct formula *formula)
{
	while (formula->read_count)
		slots_put(&formula->reads[--formula->read_count]->readers, formula->slot, false);
}

static bool note_read(struct formula *formula, struct input *input)
{
	if (formula->read_count == VALUES_MAX)
		return false;
	if (formula->read_count == formula->read_room) {
		int room = 2 * formula->read_room + 2;
		struct input **reads = reallocarray(formula->reads, room, sizeof(struct input *));

		if (!reads)
			return false;
		formula->reads = reads;
		formula->read_room = room;
	}
	formula->reads[formula->read_count++] = input;
	slots_put(&input->readers, formula->slot, true);
	return true;
}

static bool is_due(const struct formula_engine *engine, const struct input *input)
{
	return input->formula && slots_have(&engine->due, input->formula->slot);
}

static void bring_up_to_date(struct formula_engine *engine, struct input *input)
{
	if (input->is_outdated)
		input_copy(&engine->inputs, input,
			   values_get(engine->formulas->values, input->name, engine->now_ms));
}

enum reading engine_read(struct sandbox *sandbox, const char *name)
{
	struct formula_engine *engine = container_of(sandbox, struct formula_engine, sandbox);
	struct formula *formula = running(engine);
	struct input *input = inputs_enter(&engine->inputs, name);
	bool is_first = input && !slots_have(&input->readers, formula->slot);
	lua_State *lua = sandbox->run.budget.lua;

	if (!input || (is_first && !note_read(formula, input))) {
		luaL_error(lua, "it reads too many different values");
		return READING_STOP;
	}
	formula->last_read_is_guess = sandbox->is_guessing && is_first;
	engine->obstacle = input;
	if (is_due(engine, input) && sandbox->is_guessing)
		return READING_PUSHED; /* it exists, and waiting for it could look like a circle */
	if (is_due(engine, input))
		return READING_STOP;
	bring_up_to_date(engine, input);
	if (!input->text)
		return READING_UNKNOWN;
	if (!input->is_parsed)
		return READING_STOP;
	if (is_first)
		budget_spend_bytes(lua, input->size.bytes);
	input_push(lua, input);
	return READING_PUSHED;
}

/* A run most likely reads what the last one did. It would stop where that passes its budget. */
static struct input *first_unparsed(struct formula_engine *engine, const struct formula *formula)
{
	size_t bytes = 0;

	for (int i = 0; i < formula->read_count && bytes <= BUDGET_BYTES; i++) {
		struct input *input = formula->reads[i];

		engine->sandbox.run.budget.steps++;
		if (is_due(engine, input))
			break;
		bring_up_to_date(engine, input);
		if (input->text && !input->is_parsed)
			return input;
		bytes += input->text ? input->size.bytes : 0;
	}
	return NULL;
}

static void conclude(struct formula_engine *engine, enum outcome outcome, int64_t now_ms)
{
	struct formula *formula = engine->waiting[--engine->waiting_count];
	struct input *input;

	slots_put(&engine->due, formula->slot, false);
	formula_publish(engine, formula, outcome, now_ms);
	if (engine->inputs.parsed_bytes > BUDGET_BYTES)
		LIST_FOREACH (input, &engine->inputs.all, link)
			input_drop_parsed(&engine->inputs, input);
}

/* All of a circle is unknown, so that its results do not depend on where it was entered. */
static void wait_for(struct formula_engine *engine, struct formula *needed, int64_t now_ms)
{
	int first = 0;

	while (first < engine->waiting_count && engine->waiting[first] != needed)
		first++;
	if (first == engine->waiting_count) {
		engine->waiting[engine->waiting_count++] = needed;
		return;
	}
	circle_explain(engine->waiting + first, engine->waiting_count - first,
		       &engine->sandbox.reason);
	while (engine->waiting_count > first)
		conclude(engine, OUTCOME_ERROR, now_ms);
}

static void run(struct formula_engine *engine, struct formula *formula, int64_t now_ms)
{
	const struct run *run = &engine->sandbox.run;
	enum outcome outcome;

	formula_forget_reads(formula);
	outcome = sandbox_run(&engine->sandbox, formula->source);
	slots_put(&engine->timed, formula->slot, run->asked_time);
	/* Formulas share the tables of JSON, so one that may have changed them uses them up. */
	if (formula->may_assign || run->changed_table)
		for (int i = 0; i < formula->read_count; i++)
			input_drop_parsed(&engine->inputs, formula->reads[i]);
	/* Time can run out by chance, as when the processor slows down. */
	formula->slow_runs =
		run->budget.overrun == OVERRUN_TIME ? (formula->slow_runs + 1) % SLOW_RUNS : 0;
	if (formula->slow_runs)
		return;
	if (outcome != OUTCOME_STOPPED)
		conclude(engine, outcome, now_ms);
	else if (is_due(engine, engine->obstacle))
		wait_for(engine, engine->obstacle->formula, now_ms);
}

void engine_advance(struct formula_engine *engine, int64_t now_ms)
{
	struct formula *formula = running(engine);
	struct input *unparsed = first_unparsed(engine, formula);

	if (!unparsed) {
		run(engine, formula, now_ms);
	} else if (!input_parse(&engine->inputs, unparsed)) {
		failure_set(&engine->sandbox.reason, "out of memory");
		conclude(engine, OUTCOME_ERROR, now_ms);
	}
}
