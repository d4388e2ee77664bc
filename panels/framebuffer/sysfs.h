/* What /sys/class/graphics has of each framebuffer: its name, and its brightness. */
#ifndef GLCDD_PANELS_FRAMEBUFFER_SYSFS_H
#define GLCDD_PANELS_FRAMEBUFFER_SYSFS_H

#include "common/failure.h"
#include "panels/framebuffer/trouble.h"

#define SYSFS_GRAPHICS "/sys/class/graphics" /* the `root` below */

/* Finds the N of /dev/fbN for "auto", a driver's name or "fbN". It may differ at each boot. */
enum trouble sysfs_find(const char *root, const char *wanted, int *number, struct failure *failure);

/* From 1 to 100. A display that has no brightness is no failure. */
bool sysfs_set_brightness(const char *root, int number, int percent, struct failure *failure);

#endif
