#include "panels/framebuffer/sysfs.h"

#include "common/helpers.h"
#include "common/os/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define WORD_SIZE 32

/* Under the KMS driver, under the firmware's, and as the firmware leaves it for the boot. */
static const char *const hdmi_names[] = { "vc4drmfb", "BCM2708 FB", "simple", "simpledrmdrmfb" };

struct list {
	int count;
	char text[256];
};

static void list_add(struct list *list, int number, const char *name)
{
	size_t used = strlen(list->text);

	snprintf(list->text + used, sizeof(list->text) - used, "%s/dev/fb%d (%s)",
		 list->count++ ? ", " : "", number, name);
}

static bool read_word(const char *folder, const char *file, char word[WORD_SIZE])
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, file);
	memset(word, 0, WORD_SIZE);
	if (file_read(path, word, WORD_SIZE - 1) < 0)
		return false;
	word[strcspn(word, "\n")] = '\0';
	return true;
}

static bool is_hdmi(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(hdmi_names); i++)
		if (strcmp(name, hdmi_names[i]) == 0)
			return true;
	return false;
}

enum trouble sysfs_find(const char *root, const char *wanted, int *number, struct failure *failure)
{
	bool is_auto = strcasecmp(wanted, "auto") == 0;
	struct list matches = { 0 }, others = { 0 };

	for (int candidate = 0; candidate < FB_MAX; candidate++) {
		char folder[128], name[WORD_SIZE];

		snprintf(folder, sizeof(folder), "%s/fb%d", root, candidate);
		if (!read_word(folder, "name", name))
			continue;

		bool is_match = is_auto ? !is_hdmi(name)
					: strcasecmp(wanted, name) == 0 ||
						  strcmp(wanted, strrchr(folder, '/') + 1) == 0;

		list_add(is_match ? &matches : &others, candidate, name);
		if (is_match)
			*number = candidate;
	}
	if (matches.count == 1)
		return TROUBLE_NONE;
	if (matches.count > 1)
		return troubled(TROUBLE_UNFIT, failure,
				"there are several framebuffers: %s; set device in [panel] to the "
				"name or the path of one",
				matches.text);
	if (is_auto)
		return troubled(
			TROUBLE_MISSING, failure,
			"there is no framebuffer%s%s; check the display's dtoverlay line in "
			"config.txt, and what dmesg says of it",
			others.count ? " but HDMI's, " : "", others.text);
	return troubled(
		TROUBLE_MISSING, failure,
		"no framebuffer is named %s%s%s; check device in [panel], and the display's "
		"dtoverlay line in config.txt",
		wanted, others.count ? ", only " : "", others.text);
}

static bool set_brightness_in(const char *folder, int percent, struct failure *failure)
{
	char word[WORD_SIZE], path[PATH_MAX];
	long most = read_word(folder, "max_brightness", word) ? strtol(word, NULL, 10) : 0;

	/* fbtft's light can only be switched, and follows the blanking. */
	if (most <= 0)
		return true;
	snprintf(path, sizeof(path), "%s/brightness", folder);

	int length = snprintf(word, sizeof(word), "%lld\n", ((long long)most * percent + 99) / 100);
	int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
	bool written = fd >= 0 && write(fd, word, length) == length;

	if (!written)
		failure_set(
			failure,
			"cannot dim the display, since %s cannot be written: %s; that takes the "
			"group video, and glcdd's udev rule",
			path, strerror(errno));
	if (fd >= 0)
		close(fd);
	return written;
}

bool sysfs_set_brightness(const char *root, int number, int percent, struct failure *failure)
{
	char pattern[128];
	glob_t folders;

	snprintf(pattern, sizeof(pattern), "%s/fb%d/device/backlight/*", root, number);
	if (glob(pattern, 0, NULL, &folders) != 0)
		return true;

	bool written = set_brightness_in(folders.gl_pathv[0], percent, failure);

	globfree(&folders);
	return written;
}
