#include "tests/support/sheet.h"

#include "common/helpers.h"

#include <stdio.h>
#include <string.h>

static char answer[VALUE_MAX_LENGTH + 1];

static struct sheet *sheet_of(struct formulas *formulas)
{
	return container_of(formulas, struct sheet, formulas);
}

static int64_t wall_ms(struct formulas *formulas)
{
	return SHEET_START_S * 1000 + sheet_of(formulas)->now_ms;
}

static void wake(struct formulas *formulas)
{
	sheet_of(formulas)->due_ms = sheet_of(formulas)->now_ms;
}

static void log_line(struct formulas *formulas, const char *text)
{
	sheet_of(formulas)->log_count++;
	failure_set(&sheet_of(formulas)->log, "%s", text);
}

void sheet_init(struct sheet *sheet)
{
	*sheet = (struct sheet){ .formulas = { &sheet->values, wall_ms, wake, log_line, NULL },
				 .due_ms = INT64_MAX };
}

void sheet_finish(struct sheet *sheet)
{
	formulas_finish(&sheet->formulas);
	values_finish(&sheet->values);
}

bool sheet_let(struct sheet *sheet, const char *name, const char *source)
{
	return formulas_define(&sheet->formulas, sheet, name, expression_of(source), sheet->now_ms,
			       &sheet->failure);
}

bool sheet_set(struct sheet *sheet, const char *name, const char *text)
{
	struct value_change change = { name, text, text ? strlen(text) : 0 };
	bool done = values_set(&sheet->values, &change, 1, sheet->now_ms, &sheet->failure);

	formulas_keep_up(&sheet->formulas, sheet->now_ms);
	return done;
}

int sheet_wait(struct sheet *sheet, int64_t ms)
{
	int64_t end_ms = sheet->now_ms + ms;
	int ticks = 0;

	for (; sheet->due_ms <= end_ms; ticks++) {
		sheet->now_ms = later(sheet->now_ms, sheet->due_ms);
		sheet->due_ms = formulas_tick(&sheet->formulas, sheet->now_ms);
	}
	sheet->now_ms = end_ms;
	return ticks;
}

const char *sheet_get(struct sheet *sheet, const char *name)
{
	const struct value *value;

	sheet_wait(sheet, 0);
	value = values_find(&sheet->values, name);
	if (value_is_known(value, sheet->now_ms))
		snprintf(answer, sizeof(answer), "%s", value->text);
	else
		snprintf(answer, sizeof(answer), "unknown: %s",
			 value && value->why ? value->why : "");
	return answer;
}

const char *sheet_result(struct sheet *sheet, const char *source)
{
	if (sheet_let(sheet, "result", source))
		return sheet_get(sheet, "result");
	snprintf(answer, sizeof(answer), "refused: %s", sheet->failure.text);
	return answer;
}
