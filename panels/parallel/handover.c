#include "panels/parallel/handover.h"

#include "common/clock.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define NOTE_SIZE 128

/*
 * Seconds since 1970. The folder is usually emptied by a boot, but need not be, and the service
 * may not read the kernel's boot id. A clock that was set meanwhile costs only a blink.
 */
static long long time_of_boot(void)
{
	struct timespec now, up;

	clock_gettime(CLOCK_REALTIME, &now);
	clock_gettime(CLOCK_BOOTTIME, &up);
	return ((now.tv_sec - up.tv_sec) * NS_PER_S + now.tv_nsec - up.tv_nsec) / NS_PER_S;
}

/* A note is this, then the row and the time of the boot. Returns its length. */
static int describe(const struct panel_config *config, char note[NOTE_SIZE])
{
	return snprintf(note, NOTE_SIZE, "%s %dx%d %d %d %d %d ",
			controller_name(config->controller), config->width, config->height,
			config->dots_per_byte, config->dual_scan, config->duty,
			config->wiring.pins[PIN_WRITE]);
}

void handover_leave(const struct panel_config *config, int top)
{
	char note[NOTE_SIZE];
	int fd = open(config->handover_path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);

	if (fd < 0)
		return;
	describe(config, note);
	dprintf(fd, "%s%d %lld\n", note, top, time_of_boot());
	close(fd);
}

int handover_take(const struct panel_config *config)
{
	char expected[NOTE_SIZE], note[NOTE_SIZE] = "", *rest;
	int fd = open(config->handover_path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	int length = describe(config, expected);

	if (fd < 0)
		return HANDOVER_NONE;

	ssize_t found = read(fd, note, sizeof(note) - 1);

	close(fd);
	if (unlink(config->handover_path) < 0 || found < length ||
	    memcmp(note, expected, length) != 0)
		return HANDOVER_NONE;

	long top = strtol(note + length, &rest, 10);
	long long boot = strtoll(rest, &rest, 10), ours = time_of_boot();

	if (*rest != '\n' || top < 0 || top > PANEL_MAX_RAM || boot < ours - 1 || boot > ours + 1)
		return HANDOVER_NONE;
	return (int)top;
}
