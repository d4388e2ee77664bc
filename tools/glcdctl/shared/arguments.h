/* Checks that several subcommands make on their arguments. Each says what is wrong. */
#ifndef GLCDD_TOOLS_GLCDCTL_SHARED_ARGUMENTS_H
#define GLCDD_TOOLS_GLCDCTL_SHARED_ARGUMENTS_H

#include <stdbool.h>

bool argument_int(const char *what, const char *text, int min, int max, int *value);
/* Of a value or an alert. */
bool argument_name(const char *name);
/* Rounds up, so that a short time never becomes 0, which may mean for ever. */
bool argument_seconds(const char *what, const char *text, int min, int max, int *seconds);

#endif
