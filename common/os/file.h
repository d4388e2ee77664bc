/* Small jobs on the file system. */
#ifndef GLCDD_COMMON_OS_FILE_H
#define GLCDD_COMMON_OS_FILE_H

#include "common/failure.h"

#include <stdint.h>
#include <sys/types.h>

/* The whole file's length, or -1 with errno set: EFBIG where it does not fit. */
ssize_t file_read(const char *path, void *bytes, size_t size);

/* The same into memory for free(), with a NUL after it. NULL with errno set. */
uint8_t *file_read_all(const char *path, size_t max_length, size_t *length);

/* Leaves the old file or the new one, even if the power fails. Slow. False with errno set. */
bool file_replace(const char *path, const void *bytes, size_t length);

/* Renames a file to `aside`: PATH.damaged, or a like name that is free. False with errno set. */
bool file_set_aside(const char *path, char *aside, size_t size);

/* Says that `path` could not be made, for the reason in errno. Returns false. */
bool file_blame_creation(const char *path, struct failure *failure);

/* Makes the folders above `path`. False with errno set. */
bool file_make_parents(const char *path);

/* Whether two paths are spelt alike, or name one file. A link is a file of its own. */
bool file_is_same(const char *a, const char *b);

/* A `group` of (gid_t)-1 is the daemon's own, or leaves that of another user's file alone. */
bool file_set_access(const char *path, mode_t mode, gid_t group, struct failure *failure);

/*
 * These change nothing. They say whether a file could be made there, with its folders; whether
 * file_set_access() would work, if need be on a file yet to be made; and whether file_claim()
 * would.
 */
bool file_check_creation(const char *path, struct failure *failure);
bool file_check_access(const char *path, mode_t mode, gid_t group, struct failure *failure);
bool file_check_claim(const char *path, struct failure *failure);

/* Such as "a plain file". */
const char *file_kind(mode_t mode);

/* Claims `path` among daemons, by a lock on PATH.lock. Returns its descriptor, or -1. */
int file_claim(const char *path, struct failure *failure);
/* Removes the lock. */
void file_give_up(const char *path, int claim);

#endif
