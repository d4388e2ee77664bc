#include "daemon/screens/keep_lock.h"

#include "common/os/file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static int open_folder(const char *path)
{
	char copy[PATH_MAX];

	snprintf(copy, sizeof(copy), "%s", path);
	return open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

static bool is_ours(const struct keep_lock *lock, int folder)
{
	struct stat held, wanted;

	return lock->is_held && fstat(lock->fd, &held) == 0 && fstat(folder, &wanted) == 0 &&
	       held.st_dev == wanted.st_dev && held.st_ino == wanted.st_ino;
}

/* A file system that has no locks does not stand in the way. */
static bool try_to_lock(int folder)
{
	return flock(folder, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool keep_lock_is_taken(const struct keep_lock *lock, const char *path)
{
	int folder = open_folder(path);

	if (folder < 0)
		return false;

	bool is_taken = !is_ours(lock, folder) && !try_to_lock(folder);

	close(folder);
	return is_taken;
}

bool keep_lock_take(struct keep_lock *lock, const char *path)
{
	int folder = file_make_parents(path) ? open_folder(path) : -1;

	if (folder >= 0 && is_ours(lock, folder)) {
		close(folder);
		return true;
	}
	keep_lock_release(lock);
	if (folder < 0)
		return true;
	*lock = (struct keep_lock){ true, folder };
	if (!try_to_lock(folder))
		keep_lock_release(lock);
	return lock->is_held;
}

void keep_lock_release(struct keep_lock *lock)
{
	if (lock->is_held)
		close(lock->fd);
	lock->is_held = false;
}
