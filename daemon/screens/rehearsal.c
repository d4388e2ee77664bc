#include "daemon/screens/rehearsal.h"

#include "common/clock.h"
#include "daemon/os/clock_watch.h"

static int64_t wall_ms(struct formulas *formulas)
{
	return clock_wall_ms();
}

/* Only a formula's definition is tried. Its results, and its errors with no data, mean nothing. */
static void never_tick(struct formulas *formulas)
{
}

static void never_log(struct formulas *formulas, const char *text)
{
}

void rehearsal_init(struct rehearsal *rehearsal, const struct pages_config *pages)
{
	*rehearsal = (struct rehearsal){
		.formulas = { .values = &rehearsal->values,
			      .wall_ms = wall_ms,
			      .wake = never_tick,
			      .log = never_log },
		.pages = pages,
	};
}

void rehearsal_finish(struct rehearsal *rehearsal)
{
	formulas_finish(&rehearsal->formulas);
	values_finish(&rehearsal->values);
}

bool rehearsal_copy_formulas(struct rehearsal *rehearsal, const struct formulas *from,
			     const void *owner, struct failure *failure)
{
	struct formula_text text;

	for (int place = 0; formulas_next(from, owner, &place, &text);)
		if (!formulas_define(&rehearsal->formulas, rehearsal, text.name,
				     expression_of(text.source), clock_now_ms(), failure))
			return false;
	return true;
}
