/* Formulas that read themselves, at once or through others. */
#include "proto/values/formula/engine.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define NAMED_MEMBERS 4

struct search {
	const struct formula_engine *engine;
	const char *goal;
	struct slots visited;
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

static bool leads_to_goal(struct search *search, const char *names)
{
	for (const char *end; (end = strchr(names, ' ')); names = end + 1) {
		char name[VALUE_NAME_SIZE];
		const struct input *input;

		snprintf(name, sizeof(name), "%.*s", (int)(end - names), names);
		if (!strcasecmp(name, search->goal))
			return true;
		input = inputs_find(&search->engine->inputs, name);
		if (!input || !input->formula || !input->formula->owner_count ||
		    slots_have(&search->visited, input->formula->slot))
			continue;
		slots_put(&search->visited, input->formula->slot, true);
		search->path[search->length++] = input->formula;
		if (leads_to_goal(search, input->formula->names))
			return true;
		search->length--;
	}
	return false;
}

bool circle_would_close(const struct formula_engine *engine, const char *name, const char *names,
			struct failure *failure)
{
	struct search search = { .engine = engine, .goal = name };

	if (!leads_to_goal(&search, names))
		return false;
	explain(name, search.path, search.length, failure);
	return true;
}
