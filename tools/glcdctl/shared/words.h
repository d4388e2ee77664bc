/* The text that a subcommand is given, as its last arguments or on standard input. */
#ifndef GLCDD_TOOLS_GLCDCTL_SHARED_WORDS_H
#define GLCDD_TOOLS_GLCDCTL_SHARED_WORDS_H

#include <getopt.h>
#include <stdbool.h>
#include <stddef.h>

/* More than the largest screen holds, and more than the daemon takes for a value. */
#define WORDS_MAX_LENGTH (1024 * 1024)

/* Starts zeroed, and is too large for the stack. */
struct words {
	char bytes[WORDS_MAX_LENGTH];
	size_t length;
	bool cut;
};

/* As getopt_long(), but it ends at the first word, even one that starts with a minus sign. */
int words_next_option(int argc, char **argv, const char *letters, const struct option *options);

/* Joins the arguments with blanks. If there are none, it adds all of standard input. */
bool words_read(struct words *text, int count, char **arguments);
/* Reads just enough of standard input to tell its encoding. */
bool words_read_start(struct words *text);
/* Turns UTF-16 and UTF-32 into UTF-8, and leaves other bytes alone. */
bool words_decode(struct words *text);

#endif
