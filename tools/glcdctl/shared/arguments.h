/* Checks that several subcommands make on their arguments. Each says what is wrong. */
#ifndef GLCDD_TOOLS_GLCDCTL_SHARED_ARGUMENTS_H
#define GLCDD_TOOLS_GLCDCTL_SHARED_ARGUMENTS_H

#include <stdbool.h>

bool argument_int(const char *what, const char *text, int min, int max, int *value);

#endif
