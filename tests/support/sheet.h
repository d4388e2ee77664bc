/* A store with its formulas, on a fake clock. */
#ifndef GLCDD_TESTS_SUPPORT_SHEET_H
#define GLCDD_TESTS_SUPPORT_SHEET_H

#include "proto/values/formula/formulas.h"

#define SHEET_START_S INT64_C(1709294400) /* 2024-03-01T12:00:00Z, a Friday */

struct sheet {
	struct values values;
	struct formulas formulas;
	int64_t now_ms; /* 0 at SHEET_START_S */
	int64_t due_ms; /* when the formulas want their tick */
	int log_count;
	struct failure log, failure; /* the last of each */
};

void sheet_init(struct sheet *sheet);
void sheet_finish(struct sheet *sheet);

/* The sheet is the owner. */
bool sheet_let(struct sheet *sheet, const char *name, const char *source);
/* As a `set` line does, with formulas_keep_up(). NULL makes it unknown. */
bool sheet_set(struct sheet *sheet, const char *name, const char *text);

/* Ticks only when the formulas have asked for it. Returns how many times. */
int sheet_wait(struct sheet *sheet, int64_t ms);

/* Once the ticks are done: its text, or else "unknown: " and why. Good until the next call. */
const char *sheet_get(struct sheet *sheet, const char *name);
/* The same for a formula that is defined for this alone; or "refused: " and why. */
const char *sheet_result(struct sheet *sheet, const char *source);

#endif
