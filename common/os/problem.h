/* Trouble that the daemon waits out. It is logged when it starts, changes and ends. */
#ifndef GLCDD_COMMON_OS_PROBLEM_H
#define GLCDD_COMMON_OS_PROBLEM_H

#include "common/failure.h"

/* Starts zeroed. */
struct problem {
	struct failure cause; /* empty while all is well */
};

/* Logs only when the cause changes. `name` is that of the part that has the problem. */
void problem_report(struct problem *problem, const char *name, const struct failure *cause);
/* Logs "NAME: WHAT is open", and only after a problem. */
void problem_end(struct problem *problem, const char *name, const char *what);

static inline bool problem_exists(const struct problem *problem)
{
	return problem->cause.text[0] != '\0';
}

#endif
