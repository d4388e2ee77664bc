/* Text in which {NAME} stands for a value, {NAME:.1} for it as a number, and {{ for a brace. */
#ifndef GLCDD_PROTO_VALUES_TEMPLATE_H
#define GLCDD_PROTO_VALUES_TEMPLATE_H

#include "proto/text/text.h"
#include "proto/values/values.h"

/* The limit for a template, and for its result, which is cut if it is longer. */
#define TEMPLATE_MAX_LENGTH 4096
#define TEMPLATE_UNKNOWN "--"

struct template_result {
	size_t length;
	bool has_unknown; /* one of its values is unknown */
	bool is_cut;
	int64_t due_ms; /* when the first of its values expires, or INT64_MAX */
	char bytes[TEMPLATE_MAX_LENGTH];
};

/*
 * Fails at the first pair of braces that holds no good name and format. template_fill() shows such
 * a part as it was written.
 */
bool template_check(struct text template, struct failure *failure);

/* Takes `rest` past its next value, and gives that one's name. False if there is none. */
bool template_next_name(struct text *rest, char name[VALUE_NAME_SIZE]);
/* Calls values_note_shown() for each value in it. */
void template_note_shown(struct values *values, struct text template);
/* The value_name_bit() of each value in it. */
uint64_t template_name_bits(struct text template);
/* True, with its name, if the template is one value and nothing else. */
bool template_is_one_value(struct text template, char name[VALUE_NAME_SIZE]);

/*
 * A plot reads the result as a list of numbers. So for a plot the decimal mark is always a point,
 * and ranges count as unknown, since a plot of its own NAME.max would change without end.
 */
void template_fill(struct text template, const struct values *values, int64_t now_ms,
		   bool is_for_plot, struct template_result *result);

static inline struct text template_text(const struct template_result *result)
{
	return (struct text){ result->bytes, result->length };
}

#endif
