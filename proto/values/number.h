/* Numbers as people and their devices write them. */
#ifndef GLCDD_PROTO_VALUES_NUMBER_H
#define GLCDD_PROTO_VALUES_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

/* A larger number counts as this one. A double still holds every whole number up to here. */
#define NUMBER_MAX 1e15

/*
 * Such as 21.5, "21,5", "21.5 °C" or "1,234.5". NAN for any other text, and for one that holds more
 * than one number, as a date and "1h 20min" do.
 */
double number_read(const char *text, size_t length);

/* Numbers with blanks, semicolons or commas between them, or a JSON array. */
struct number_list {
	const char *text;
	size_t length, next;
	bool commas_separate;
};

struct number_list number_list_of(const char *text, size_t length);
/* False at the end. A word that is no number gives NAN. */
bool number_list_next(struct number_list *list, double *number);
/* The first numbers of a list. Returns how many, at most `most`. */
int number_read_list(const char *text, size_t length, double *numbers, int most);

#endif
