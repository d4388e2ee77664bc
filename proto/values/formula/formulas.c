/* Formulas come and go, and the engine with the first and the last. */
#include "proto/values/formula/engine.h"
#include "proto/values/formula/source.h"

#include <stdlib.h>
#include <string.h>

#define STEPS_FOR_DEFINING 100

static void on_touched(struct values_watcher *watcher, const struct value *value)
{
	engine_touch(container_of(watcher, struct formula_engine, watcher), value);
}

static void list_inputs(struct values_watcher *watcher, struct values *values)
{
	struct formula_engine *engine = container_of(watcher, struct formula_engine, watcher);
	struct input *input;

	LIST_FOREACH (input, &engine->inputs.all, link)
		values_note_shown(values, input->name);
}

static bool start_engine(struct formulas *formulas)
{
	struct formula_engine *engine = calloc(1, sizeof(*engine));

	if (!engine || !sandbox_open(&engine->sandbox)) {
		free(engine);
		return false;
	}
	engine->formulas = formulas;
	engine->sandbox.read = engine_read;
	engine->inputs.sandbox = &engine->sandbox;
	engine->next_round_ms = INT64_MAX;
	engine->tick_step = engine->sandbox.run.budget.steps;
	engine->watcher.touched = on_touched;
	engine->watcher.list_shown = list_inputs;
	values_watch(formulas->values, &engine->watcher);
	formulas->engine = engine;
	engine_wake(engine);
	return true;
}

static void forget_source(struct formula_engine *engine, struct formula *formula)
{
	formula_forget_reads(formula);
	slots_put(&engine->timed, formula->slot, false);
	slots_put(&engine->with_same, formula->slot, false);
	sandbox_forget(&engine->sandbox, formula->source);
	free(formula->source);
	free(formula->mentions.hashes);
	formula->logged_count = 0;
	engine->waiting_count = 0;
	engine->is_touched = true;
	engine_wake(engine);
}

/* Its value is left to the caller. */
static void destroy(struct formula_engine *engine, struct formula *formula)
{
	forget_source(engine, formula);
	slots_put(&engine->used, formula->slot, false);
	slots_put(&engine->wanted, formula->slot, false);
	slots_put(&engine->due, formula->slot, false);
	formula->result->formula = NULL;
	formula->value->why = NULL;
	free(formula->why);
	free(formula->owners);
	free(formula->reads);
	free(formula);
}

static void drop(struct formula_engine *engine, struct formula *formula, int64_t now_ms)
{
	struct value *value = formula->value;

	destroy(engine, formula);
	values_release(engine->formulas->values, value, now_ms);
}

/* Those that formulas_clear() left for their screen's return, which has not come. */
static void drop_ownerless(struct formula_engine *engine, int64_t now_ms)
{
	if (!engine->may_have_ownerless)
		return;
	engine->may_have_ownerless = false;
	SLOTS_FOREACH (slot, &engine->used)
		if (!engine->by_slot[slot]->owner_count)
			drop(engine, engine->by_slot[slot], now_ms);
}

void formulas_finish(struct formulas *formulas)
{
	struct formula_engine *engine = formulas->engine;

	if (!engine)
		return;
	engine->is_awake = true;
	values_unwatch(&engine->watcher);
	SLOTS_FOREACH (slot, &engine->used)
		destroy(engine, engine->by_slot[slot]);
	inputs_tidy(&engine->inputs);
	sandbox_close(&engine->sandbox);
	free(engine);
	formulas->engine = NULL;
}

/* Without the blanks around it, in a string to free(). */
static char *copy_source(const char *source, size_t length, struct failure *failure)
{
	while (length && strchr(" \t", source[length - 1]))
		length--;
	for (; length && strchr(" \t", *source); length--)
		source++;
	if (!length || length > FORMULA_MAX_LENGTH || memchr(source, '\0', length)) {
		failure_set(failure, "expected an EXPRESSION of 1 to %d bytes of text",
			    FORMULA_MAX_LENGTH);
		return NULL;
	}
	failure_set(failure, "out of memory");
	return strndup(source, length);
}

char *formula_check(const char *source, size_t length, struct failure *failure)
{
	char *copy = copy_source(source, length, failure);
	char *names = copy ? source_inspect(copy, failure) : NULL;

	free(copy);
	return names;
}

/* The store has as many places as there are slots, so one is free once the value is claimed. */
static struct formula *create(struct formula_engine *engine, const char *name, const void *owner,
			      int64_t now_ms, struct failure *failure)
{
	struct formula *formula = calloc(1, sizeof(*formula));

	failure_set(failure, "out of memory");
	if (!formula)
		return NULL;
	if (!formula_add_owner(formula, owner) ||
	    !(formula->result = inputs_enter(&engine->inputs, name)) ||
	    !(formula->value =
		      values_claim(engine->formulas->values, name, false, now_ms, failure))) {
		free(formula->owners);
		free(formula);
		return NULL;
	}
	while (slots_have(&engine->used, formula->slot))
		formula->slot++;
	mentions_add_formula(engine, formula);
	slots_put(&engine->used, formula->slot, true);
	return engine->by_slot[formula->slot] = formula->result->formula = formula;
}

/* Takes `source` if it succeeds. */
static bool define(struct formula_engine *engine, const void *owner, const char *name, char *source,
		   const char *names, int64_t now_ms, struct failure *failure)
{
	struct formula *formula = engine_find(engine, name);
	struct mentions mentions;

	if (formula && formula->owner_count > (formula_place_of_owner(formula, owner) >= 0))
		return failed(failure,
			      "another screen has a different formula named %s; use its value, or "
			      "another name",
			      name);
	failure_set(failure, "out of memory");
	if (!mentions_init(&mentions, engine, names) ||
	    circle_would_close(engine, name, &mentions, failure) ||
	    !(formula ? formula_add_owner(formula, owner)
		      : !!(formula = create(engine, name, owner, now_ms, failure)))) {
		free(mentions.hashes);
		return false;
	}
	/* Else `same` would hold on to what another expression gave. */
	if (formula->source && strstr(source, "same"))
		values_set_result(engine->formulas->values, formula->value, NULL, 0, now_ms, now_ms,
				  failure);
	forget_source(engine, formula);
	formula->source = source;
	formula->mentions = mentions;
	formula->may_assign = source_may_assign(source);
	slots_put(&engine->with_same, formula->slot, strstr(source, "same"));
	values_claim(engine->formulas->values, name, slots_have(&engine->with_same, formula->slot),
		     now_ms, failure);
	slots_put(&engine->wanted, formula->slot, true);
	/* Its check was part of this pass, so no long run may follow it there. */
	engine->sandbox.run.budget.steps +=
		STEPS_FOR_DEFINING + 2 * STEPS_FOR_SOURCE_BYTE * (int64_t)strlen(source);
	return true;
}

/* Formulas that only wait for their screen must not close a circle, or take the last place. */
static bool define_in_any_case(struct formula_engine *engine, const void *owner, const char *name,
			       char *source, const char *names, int64_t now_ms,
			       struct failure *failure)
{
	if (define(engine, owner, name, source, names, now_ms, failure))
		return true;
	if (!engine->may_have_ownerless)
		return false;
	drop_ownerless(engine, now_ms);
	return define(engine, owner, name, source, names, now_ms, failure);
}

bool formulas_define(struct formulas *formulas, const void *owner, const char *name,
		     struct expression expression, int64_t now_ms, struct failure *failure)
{
	struct formula *formula = engine_find(formulas->engine, name);
	char *source = copy_source(expression.source, expression.length, failure), *names = NULL;
	bool done;

	if (!source)
		return false;
	if (formula && !strcmp(formula->source, source)) {
		free(source);
		return formula_add_owner(formula, owner);
	}
	if (!expression.names)
		expression.names = names = source_inspect(source, failure);
	done = expression.names && (formulas->engine || start_engine(formulas)) &&
	       define_in_any_case(formulas->engine, owner, name, source, expression.names, now_ms,
				  failure);
	free(names);
	if (!done)
		free(source);
	return done;
}

bool formulas_remove(struct formulas *formulas, const char *name, int64_t now_ms)
{
	struct formula *formula = engine_find(formulas->engine, name);

	if (!formula)
		return false;
	drop(formulas->engine, formula, now_ms);
	return true;
}

void formulas_clear(struct formulas *formulas, const void *owner, bool may_return, int64_t now_ms)
{
	struct formula_engine *engine = formulas->engine;

	if (!engine)
		return;
	SLOTS_FOREACH (slot, &engine->used) {
		struct formula *formula = engine->by_slot[slot];
		int place = formula_place_of_owner(formula, owner);

		if (place < 0)
			continue;
		formula->owners[place] = formula->owners[--formula->owner_count];
		if (!formula->owner_count && !may_return)
			drop(engine, formula, now_ms);
		engine->may_have_ownerless = true;
		engine_wake(engine);
	}
}

void formulas_give_way(struct formulas *formulas, const char *name, int64_t now_ms)
{
	struct formula_engine *engine = formulas->engine;
	struct formula *formula =
		engine && engine->may_have_ownerless ? engine_find(engine, name) : NULL;

	if (formula && !formula->owner_count)
		drop(engine, formula, now_ms);
}

void formulas_refresh(struct formulas *formulas)
{
	struct formula_engine *engine = formulas->engine;

	if (!engine)
		return;
	engine->wanted = engine->used;
	engine->is_touched = true;
	engine_wake(engine);
}

bool formulas_keep_up(struct formulas *formulas, int64_t now_ms)
{
	if (!formulas->engine)
		return true;
	drop_ownerless(formulas->engine, now_ms);
	return engine_keep_up(formulas->engine, now_ms);
}

int64_t formulas_tick(struct formulas *formulas, int64_t now_ms)
{
	if (!formulas->engine)
		return INT64_MAX;
	drop_ownerless(formulas->engine, now_ms);
	if (!slots_are_empty(&formulas->engine->used))
		return engine_tick(formulas->engine, now_ms);
	formulas_finish(formulas);
	return INT64_MAX;
}
