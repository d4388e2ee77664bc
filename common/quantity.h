/*
 * Levels, times and other numbers with a unit, as people type them into a command or the
 * configuration. Blanks may stand round the number and the unit, and letter case does not matter.
 */
#ifndef GLCDD_COMMON_QUANTITY_H
#define GLCDD_COMMON_QUANTITY_H

#include <stdbool.h>
#include <stddef.h>

struct unit {
	const char *suffix; /* "" for a bare number; NULL ends a list of units */
	int factor;
};

/*
 * A number with a decimal point or comma, or a hexadecimal one after 0x, times its unit's factor.
 * Returns which of `units` it has, or NULL if the text is anything else.
 */
const struct unit *quantity_read(const char *text, size_t length, const struct unit *units,
				 double *scaled);

/* "on", which gives `on_percent`; "off"; or 0 to 100, such as "50.5" or "50 %", rounded. */
bool level_read(const char *text, size_t length, int on_percent, int *percent);

/* Zero or more, such as "500ms" or "7 days"; a bare number is seconds. The caller sets the limits.
 */
bool duration_read(const char *text, size_t length, double *milliseconds);

#endif
