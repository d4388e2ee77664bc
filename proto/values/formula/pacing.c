/*
 * How much of each pass of the loop the formulas get. Besides the tick, whoever sets or reads a
 * value may do the work. Only the tick knows that a pass has gone by, so after costly work the
 * others stand back until the next one.
 */
#include "proto/values/formula/engine.h"

/* No new piece of work starts after this many steps. */
#define STEPS_A_PASS 30000
/* For one message that `same` must see. The inputs' turns bound how many a pass has. */
#define STEPS_FOR_SAME 100000

/*
 * A burst lasts while every pass has work for the formulas. After this many steps it is a flood,
 * and its messages are left to the tick, which skips those that are overtaken.
 */
#define STEPS_A_BURST 1000000

static int64_t steps_of(const struct formula_engine *engine)
{
	return engine->sandbox.run.budget.steps;
}

static bool has_work(const struct formula_engine *engine, int64_t now_ms)
{
	return engine_is_in_round(engine) || engine_round_is_due(engine, now_ms);
}

/* Until that round has ended, or this pass has had its share. */
static void work_towards(struct formula_engine *engine, uint64_t round, int64_t now_ms)
{
	int64_t last_step = engine->tick_step + STEPS_A_PASS;

	while (engine->rounds_ended < round && steps_of(engine) < last_step) {
		engine->may_restart_round = false;
		if (!engine_is_in_round(engine))
			engine_begin_round(engine, now_ms);
		if (engine_work(engine, &engine->used, last_step, now_ms))
			engine_end_round(engine);
	}
}

/* The one that takes in all that has happened so far. */
static uint64_t last_round(const struct formula_engine *engine, int64_t now_ms)
{
	return engine->rounds_begun + engine_round_is_due(engine, now_ms);
}

static bool catch_up(struct formula_engine *engine, uint64_t round, int64_t now_ms)
{
	engine_wake(engine);
	if (engine->last_pass_steps < STEPS_A_PASS && engine->burst_steps < STEPS_A_BURST)
		work_towards(engine, round, now_ms);
	return engine->rounds_ended >= round;
}

int64_t engine_tick(struct formula_engine *engine, int64_t now_ms)
{
	int64_t first_step = steps_of(engine);

	if (has_work(engine, now_ms))
		work_towards(engine, engine->rounds_ended + 1, now_ms);
	engine->last_tick_was_costly = steps_of(engine) - first_step > STEPS_FOR_SAME;
	engine->last_pass_steps = steps_of(engine) - engine->tick_step;
	engine->tick_step = steps_of(engine);
	engine->may_restart_round = false;
	engine->is_behind &= engine_is_in_round(engine);
	engine->burst_steps =
		engine->last_pass_steps ? engine->burst_steps + engine->last_pass_steps : 0;
	engine->is_awake = has_work(engine, now_ms) || engine->burst_steps;
	return engine->is_awake ? now_ms : engine->next_round_ms;
}

/* Works out only what `same` needs, and leaves the round for the next message to begin again. */
static void let_same_see(struct formula_engine *engine, int64_t now_ms)
{
	int64_t last_step = steps_of(engine) + STEPS_FOR_SAME;

	if (engine->is_behind || engine->last_tick_was_costly)
		return;
	if (engine_is_in_round(engine) && !engine->may_restart_round) {
		engine->is_behind = !engine_work(engine, &engine->used, last_step, now_ms);
		if (engine->is_behind)
			return;
		engine_end_round(engine);
	}
	engine_begin_round(engine, now_ms);
	engine->is_behind = !engine_work(engine, &engine->with_same, last_step, now_ms);
	engine->may_restart_round = !engine->is_behind;
}

bool engine_keep_up(struct formula_engine *engine, int64_t now_ms)
{
	if (!has_work(engine, now_ms))
		return true;
	if (engine->is_touched && engine_same_is_wanted(engine))
		let_same_see(engine, now_ms);
	return catch_up(engine, last_round(engine, now_ms), now_ms);
}

bool formulas_are_ready(struct formulas *formulas, uint64_t *ticket, int64_t now_ms)
{
	struct formula_engine *engine = formulas->engine;

	if (engine && has_work(engine, now_ms)) {
		/* A larger ticket is from an engine that has gone since. */
		if (!*ticket || *ticket > last_round(engine, now_ms))
			*ticket = last_round(engine, now_ms);
		engine->may_restart_round = false;
		if (!catch_up(engine, *ticket, now_ms))
			return false;
	}
	*ticket = 0;
	return true;
}
