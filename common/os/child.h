/* A short-lived child process, for a call that may block for long. */
#ifndef GLCDD_COMMON_OS_CHILD_H
#define GLCDD_COMMON_OS_CHILD_H

#include <sys/types.h>

/*
 * As fork(), but the child has none of our signal handlers, and no descriptor beyond standard
 * error. It starts with all signals blocked.
 */
pid_t child_fork(void);

/* Waits for the child to end, and kills it once the time is up. */
void child_wait(pid_t child, int patience_s);

/* Optional. Called before each wait, so that many waits in a row cannot starve a watchdog. */
extern void (*child_before_wait)(void);

#endif
