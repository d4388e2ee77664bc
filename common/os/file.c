#include "common/os/file.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_KEPT_ASIDE 100
#define SPARE_ROOM 1024

ssize_t file_read(const char *path, void *bytes, size_t size)
{
	FILE *file = fopen(path, "rbe");

	if (!file)
		return -1;

	size_t length = fread(bytes, 1, size, file);
	int error = ferror(file) ? errno : fgetc(file) != EOF ? EFBIG : 0;

	fclose(file);
	errno = error;
	return error ? -1 : (ssize_t)length;
}

/* Returns 0, or an errno value. A pipe, or a file in /proc, does not tell its length. */
static int read_to_end(int fd, size_t max_length, uint8_t **bytes, size_t *length)
{
	struct stat status;
	size_t room = 0;

	if (fstat(fd, &status) < 0)
		return errno;
	if ((uintmax_t)status.st_size > max_length && S_ISREG(status.st_mode))
		return EFBIG;
	for (*length = 0; *length <= max_length;) {
		if (*length == room) {
			room = room ? 2 * room : (size_t)status.st_size + SPARE_ROOM;

			uint8_t *larger = realloc(*bytes, room);

			if (!larger)
				return ENOMEM;
			*bytes = larger;
		}

		ssize_t count = TEMP_FAILURE_RETRY(read(fd, *bytes + *length, room - *length));

		if (count < 0)
			return errno;
		if (count == 0) {
			(*bytes)[*length] = '\0';
			return 0;
		}
		*length += count;
	}
	return EFBIG;
}

uint8_t *file_read_all(const char *path, size_t max_length, size_t *length)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	uint8_t *bytes = NULL;

	if (fd < 0)
		return NULL;

	int error = read_to_end(fd, max_length, &bytes, length);

	close(fd);
	if (!error)
		return bytes;
	free(bytes);
	errno = error;
	return NULL;
}

static bool write_and_sync(const char *path, const void *bytes, size_t length)
{
	FILE *file = fopen(path, "wbe");

	if (!file)
		return false;

	bool written = fwrite(bytes, 1, length, file) == length && fflush(file) == 0 &&
		       fsync(fileno(file)) == 0;
	int error = errno;

	fclose(file);
	errno = error;
	return written;
}

bool file_replace(const char *path, const void *bytes, size_t length)
{
	char draft[PATH_MAX];

	snprintf(draft, sizeof(draft), "%s.new", path);
	if (!file_make_parents(path) || !write_and_sync(draft, bytes, length) ||
	    rename(draft, path) < 0) {
		int error = errno;

		unlink(draft);
		errno = error;
		return false;
	}

	int folder = open(dirname(draft), O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (folder >= 0) {
		fsync(folder); /* at worst, a power cut brings back the old file */
		close(folder);
	}
	return true;
}

bool file_set_aside(const char *path, char *aside, size_t size)
{
	snprintf(aside, size, "%s.damaged", path);
	for (int n = 2; n <= MAX_KEPT_ASIDE && access(aside, F_OK) == 0; n++)
		snprintf(aside, size, "%s.damaged.%d", path, n);
	return rename(path, aside) == 0;
}

bool file_make_parents(const char *path)
{
	char folder[PATH_MAX];

	for (const char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
		snprintf(folder, sizeof(folder), "%.*s", (int)(slash - path), path);
		if (access(folder, F_OK) < 0 && mkdir(folder, 0755) < 0 && errno != EEXIST)
			return false;
	}
	return true;
}

bool file_is_same(const char *a, const char *b)
{
	struct stat first, second;

	return strcmp(a, b) == 0 ||
	       (lstat(a, &first) == 0 && lstat(b, &second) == 0 && first.st_dev == second.st_dev &&
		first.st_ino == second.st_ino);
}

bool file_blame_creation(const char *path, struct failure *failure)
{
	return failed(failure, "cannot create %s: %s; choose a folder that the daemon may write to",
		      path, strerror(errno));
}

bool file_check_creation(const char *path, struct failure *failure)
{
	char copy[PATH_MAX];
	char *folder = copy;
	struct stat status;

	snprintf(copy, sizeof(copy), "%s", path);
	do {
		folder = dirname(folder);
		errno = 0;
	} while (stat(folder, &status) < 0 && errno == ENOENT && strcmp(folder, ".") != 0);
	if (!errno && !S_ISDIR(status.st_mode))
		errno = ENOTDIR;
	return (!errno && access(folder, W_OK | X_OK) == 0) || file_blame_creation(path, failure);
}

static bool blame_group(const char *path, int error, struct failure *failure)
{
	return failed(failure,
		      "cannot give %s to its group: %s; the daemon's user must own it and be "
		      "in that group",
		      path, strerror(error));
}

static bool blame_mode(const char *path, int error, mode_t present, struct failure *failure)
{
	return failed(failure, "cannot set the mode of %s: %s; remove it, or set mode = %04o", path,
		      strerror(error), present & 0777);
}

static gid_t group_to_have(const struct stat *status, gid_t group)
{
	if (group != (gid_t)-1)
		return group;
	return status->st_uid == geteuid() ? getegid() : status->st_gid;
}

bool file_set_access(const char *path, mode_t mode, gid_t group, struct failure *failure)
{
	struct stat status;

	if (stat(path, &status) < 0)
		return failed(failure, "%s: %s", path, strerror(errno));
	group = group_to_have(&status, group);
	if (status.st_gid != group && chown(path, -1, group) < 0)
		return blame_group(path, errno, failure);
	if ((status.st_mode & 0777) != mode && chmod(path, mode) < 0)
		return blame_mode(path, errno, status.st_mode, failure);
	return true;
}

bool file_check_access(const char *path, mode_t mode, gid_t group, struct failure *failure)
{
	struct stat status;

	if (geteuid() == 0)
		return true;
	if (stat(path, &status) < 0)
		status = (struct stat){ .st_uid = geteuid(), .st_gid = getegid() };
	group = group_to_have(&status, group);

	bool is_ours = status.st_uid == geteuid();

	if (status.st_gid != group && !(is_ours && (group == getegid() || group_member(group))))
		return blame_group(path, EPERM, failure);
	return is_ours || (status.st_mode & 0777) == mode ||
	       blame_mode(path, EPERM, status.st_mode, failure);
}

const char *file_kind(mode_t mode)
{
	switch (mode & S_IFMT) {
	case S_IFREG:
		return "a plain file";
	case S_IFDIR:
		return "a folder";
	case S_IFLNK:
		return "a symbolic link";
	case S_IFSOCK:
		return "a socket";
	case S_IFIFO:
		return "a FIFO";
	default:
		return "a device";
	}
}

/* Takes over `fd`, and returns it or -1. */
static int lock_against_others(int fd, const char *path, struct failure *failure)
{
	if (flock(fd, LOCK_EX | LOCK_NB) == 0)
		return fd;
	failure_set(failure, "another glcdd is using %s; stop it, or choose another path", path);
	close(fd);
	return -1;
}

static int open_lock(const char *path, int flags)
{
	char lock[PATH_MAX];

	snprintf(lock, sizeof(lock), "%s.lock", path);
	return open(lock, O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC | flags, 0600);
}

int file_claim(const char *path, struct failure *failure)
{
	int fd = file_make_parents(path) ? open_lock(path, O_CREAT) : -1;

	if (fd >= 0)
		return lock_against_others(fd, path, failure);
	file_blame_creation(path, failure);
	return -1;
}

bool file_check_claim(const char *path, struct failure *failure)
{
	int fd = open_lock(path, 0);

	if (fd < 0 && errno != ENOENT)
		return file_blame_creation(path, failure);
	if (fd >= 0) {
		if (lock_against_others(fd, path, failure) < 0)
			return false;
		close(fd);
	}
	return file_check_creation(path, failure);
}

void file_give_up(const char *path, int claim)
{
	char lock[PATH_MAX];

	snprintf(lock, sizeof(lock), "%s.lock", path);
	unlink(lock);
	close(claim);
}
