#include "tools/glcdctl/shared/arguments.h"

#include "tools/glcdctl/shared/subcommand.h"

#include <stdlib.h>

bool argument_int(const char *what, const char *text, int min, int max, int *value)
{
	char *end;
	long number = strtol(text, &end, 10);

	if (end == text || *end || number < min || number > max) {
		complain("%s must be a whole number from %d to %d, not \"%s\"", what, min, max,
			 text);
		return false;
	}
	*value = (int)number;
	return true;
}
