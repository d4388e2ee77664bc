/*
 * Preloaded into the daemon, this holds it at moments that are otherwise too short to aim at.
 * While the file $GLCDD_STALL/NAME exists, the call NAME makes the file NAME.reached and waits.
 */
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define LATE_START_US 500000
#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

static bool is_stalled(const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", getenv("GLCDD_STALL"), name);
	if (access(path, F_OK) < 0)
		return false;
	snprintf(path, sizeof(path), "%s/%s.reached", getenv("GLCDD_STALL"), name);
	mknod(path, S_IFREG | 0600, 0);
	return true;
}

static void stall(const char *name)
{
	while (is_stalled(name))
		usleep(5000);
}

int fsync(int fd)
{
	stall("fsync");
	return REAL(fsync)(fd);
}

/* The daemon takes a new path by making its folder first. */
int mkdir(const char *path, mode_t mode)
{
	int result = REAL(mkdir)(path, mode);

	stall("mkdir");
	return result;
}

/* The child only starts late, as on a busy machine, since its parent may wait for it. */
pid_t fork(void)
{
	pid_t child = REAL(fork)();

	if (child == 0 && is_stalled("fork"))
		usleep(LATE_START_US);
	return child;
}
