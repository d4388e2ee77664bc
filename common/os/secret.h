/* A password or a token. It has a file of its own, so that the configuration can be public. */
#ifndef GLCDD_COMMON_OS_SECRET_H
#define GLCDD_COMMON_OS_SECRET_H

#include "common/failure.h"

#define SECRET_MAX_BYTES 1024

struct secret {
	char text[SECRET_MAX_BYTES + 1]; /* zeroes fill the rest; "" where there is no secret */
};

/*
 * The file holds one line, in UTF-8 or UTF-16. Blanks and blank lines round it are left out.
 * A warning is logged if everyone may read the file. No message quotes what it holds.
 */
bool secret_read(struct secret *secret, const char *path, struct failure *failure);

/* The time that this takes tells nothing about the secret. */
bool secret_matches(const struct secret *secret, const char *guess);

#endif
