/* The text that a subcommand is given, as its last arguments or on standard input. */
#ifndef GLCDD_TOOLS_GLCDCTL_SHARED_WORDS_H
#define GLCDD_TOOLS_GLCDCTL_SHARED_WORDS_H

#include <stdbool.h>
#include <stddef.h>

/* More than the largest screen holds. */
#define WORDS_MAX_LENGTH (64 * 1024)

/* Starts zeroed. */
struct words {
	char bytes[WORDS_MAX_LENGTH];
	size_t length;
	bool cut;
};

/*
 * Reads the subcommand's one option, --NAME or its first letter. Leaves optind at the first word.
 */
bool words_read_option(int argc, char **argv, const char *name, const char **value);
/* Joins the arguments with blanks. If there are none, it reads standard input. */
bool words_read(struct words *text, int count, char **arguments);

#endif
