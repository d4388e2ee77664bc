/* Finds the numbers in a list. */
#include "proto/values/number.h"

#include <string.h>

static bool is_separator(char byte)
{
	return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n' || byte == ';' ||
	       byte == '[' || byte == ']' || byte == '"';
}

/* Commas part the numbers in "1,2,3", "1.5,2" and "[1,2]", but are decimal marks in "1,5 2,5". */
static bool commas_separate(const char *text, size_t length)
{
	int commas = 0;

	if (memchr(text, '[', length) || memchr(text, '.', length))
		return true;
	for (size_t i = 0; i + 1 < length && commas < 2; i++)
		commas = is_separator(text[i])
				 ? 0
				 : commas + (text[i] == ',' && !is_separator(text[i + 1]));
	return commas == 2;
}

struct number_list number_list_of(const char *text, size_t length)
{
	return (struct number_list){ text, length, 0, commas_separate(text, length) };
}

bool number_list_next(struct number_list *list, double *number)
{
	const char *text = list->text;

	while (list->next < list->length) {
		size_t start = list->next, end = start;

		while (end < list->length && !is_separator(text[end]) &&
		       !(list->commas_separate && text[end] == ','))
			end++;
		list->next = end + 1;
		/* Nothing between two commas stands for a missing number. */
		if (end > start || (start && text[start - 1] == ',' && text[start] == ',')) {
			*number = number_read(text + start, end - start);
			return true;
		}
	}
	return false;
}

int number_read_list(const char *text, size_t length, double *numbers, int most)
{
	struct number_list list = number_list_of(text, length);
	int count = 0;

	while (count < most && number_list_next(&list, &numbers[count]))
		count++;
	return count;
}
