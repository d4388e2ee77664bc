/*
 * Keeps two daemons from saving into one state folder. The lock is on the folder itself: a lock
 * file that a crashed daemon of another user had left would stop every later save.
 */
#ifndef GLCDD_DAEMON_SCREENS_KEEP_LOCK_H
#define GLCDD_DAEMON_SCREENS_KEEP_LOCK_H

#include <stdbool.h>

/* Starts zeroed. */
struct keep_lock {
	bool is_held;
	int fd;
};

/* Whether another daemon holds the folder of the file at `path`. Changes nothing. */
bool keep_lock_is_taken(const struct keep_lock *lock, const char *path);
/*
 * Makes that folder and locks it, in place of any other. False only if another daemon holds it:
 * other trouble with the folder shows when the file is saved.
 */
bool keep_lock_take(struct keep_lock *lock, const char *path);
void keep_lock_release(struct keep_lock *lock);

#endif
