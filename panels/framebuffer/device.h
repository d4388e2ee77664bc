/* An open /dev/fbN. Any of these calls may block for as long as the kernel takes to send a frame.
 */
#ifndef GLCDD_PANELS_FRAMEBUFFER_DEVICE_H
#define GLCDD_PANELS_FRAMEBUFFER_DEVICE_H

#include "panels/framebuffer/raster.h"
#include "panels/framebuffer/trouble.h"

#define DEVICE_NAME_SIZE 160

/* Starts zeroed, which is closed. */
struct device {
	bool is_open;
	int fd;
	int number;		     /* the N of fbN, or -1 */
	char name[DEVICE_NAME_SIZE]; /* its path, and its driver's name */
	struct raster raster;
	uint8_t *lines;
	int max_lines;
	bool has_shown, told_of_brightness;
	int level;
	uint64_t rows_written;
};

/* Changes nothing on the display. */
enum trouble device_open(struct device *device, const struct panel_config *config,
			 struct failure *failure);
void device_close(struct device *device);

/*
 * Writes the marked rows of `picture`, or with `afresh` all that the display must be told. `level`
 * is the brightness in percent, and 0 blanks the display. Trouble closes the device.
 */
enum trouble device_show(struct device *device, const struct frame *picture, int level, bool afresh,
			 struct failure *failure);

#endif
