/* What glcdctl's subcommands share. A function that fails has already said why. */
#ifndef GLCDD_TOOLS_GLCDCTL_SHARED_SUBCOMMAND_H
#define GLCDD_TOOLS_GLCDCTL_SHARED_SUBCOMMAND_H

#include "common/failure.h"
#include "proto/show.h"

#include <stdlib.h>

#define EXIT_USAGE 2

/* argv[0] is the subcommand's name, and getopt_long() is ready for it. */
struct subcommand {
	const char *name;
	const char *arguments; /* one line, for usage messages */
	const char *summary;
	const char *options; /* lines for --help, or NULL */
	int (*run)(int argc, char **argv);
};

extern const struct subcommand *running_subcommand;

/* Prints "glcdctl: ..." on standard error. */
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* The same for a failure. Returns false. */
bool report(const struct failure *failure);
/* Prints the running subcommand's usage on standard error, and returns EXIT_USAGE. */
int usage_error(void);

static inline int exit_status(bool succeeded)
{
	return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* With a NULL `name`, the first screen of the configuration. */
bool daemon_find_screen(const char *name, struct screen_info *screen);

/* Sends bytes on a connection of their own, copies replies to standard output, and waits. */
bool daemon_send(const char *screen, const void *bytes, size_t length);

#endif
