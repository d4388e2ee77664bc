#include "proto/values/advice.h"

#include "proto/values/template.h"

#include <ctype.h>

#define DIGITS "0123456789"

static bool is_number(const char *text)
{
	return isdigit((unsigned char)*text) && !text[strspn(text, DIGITS ".")];
}

/* "kitchen/temp" and "sensor-1" are ordinary names, but "pv/1000" and "t-273.15" are not. */
static bool looks_like_arithmetic(const char *name)
{
	const char *slash = strrchr(name, '/'), *minus = strrchr(name, '-');

	return strpbrk(name, "*+^([<>=") || (slash && is_number(slash + 1)) ||
	       (minus && is_number(minus + 1) && strchr(minus, '.'));
}

static bool name_is_doubtful(const char *name, struct failure *advice)
{
	int before = (int)strcspn(name, "|?");
	const char *after = name + before + strspn(name + before, "|?");

	if (name[before] && !strchr(after, '('))
		failure_set(advice,
			    "{%s} shows a value with that whole name; for a default, write `let "
			    "shown = value(\"%.*s\", \"%s\")` and show {shown}",
			    name, before, name, after);
	else if (name[before])
		failure_set(advice,
			    "{%s} shows a value with that whole name; there are no filters, so "
			    "work it out with `let NAME = EXPRESSION` and show {NAME}",
			    name);
	else if (looks_like_arithmetic(name))
		failure_set(advice,
			    "{%s} shows a value with that whole name; to work it out, write `let "
			    "result = %s` and show {result}",
			    name, name);
	else
		return false;
	return true;
}

bool template_is_doubtful(struct text template, struct failure *advice)
{
	for (char name[VALUE_NAME_SIZE]; template_next_name(&template, name);)
		if (name_is_doubtful(name, advice))
			return true;
	return false;
}

bool value_change_is_doubtful(const struct value_change *change, struct failure *advice)
{
	const char *name = change->name, *sign = strchr(name, '=');

	if (sign)
		failure_set(advice,
			    "this sets a value that is named \"%s\"; did you mean `set %.*s %s`?",
			    name, (int)(sign - name), name, sign[1] ? sign + 1 : "WORDS");
	else if (change->length > 2 && change->text[0] == '=' &&
		 (change->text[1] == ' ' || isdigit((unsigned char)change->text[1])))
		failure_set(advice,
			    "the \"=\" becomes part of the value; did you mean `set %s WORDS`, or "
			    "`let %s = EXPRESSION`?",
			    name, name);
	else
		return false;
	return true;
}
