/*
 * Values, replies, file names and fonts' names come from outside, and may hold escape sequences.
 * Rather than trust each place that prints, the standard streams themselves escape them.
 */
#ifndef GLCDD_TOOLS_GLCDCTL_SHARED_TERMINAL_H
#define GLCDD_TOOLS_GLCDCTL_SHARED_TERMINAL_H

#include <stdbool.h>

/*
 * Where stdout or stderr is a terminal, it then passes on printable UTF-8, tabs and line ends, and
 * shows any other byte as \xHH. A pipe or a file is left alone. Returns false without memory.
 */
bool terminal_guard(void);

/* Undoes that for stdout, for a subcommand that works the terminal and prints only its own text. */
void terminal_release(void);

#endif
