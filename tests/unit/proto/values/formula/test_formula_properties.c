/* After any sequence of changes, formulas without `same` hold what a fresh start would give them.
 */
#include "tests/support/rng.h"
#include "tests/unit/proto/values/formula/examples.h"

#include <stdio.h>

#define SEEDS 40
#define CHANGES 150
#define FORMULAS 6

/* The formulas' names come first. */
static const char *const names[] = { "f0", "f1", "f2", "f3", "f4", "f5", "x", "y", "z" };
static const char *const texts[] = { "1", "2.5",     "0",	  "true",	"false", "f1", "f4",
				     "y", "[3,1,2]", "{\"n\":4}", "{\"n\":[5]", "",	 NULL };
/* Each @ becomes a name. */
static const char *const shapes[] = {
	"@ + @",
	"@",
	"@ and @ or @",
	"value('@', 1) + value('@', 2)",
	"value(@, 7)",
	"type(value('@', nil))",
	"@.n",
	"{n = value('@', 0)}",
	"table.sort(@) or @",
	"(function(t) t.n = 9 return @.n end)(@)",
	"value('@', 0) == 1 and os.time() % 7 or 3",
	"(function() for i = 1, 20000 do end return value('@', 5) end)()",
};

struct model {
	struct rng rng;
	struct sheet sheet;
	char sources[FORMULAS][128]; /* or empty */
};

#define ANY(model, words) (words)[rng_below(&(model)->rng, ARRAY_SIZE(words))]

static void define_one(struct model *model, int index)
{
	char source[sizeof(model->sources[0])], *end = source;

	for (const char *shape = ANY(model, shapes); *shape; shape++)
		end = *shape == '@' ? stpcpy(end, ANY(model, names)) : mempcpy(end, shape, 1);
	*end = '\0';
	if (sheet_let(&model->sheet, names[index], source))
		memcpy(model->sources[index], source, sizeof(source));
	else
		assert_non_null(strstr(model->sheet.failure.text, "circle"));
}

static void change(struct model *model)
{
	struct sheet *sheet = &model->sheet;
	int formula = rng_between(&model->rng, 0, FORMULAS - 1);
	const char *plain = names[rng_between(&model->rng, FORMULAS, ARRAY_SIZE(names) - 1)];

	switch (rng_below(&model->rng, 12)) {
	case 0:
	case 1:
		define_one(model, formula);
		break;
	case 2:
		formulas_remove(&sheet->formulas, names[formula], sheet->now_ms);
		model->sources[formula][0] = '\0';
		break;
	case 3:
		values_set_lifetime(&sheet->values, ANY(model, names),
				    rng_below(&model->rng, 3) * 900, sheet->now_ms,
				    &sheet->failure);
		break;
	case 4:
		sheet_wait(sheet, rng_below(&model->rng, 1500));
		break;
	case 5: /* perhaps only a part of a round */
		sheet->due_ms = formulas_tick(&sheet->formulas, sheet->now_ms);
		break;
	default:
		assert_true(sheet_set(sheet, plain, ANY(model, texts)));
	}
}

/* A result that has expired is left out: a fresh start cannot know its age. */
static void compare_with_a_fresh_start(struct model *model, uint64_t seed)
{
	struct sheet *old = &model->sheet, fresh;

	sheet_wait(old, 0);
	sheet_init(&fresh);
	fresh.now_ms = old->now_ms;
	for (int i = ARRAY_SIZE(names) - 1; i >= 0; i--) {
		const struct value *value = values_find(&old->values, names[i]);
		bool is_known = value_is_known(value, old->now_ms);

		if (i >= FORMULAS)
			sheet_set(&fresh, names[i], is_known ? value->text : NULL);
		else if (*model->sources[i] && (is_known || !value->text))
			assert_true(sheet_let(&fresh, names[i], model->sources[i]));
	}
	sheet_wait(&fresh, 0);
	for (int i = 0; i < FORMULAS; i++) {
		const struct value *found = values_get(&old->values, names[i], old->now_ms);
		const struct value *wanted = values_get(&fresh.values, names[i], old->now_ms);

		if (!found != !wanted || (found && strcmp(found->text, wanted->text) != 0))
			fail_msg("seed %d: %s = %s is <%s>, not <%s>", (int)seed, names[i],
				 model->sources[i], found ? found->text : "unknown",
				 wanted ? wanted->text : "unknown");
	}
	sheet_finish(&fresh);
}

static void formulas_hold_what_a_fresh_start_gives(void **state)
{
	for (int seed = 1; seed <= rng_rounds(SEEDS); seed++) {
		struct model model = { .rng = { seed } };

		sheet_init(&model.sheet);
		for (int i = 0; i < FORMULAS; i++)
			define_one(&model, i);
		for (int i = 0; i < CHANGES; i++) {
			change(&model);
			if (rng_one_in(&model.rng, 4))
				compare_with_a_fresh_start(&model, seed);
		}
		sheet_finish(&model.sheet);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(formulas_hold_what_a_fresh_start_gives),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
