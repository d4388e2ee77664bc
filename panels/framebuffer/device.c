#include "panels/framebuffer/device.h"

#include "common/os/log.h"
#include "panels/framebuffer/sysfs.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define WRITE_SIZE 32768 /* a whole 128x64 of 32 bits */
#define FEWEST_LINES 2	 /* DRM's emulation drops a write that is exactly one row */

static enum trouble explain_errno(const char *verb, const char *name, struct failure *failure)
{
	if (errno == ENOENT || errno == ENODEV || errno == ENXIO)
		return troubled(
			TROUBLE_MISSING, failure,
			"the framebuffer %s is not there; check the display's dtoverlay line "
			"in config.txt, and what dmesg says of it",
			name);
	return troubled(TROUBLE_FAILING, failure, "cannot %s %s: %s", verb, name, strerror(errno));
}

/* A path may be a link that udev has made. */
static int number_of(const char *path)
{
	char real[PATH_MAX], *end;
	const char *name = basename(realpath(path, real) ? real : path);

	if (strncmp(name, "fb", 2) != 0)
		return -1;

	long number = strtol(name + 2, &end, 10);

	return end == name + 2 || *end || number >= FB_MAX ? -1 : (int)number;
}

static enum trouble examine(struct device *device, const char *path,
			    const struct panel_config *config, struct failure *failure)
{
	struct fb_fix_screeninfo fixed = { 0 };
	struct fb_var_screeninfo variable = { 0 };
	struct failure misfit;

	if (ioctl(device->fd, FBIOGET_FSCREENINFO, &fixed) < 0 ||
	    ioctl(device->fd, FBIOGET_VSCREENINFO, &variable) < 0)
		return errno == ENODEV
			       ? explain_errno("examine", path, failure)
			       : troubled(TROUBLE_UNFIT, failure,
					  "%s is not a framebuffer; set device in [panel] to "
					  "auto, or to a path such as /dev/fb1",
					  path);
	snprintf(device->name, sizeof(device->name), "%.128s (%.16s)", path, fixed.id);
	if (!raster_init(&device->raster, &fixed, &variable, config, &misfit))
		return troubled(TROUBLE_UNFIT, failure, "%s %s", device->name, misfit.text);
	device->max_lines = max_int(FEWEST_LINES, (int)(WRITE_SIZE / fixed.line_length));
	device->lines = calloc(1, device->max_lines * device->raster.line_length + RASTER_OVERRUN);
	return device->lines ? TROUBLE_NONE : troubled(TROUBLE_FAILING, failure, "out of memory");
}

enum trouble device_open(struct device *device, const struct panel_config *config,
			 struct failure *failure)
{
	const char *path = config->framebuffer.device;
	char found[32];
	enum trouble trouble;

	if (*path == '/') {
		device->number = number_of(path);
	} else {
		trouble = sysfs_find(SYSFS_GRAPHICS, path, &device->number, failure);
		if (trouble)
			return trouble;
		snprintf(found, sizeof(found), "/dev/fb%d", device->number);
		path = found;
	}
	device->fd = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	if (device->fd < 0 && (errno == EACCES || errno == EPERM))
		return troubled(TROUBLE_FORBIDDEN, failure,
				"no permission to open %s; add this user to the group video (sudo "
				"usermod -aG video USER) and log in again, or restart the service",
				path);
	if (device->fd < 0)
		return explain_errno("open", path, failure);
	device->is_open = true;
	device->has_shown = false;
	trouble = examine(device, path, config, failure);
	if (trouble)
		device_close(device);
	return trouble;
}

void device_close(struct device *device)
{
	if (device->is_open)
		close(device->fd);
	free(device->lines);
	device->lines = NULL;
	device->is_open = false;
}

/* False with errno set. */
static bool write_rows(struct device *device, const struct frame *picture, struct span rows)
{
	const struct raster *raster = &device->raster;

	while (rows.start < rows.end) {
		int count = min_int(rows.end - rows.start, device->max_lines);

		count = min_int(max_int(count, FEWEST_LINES), raster->height);
		rows.start = min_int(rows.start, raster->height - count);
		for (int i = 0; i < count; i++)
			raster_draw_row(raster, picture, rows.start + i,
					device->lines + i * raster->line_length);

		ssize_t length = count * (ssize_t)raster->line_length;
		off_t offset = (raster->first_line + rows.start) * (off_t)raster->line_length;

		errno = ENOSPC; /* for a write that is cut short */
		if (pwrite(device->fd, device->lines, length, offset) != length)
			return false;
		device->rows_written += count;
		rows.start += count;
	}
	return true;
}

static bool is_marked(const struct frame *picture, int y)
{
	return picture->dirty[y].start < picture->dirty[y].end;
}

/* ssd1307fb, the driver of one bit a pixel, sends a whole frame for each write. So it gets one. */
static bool write_changes(struct device *device, const struct frame *picture)
{
	struct span rows = picture->dirty_rows;

	while (rows.start < rows.end) {
		struct span run = { rows.start, rows.start };

		while (run.end < rows.end &&
		       (device->raster.bits == 1 || is_marked(picture, run.end)))
			run.end++;
		if (!write_rows(device, picture, raster_rows(&device->raster, run)))
			return false;
		rows.start = run.end + 1;
	}
	return true;
}

/*
 * Some drivers cannot blank, and show the black picture instead. fbtft sends its command without
 * regard to a frame that is on its way, which fsync() waits for.
 */
static void set_blanking(const struct device *device, unsigned long how)
{
	fsync(device->fd);
	ioctl(device->fd, FBIOBLANK, how);
}

/* Whoever never dims the display need not hear that it cannot be done. */
static void set_brightness(struct device *device, int level)
{
	struct failure failure;

	if (sysfs_set_brightness(SYSFS_GRAPHICS, device->number, level, &failure) || level == 100 ||
	    device->told_of_brightness)
		return;
	log_error("%s", failure.text);
	device->told_of_brightness = true;
}

static void warn_of_console(const struct device *device)
{
	struct fb_con2fbmap map = { .console = 1 };

	if (device->number >= 0 && ioctl(device->fd, FBIOGET_CON2FBMAP, &map) == 0 &&
	    (int)map.framebuffer == device->number)
		log_error(
			"the kernel's console is on %s too, and its text and cursor will spoil the "
			"picture; add fbcon=map:9 to the line in /boot/firmware/cmdline.txt and "
			"reboot, which also ends the console on HDMI",
			device->name);
}

/*
 * ssd130x stays dark until it is unblanked, and garbles a picture that was written before. A
 * backlight follows the blanking only once it has seen the display unblanked.
 */
static bool show_afresh(struct device *device, const struct frame *picture, int level)
{
	if (level || !device->has_shown)
		set_blanking(device, FB_BLANK_UNBLANK);
	if (level)
		set_brightness(device, level);
	if (!write_rows(device, level ? picture : NULL, (struct span){ 0, device->raster.height }))
		return false;
	if (!level)
		set_blanking(device, FB_BLANK_POWERDOWN);
	return true;
}

enum trouble device_show(struct device *device, const struct frame *picture, int level, bool afresh,
			 struct failure *failure)
{
	bool shown = true;

	if (!device->has_shown)
		warn_of_console(device);
	if (afresh || !device->has_shown || !level != !device->level) {
		shown = show_afresh(device, picture, level);
	} else if (level) {
		if (level != device->level)
			set_brightness(device, level);
		shown = write_changes(device, picture);
	}
	device->has_shown = true;
	device->level = level;
	if (shown)
		return TROUBLE_NONE;

	enum trouble trouble = explain_errno("write to", device->name, failure);

	device_close(device);
	return trouble;
}
