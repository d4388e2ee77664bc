/* How much of each pass of the loop the formulas get. All three ways in share one count. */
#include "proto/values/formula/engine.h"

/* No new piece of work starts after this many steps. */
#define STEPS_A_PASS 30000
/* In a flood, most messages are overtaken before anything could show them. */
#define STEPS_TO_KEEP_UP 10000
/* But `same` must see each one. This is more than the inputs' turns in one pass can ask for. */
#define STEPS_TO_KEEP_UP_WITH_SAME 120000

static bool is_in_round(const struct formula_engine *engine)
{
	return engine->rounds_begun != engine->rounds_ended;
}

static bool has_work(const struct formula_engine *engine, int64_t now_ms)
{
	return is_in_round(engine) || engine_round_is_due(engine, now_ms);
}

static bool has_spent(const struct formula_engine *engine, int64_t steps)
{
	return engine->sandbox.run.budget.steps - engine->pass_start_step >= steps;
}

int64_t engine_tick(struct formula_engine *engine, int64_t now_ms)
{
	bool was_spent = has_spent(engine, STEPS_A_PASS);

	engine_work(engine, STEPS_A_PASS, now_ms);
	engine->is_awake = has_work(engine, now_ms);
	/* A share that this tick has used is renewed only by the next, so no pass gets two. */
	if (was_spent || !engine->is_awake)
		engine->pass_start_step = engine->sandbox.run.budget.steps;
	return engine->is_awake ? now_ms : engine->next_round_ms;
}

void formulas_keep_up(struct formulas *formulas, int64_t now_ms)
{
	struct formula_engine *engine = formulas->engine;

	if (!engine || !engine->is_touched || has_spent(engine, STEPS_TO_KEEP_UP_WITH_SAME))
		return;

	int64_t steps =
		engine_same_is_wanted(engine) ? STEPS_TO_KEEP_UP_WITH_SAME : STEPS_TO_KEEP_UP;

	if (is_in_round(engine))
		engine_work(engine, steps, now_ms);
	engine_work(engine, steps, now_ms);
}

bool formulas_are_ready(struct formulas *formulas, uint64_t *ticket, int64_t now_ms)
{
	struct formula_engine *engine = formulas->engine;

	if (engine && has_work(engine, now_ms)) {
		uint64_t last_round = engine->rounds_begun + engine_round_is_due(engine, now_ms);

		/* A larger ticket is from an engine that has gone since. */
		if (!*ticket || *ticket > last_round)
			*ticket = last_round;
		engine_wake(engine);
		while (engine->rounds_ended < *ticket && !has_spent(engine, STEPS_A_PASS))
			engine_work(engine, STEPS_A_PASS, now_ms);
		if (engine->rounds_ended < *ticket)
			return false;
	}
	*ticket = 0;
	return true;
}
