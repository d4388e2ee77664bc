/*
 * Preloaded into the daemon, this makes plain files under $GLCDD_FRAMEBUFFERS stand in for /dev/fbN
 * and /sys/class/graphics. Beside the file dev/fbN, which holds the pixels:
 *
 *   fbN.info     is the two structs that the kernel would give, and the console's framebuffer;
 *   fbN.calls    gets a line for each write and each blanking, if it exists;
 *   fbN.stalled  holds each write up for as long as it exists;
 *   fbN.slow     has each write take as long as a frame on I2C;
 *   fbN.locked   denies the permission to open it.
 *
 * A device has gone once its file has been removed. Those last four are looked for only if
 * fbN.calls existed at the opening, so that a benchmark pays for nothing but the write.
 */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/fb.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))
#define MAX_FDS 1024
#define FRAME_US 92000

struct info {
	struct fb_fix_screeninfo fixed;
	struct fb_var_screeninfo variable;
	int console;
};

static struct {
	bool is_open, is_watched;
	char number;
} devices[MAX_FDS];

static bool starts_with(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) == 0;
}

static const char *redirect(const char *path, char moved[PATH_MAX])
{
	if (!starts_with(path, "/dev/fb") && !starts_with(path, "/sys/class/graphics"))
		return path;
	snprintf(moved, PATH_MAX, "%s%s", getenv("GLCDD_FRAMEBUFFERS"), path);
	return moved;
}

static int open_beside(int number, const char *suffix, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/dev/fb%d.%s", getenv("GLCDD_FRAMEBUFFERS"), number,
		 suffix);
	return openat(AT_FDCWD, path, flags | O_CLOEXEC);
}

static bool has_beside(int number, const char *suffix)
{
	int fd = open_beside(number, suffix, O_RDONLY);

	return fd >= 0 && close(fd) == 0;
}

static void note_call(int fd, const char *call, long first, long second)
{
	int calls = open_beside(devices[fd].number, "calls", O_WRONLY | O_APPEND);

	dprintf(calls, "%s %ld %ld\n", call, first, second);
	close(calls);
}

static bool is_device(int fd)
{
	return fd >= 0 && fd < MAX_FDS && devices[fd].is_open;
}

static bool has_gone(int fd)
{
	struct stat status;

	errno = ENODEV;
	return fstat(fd, &status) < 0 || status.st_nlink == 0;
}

int open(const char *path, int flags, ...)
{
	char moved[PATH_MAX];
	int number = starts_with(path, "/dev/fb") ? (int)strtol(path + 7, NULL, 10) : -1;
	va_list more;

	va_start(more, flags);
	mode_t mode = flags & O_CREAT ? va_arg(more, mode_t) : 0;
	va_end(more);
	if (number >= 0 && has_beside(number, "locked")) {
		errno = EACCES;
		return -1;
	}

	int fd = openat(AT_FDCWD, redirect(path, moved), flags, mode);

	if (number >= 0 && fd >= 0 && fd < MAX_FDS) {
		devices[fd].number = (char)number;
		devices[fd].is_watched = has_beside(number, "calls");
		devices[fd].is_open = true;
	}
	return fd;
}

int close(int fd)
{
	if (is_device(fd))
		devices[fd].is_open = false;
	return REAL(close)(fd);
}

FILE *fopen(const char *path, const char *mode)
{
	char moved[PATH_MAX];

	return REAL(fopen)(redirect(path, moved), mode);
}

int glob(const char *pattern, int flags, int (*on_error)(const char *, int), glob_t *found)
{
	char moved[PATH_MAX];

	return REAL(glob)(redirect(pattern, moved), flags, on_error, found);
}

int fsync(int fd)
{
	return is_device(fd) ? 0 : REAL(fsync)(fd);
}

ssize_t pwrite(int fd, const void *bytes, size_t length, off_t offset)
{
	if (is_device(fd) && devices[fd].is_watched) {
		if (has_gone(fd))
			return -1;
		note_call(fd, "write", offset, (long)length);
		if (has_beside(devices[fd].number, "slow"))
			usleep(FRAME_US);
		while (has_beside(devices[fd].number, "stalled"))
			usleep(2000);
	}
	return pwrite64(fd, bytes, length, offset);
}

int ioctl(int fd, unsigned long request, ...)
{
	struct info info;
	va_list more;

	va_start(more, request);
	void *argument = va_arg(more, void *);
	va_end(more);
	if (!is_device(fd))
		return REAL(ioctl)(fd, request, argument);
	if (has_gone(fd))
		return -1;

	int file = open_beside(devices[fd].number, "info", O_RDONLY);

	if (read(file, &info, sizeof(info)) <= 0)
		abort();
	close(file);
	if (request == FBIOGET_FSCREENINFO)
		memcpy(argument, &info.fixed, sizeof(info.fixed));
	else if (request == FBIOGET_VSCREENINFO)
		memcpy(argument, &info.variable, sizeof(info.variable));
	else if (request == FBIOGET_CON2FBMAP)
		((struct fb_con2fbmap *)argument)->framebuffer = info.console;
	else if (request != FBIOBLANK)
		abort();
	else if (devices[fd].is_watched)
		note_call(fd, "blank", (long)argument, 0);
	return 0;
}
