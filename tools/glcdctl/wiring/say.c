#include "tools/glcdctl/wiring/say.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define COLUMNS 79

void wiring_say(const char *lead, const char *format, ...)
{
	char text[1024], *rest = NULL;
	va_list arguments;
	int indent = printf("%-9s", lead), column = indent;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
		if (column > indent && column + 1 + (int)strlen(word) > COLUMNS)
			column = printf("\n%*s", indent, "") - 1;
		column += printf(" %s", word);
	}
	putchar('\n');
}
