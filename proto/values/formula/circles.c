/* Formulas that read themselves, at once or through others. */
#include "proto/values/formula/engine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define NAMED_MEMBERS 4

struct search {
	const struct formula_engine *engine;
	struct slots goal_readers;
	struct slots unvisited;
	struct formula *path[SLOTS];
	int length;
};

static void explain(const char *name, struct formula *const *others, int count,
		    struct failure *failure)
{
	char chain[NAMED_MEMBERS * (VALUE_NAME_SIZE + sizeof(", which reads "))] = "";
	size_t used = 0;

	for (int i = 0; i < min_int(count, NAMED_MEMBERS); i++)
		used += snprintf(chain + used, sizeof(chain) - used, "%s, which %s ",
				 others[i]->result->name,
				 i + 1 < NAMED_MEMBERS ? "reads" : "needs");
	if (count)
		failure_set(failure, "formulas run in a circle: %s reads %s%s", name, chain, name);
	else
		failure_set(failure,
			    "%s reads itself, which is a circle; give the result another name",
			    name);
}

void circle_explain(struct formula *const *members, int count, struct failure *failure)
{
	explain(members[0]->result->name, members + 1, count - 1, failure);
}

/* Its own place, or else the empty one that it would get. */
static uint64_t *place_of(const struct mentions *mentions, uint64_t hash)
{
	size_t i = hash % mentions->room;

	while (mentions->hashes[i] && mentions->hashes[i] != hash)
		i = (i + 1) % mentions->room;
	return &mentions->hashes[i];
}

bool mentions_init(struct mentions *mentions, const struct formula_engine *engine,
		   const char *names)
{
	*mentions = (struct mentions){ .room = 1 };
	for (const char *at = names; (at = strchr(at, ' ')); at++)
		mentions->room += 2;
	mentions->hashes = calloc(mentions->room, sizeof(uint64_t));
	if (!mentions->hashes)
		return false;
	for (char name[VALUE_NAME_SIZE]; formula_next_name(&names, name);) {
		const struct formula *formula = engine_find(engine, name);
		uint64_t hash = input_name_hash(name);

		*place_of(mentions, hash) = hash;
		if (formula)
			slots_put(&mentions->formulas, formula->slot, true);
	}
	return true;
}

static struct slots those_that_mention(const struct formula_engine *engine, uint64_t hash)
{
	struct slots slots = { 0 };

	SLOTS_FOREACH (slot, &engine->used)
		if (*place_of(&engine->by_slot[slot]->mentions, hash))
			slots_put(&slots, slot, true);
	return slots;
}

void mentions_add_formula(struct formula_engine *engine, const struct formula *formula)
{
	SLOTS_FOREACH (slot, &engine->used) {
		struct mentions *mentions = &engine->by_slot[slot]->mentions;

		slots_put(&mentions->formulas, formula->slot,
			  *place_of(mentions, formula->result->hash));
	}
}

static bool leads_to_goal(struct search *search, const struct slots *next)
{
	for (int slot; (slot = slots_first_in_both(next, &search->unvisited)) < SLOTS;) {
		struct formula *formula = search->engine->by_slot[slot];

		slots_put(&search->unvisited, slot, false);
		search->path[search->length++] = formula;
		if (formula->owner_count && (slots_have(&search->goal_readers, slot) ||
					     leads_to_goal(search, &formula->mentions.formulas)))
			return true;
		search->length--;
	}
	return false;
}

bool circle_would_close(const struct formula_engine *engine, const char *name,
			const struct mentions *mentions, struct failure *failure)
{
	uint64_t hash = input_name_hash(name);
	struct search search = { .engine = engine,
				 .goal_readers = those_that_mention(engine, hash),
				 .unvisited = engine->used };

	if (!*place_of(mentions, hash) &&
	    (slots_are_empty(&search.goal_readers) || !leads_to_goal(&search, &mentions->formulas)))
		return false;
	explain(name, search.path, search.length, failure);
	return true;
}
