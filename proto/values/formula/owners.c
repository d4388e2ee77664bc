/* Whose each formula is. */
#include "proto/values/formula/engine.h"

#include <stdlib.h>

int formula_place_of_owner(const struct formula *formula, const void *owner)
{
	for (int i = 0; i < formula->owner_count; i++)
		if (formula->owners[i] == owner)
			return i;
	return -1;
}

bool formula_add_owner(struct formula *formula, const void *owner)
{
	const void **owners;

	if (formula_place_of_owner(formula, owner) >= 0)
		return true;
	owners = reallocarray(formula->owners, formula->owner_count + 1, sizeof(*owners));
	if (!owners)
		return false;
	owners[formula->owner_count++] = owner;
	formula->owners = owners;
	return true;
}

static const struct formula *next_of(const struct formula_engine *engine, const void *owner,
				     int *place)
{
	while (engine && (*place = slots_next(&engine->used, *place)) < SLOTS) {
		const struct formula *formula = engine->by_slot[(*place)++];

		if (formula_place_of_owner(formula, owner) >= 0)
			return formula;
	}
	return NULL;
}

bool formulas_next(const struct formulas *formulas, const void *owner, int *place,
		   struct formula_text *text)
{
	const struct formula *formula = next_of(formulas->engine, owner, place);

	if (formula)
		*text = (struct formula_text){ formula->value->name, formula->source };
	return formula;
}

void formulas_each_input(const struct formulas *formulas, const void *owner,
			 void (*found)(void *context, const char *name), void *context)
{
	const struct formula *formula;

	for (int place = 0; (formula = next_of(formulas->engine, owner, &place));)
		for (int i = 0; i < formula->read_count - formula->last_read_is_guess; i++)
			found(context, formula->reads[i]->name);
}
