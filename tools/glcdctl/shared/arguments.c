#include "tools/glcdctl/shared/arguments.h"

#include "common/quantity.h"
#include "proto/values/values.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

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

bool argument_name(const char *name)
{
	bool is_good = value_name_is_good(name, strlen(name));

	if (!is_good)
		complain("expected %s", value_name_rule);
	return is_good;
}

bool argument_seconds(const char *what, const char *text, int min, int max, int *seconds)
{
	double milliseconds;

	if (!duration_read(text, strlen(text), &milliseconds) || milliseconds > max * 1000.0 ||
	    ceil(milliseconds / 1000) < min) {
		complain("%s must be a time from %d to %d seconds, such as 30 or 2min, not \"%s\"",
			 what, min, max, text);
		return false;
	}
	*seconds = (int)ceil(milliseconds / 1000);
	return true;
}
