/* Why something failed, in words for the user: the cause, then the remedy. The caller logs it. */
#ifndef GLCDD_COMMON_FAILURE_H
#define GLCDD_COMMON_FAILURE_H

#include <stdbool.h>

struct failure {
	char text[512];
};

void failure_set(struct failure *failure, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

/* For `return failed(failure, ...);` */
#define failed(failure, ...) (failure_set(failure, __VA_ARGS__), false)

#endif
