#include "tools/glcdctl/shared/subcommand.h"

#include <stdarg.h>
#include <stdio.h>

const struct subcommand *running_subcommand;

void complain(const char *format, ...)
{
	va_list arguments;

	fputs("glcdctl: ", stderr);
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
}

bool report(const struct failure *failure)
{
	complain("%s", failure->text);
	return false;
}

int usage_error(void)
{
	if (running_subcommand)
		fprintf(stderr, "usage: glcdctl %s %s\n", running_subcommand->name,
			running_subcommand->arguments);
	return EXIT_USAGE;
}
