/* ASCII arguments: decimal, or hexadecimal in Intel's style, between commas. */
#include "proto/cy327/handlers.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Any larger number is as wrong as this one. */
#define TOO_LARGE 99999

static const char *skip_blanks(const char *text)
{
	return text + strspn(text, " ");
}

/* Returns the end of the number, or NULL where there is none. */
static const char *read_number(const char *text, int *value)
{
	size_t digits = strspn(text, "0123456789abcdefABCDEF");
	bool hex = text[digits] == 'h' || text[digits] == 'H';
	unsigned long number;
	char *end;

	if (!isdigit((unsigned char)text[0]))
		return NULL;
	number = strtoul(text, &end, hex ? 16 : 10);
	if (end != text + digits)
		return NULL;
	*value = number < TOO_LARGE ? (int)number : TOO_LARGE;
	return end + hex;
}

const char *cy327_read_arguments(const char *text, struct cy327_command *command)
{
	text = skip_blanks(text);
	if (!*text)
		return NULL;
	for (;;) {
		int value;

		text = read_number(text, &value);
		if (!text)
			return "expected a number such as 12, 3Fh or 0FAh";
		if (command->count < CY327_MAX_ARGUMENTS)
			command->values[command->count] = value;
		command->count++;

		text = skip_blanks(text);
		if (!*text)
			return NULL;
		if (*text != ',')
			return "expected a comma between numbers";
		text = skip_blanks(text + 1);
	}
}
