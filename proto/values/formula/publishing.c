/* The outcome of a run goes into the store. */
#include "proto/values/formula/engine.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Digits and what is quoted are left out: they change with the data, while the error stays. */
static uint32_t kind_of_error(const char *reason)
{
	uint32_t hash = 0;

	for (; *reason && *reason != '"'; reason++)
		if (*reason < '0' || *reason > '9')
			hash = hash * 31 + (uint8_t)*reason;
	return hash;
}

static void log_once(struct formula_engine *engine, struct formula *formula, const char *reason)
{
	uint32_t kind = kind_of_error(reason);
	struct failure line;

	for (int i = 0; i < formula->logged_count; i++)
		if (formula->logged[i] == kind)
			return;
	if (formula->logged_count == FORMULA_LOGGED_ERRORS)
		return;
	formula->logged[formula->logged_count++] = kind;
	failure_set(&line, "the formula %s is unknown: %s", formula->result->name, reason);
	engine->formulas->log(engine->formulas, line.text);
}

static void set_why(struct formula_engine *engine, struct formula *formula, const char *why)
{
	if (formula->why && why ? !strcmp(formula->why, why) : formula->why == why)
		return;
	free(formula->why);
	formula->value->why = formula->why = why ? strdup(why) : NULL;
	values_note_change(engine->formulas->values, formula->value);
}

/* That of its newest input, so that a reload does not make a dead sensor's result look fresh. */
static int64_t result_set_ms(const struct formula_engine *engine, const struct formula *formula)
{
	int64_t set_ms = INT64_MIN;

	for (int i = 0; i < formula->read_count; i++)
		if (formula->reads[i]->text)
			set_ms = later(set_ms, formula->reads[i]->set_ms);
	return set_ms == INT64_MIN || slots_have(&engine->timed, formula->slot) ? engine->now_ms
										: set_ms;
}

void formula_publish(struct formula_engine *engine, struct formula *formula, enum outcome outcome,
		     int64_t now_ms)
{
	struct values *values = engine->formulas->values;
	const struct result_text *result = engine->sandbox.result;
	struct failure *reason = &engine->sandbox.reason;

	engine->publishing = formula->value;
	if (outcome == OUTCOME_TEXT &&
	    !values_set_result(values, formula->value, result->bytes, result->length,
			       earlier(result_set_ms(engine, formula), now_ms), now_ms, reason))
		outcome = OUTCOME_ERROR;
	if (outcome == OUTCOME_UNKNOWN || outcome == OUTCOME_ERROR) {
		struct failure unused;

		values_set_result(values, formula->value, NULL, 0, now_ms, now_ms, &unused);
	} else if (!formula->value->text) {
		failure_set(reason, "it has no result to keep yet, and gives `same`");
	}
	set_why(engine, formula, formula->value->text ? NULL : reason->text);
	if (outcome == OUTCOME_ERROR)
		log_once(engine, formula, reason->text);
	engine->publishing = NULL;
	formula->result->is_outdated = true;
}
