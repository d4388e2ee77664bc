/* The state that the files of the engine share. */
#ifndef GLCDD_PROTO_VALUES_FORMULA_ENGINE_H
#define GLCDD_PROTO_VALUES_FORMULA_ENGINE_H

#include "proto/values/formula/formulas.h"
#include "proto/values/formula/inputs.h"

#define FORMULA_LOGGED_ERRORS 8

/* The values that a formula's source names, for finding circles without running it. */
struct mentions {
	uint64_t *hashes; /* of their names, in a table that is half empty */
	size_t room;
	struct slots formulas; /* among them; the bit of a free slot means nothing */
};

struct formula {
	int slot;
	struct value *value;
	struct input *result;
	const void **owners; /* none while it only waits for its screen to return */
	int owner_count;

	char *source;
	bool may_assign;
	struct mentions mentions;

	struct input **reads; /* of its last run, in order */
	int read_count, read_room;
	bool last_read_is_guess; /* at what its author meant, only for the reason */
	int slow_runs;		 /* how many in a row have run out of time */

	char *why; /* for its value */
	uint32_t logged[FORMULA_LOGGED_ERRORS];
	int logged_count;
};

struct formula_engine {
	struct formulas *formulas;
	struct values_watcher watcher;
	struct sandbox sandbox;
	struct inputs inputs;
	struct formula *by_slot[SLOTS];
	bool may_have_ownerless;
	struct slots used;
	struct slots timed;	/* asked the time in their last run */
	struct slots with_same; /* have that word in their source */

	/* What the next round has to do. */
	bool is_touched;
	struct slots wanted;
	int64_t next_round_ms;

	/* The round that goes on, if more have begun than ended. */
	uint64_t rounds_begun, rounds_ended;
	int64_t now_ms;
	struct slots due;
	struct formula *waiting[SLOTS]; /* each for the one after it; the last is to run */
	int waiting_count;
	struct input *obstacle; /* what stopped the last run */
	const struct value *publishing;

	int64_t second_ends_ms;
	bool is_awake; /* a tick has been asked for */

	/* For pacing.c. */
	int64_t tick_step;	 /* the count of steps at the end of the last tick */
	int64_t last_pass_steps; /* between that and the one before */
	int64_t burst_steps;	 /* since the last pass without work */
	bool last_tick_was_costly;
	bool may_restart_round; /* it was begun for `same` alone, and nobody waits for it */
	bool is_behind;		/* this round is too long for `same` to see every message */
};

static inline bool engine_is_in_round(const struct formula_engine *engine)
{
	return engine->rounds_begun != engine->rounds_ended;
}

/* `engine` may be NULL. */
static inline struct formula *engine_find(const struct formula_engine *engine, const char *name)
{
	const struct input *input = engine ? inputs_find(&engine->inputs, name) : NULL;

	return input ? input->formula : NULL;
}

/* owners.c. The first gives -1 for one that does not own it. */
int formula_place_of_owner(const struct formula *formula, const void *owner);
bool formula_add_owner(struct formula *formula, const void *owner);

/* pacing.c */
bool engine_keep_up(struct formula_engine *engine, int64_t now_ms);
int64_t engine_tick(struct formula_engine *engine, int64_t now_ms);

/* rounds.c */
void engine_wake(struct formula_engine *engine);
void engine_touch(struct formula_engine *engine, const struct value *value);
/* A round that goes on is begun again, with what it has left to do. */
void engine_begin_round(struct formula_engine *engine, int64_t now_ms);
/* True once none of `chosen` is due. No piece of work starts after `last_step`. */
bool engine_work(struct formula_engine *engine, const struct slots *chosen, int64_t last_step,
		 int64_t now_ms);
void engine_end_round(struct formula_engine *engine);
bool engine_round_is_due(const struct formula_engine *engine, int64_t now_ms);
/* Whether a formula with `same` will be among those of the next round. */
bool engine_same_is_wanted(const struct formula_engine *engine);

/* evaluation.c */
enum reading engine_read(struct sandbox *sandbox, const char *name);
/* One piece of work for the formula whose turn it is: parsing part of an input, or a run. */
void engine_advance(struct formula_engine *engine, int64_t now_ms);
void formula_forget_reads(struct formula *formula);

/* publishing.c. An error is also logged, once. */
void formula_publish(struct formula_engine *engine, struct formula *formula, enum outcome outcome,
		     int64_t now_ms);

/* circles.c */
void circle_explain(struct formula *const *members, int count, struct failure *failure);
/* From what source_inspect() gave. The caller frees `hashes`. False when memory runs out. */
bool mentions_init(struct mentions *mentions, const struct formula_engine *engine,
		   const char *names);
/* Enters a new formula in the mentions of the others. */
void mentions_add_formula(struct formula_engine *engine, const struct formula *formula);
/* Whether a formula with that name and those mentions would read itself. */
bool circle_would_close(const struct formula_engine *engine, const char *name,
			const struct mentions *mentions, struct failure *failure);

#endif
