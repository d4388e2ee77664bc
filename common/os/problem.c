#include "common/os/problem.h"

#include "common/os/log.h"

#include <string.h>

void problem_report(struct problem *problem, const char *name, const struct failure *cause)
{
	if (strcmp(problem->cause.text, cause->text) != 0)
		log_error("%s: %s", name, cause->text);
	problem->cause = *cause;
}

void problem_end(struct problem *problem, const char *name, const char *what)
{
	if (problem_exists(problem))
		log_info("%s: %s is open", name, what);
	problem->cause.text[0] = '\0';
}
