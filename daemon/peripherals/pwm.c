#include "daemon/peripherals/pwm.h"

#include "common/clock.h"
#include "common/frame.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define UDEV_TRIES 100
#define UDEV_PAUSE_NS (20 * NS_PER_MS)
#define VALUE_SIZE 32

#define OVERLAY_REMEDY                                                                             \
	"add dtoverlay=pwm (for GPIO18) or dtoverlay=pwm-2chan (GPIO18 and 19) to "                \
	"/boot/firmware/config.txt and reboot"

/*
 * Chip numbers vary with the kernel, so the header's is known by its device's address. The other
 * blocks drive the Pi 4's audio jack and the Pi 5's fan.
 */
static const char *const header_devices[] = {
	"*20c000.pwm",	 /* up to the Pi 4 */
	"*00098000.pwm", /* Pi 5 */
};

static bool join(char path[PATH_MAX], const char *folder, const char *name)
{
	if (snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX)
		return true;
	errno = ENAMETOOLONG;
	return false;
}

static bool is_on_header(const char *chip_folder)
{
	char link[PATH_MAX], device[PATH_MAX];

	if (!join(link, chip_folder, "device") || !realpath(link, device))
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(header_devices); i++)
		if (fnmatch(header_devices[i], device, 0) == 0)
			return true;
	return false;
}

static bool find_header_chip(const char *class_folder, char folder[PATH_MAX])
{
	char pattern[PATH_MAX];
	glob_t chips;
	bool found = false;

	if (!join(pattern, class_folder, "pwmchip*") || glob(pattern, 0, NULL, &chips) != 0)
		return false;
	for (size_t i = 0; i < chips.gl_pathc && !found; i++) {
		snprintf(folder, PATH_MAX, "%s", chips.gl_pathv[i]);
		found = is_on_header(folder);
	}
	globfree(&chips);
	return found;
}

bool pwm_find_chip(const char *class_folder, const char *chip, char folder[PATH_MAX],
		   struct failure *failure)
{
	if (strcmp(chip, "auto") == 0)
		return find_header_chip(class_folder, folder) ||
		       failed(failure,
			      "%s has no PWM chip for a Raspberry Pi's header: " OVERLAY_REMEDY
			      "; on another board, name the chip with pwm_chip",
			      class_folder);
	if (strchr(chip, '/'))
		snprintf(folder, PATH_MAX, "%s", chip);
	else
		snprintf(folder, PATH_MAX, "%s/%s", class_folder, chip);
	return access(folder, F_OK) == 0 ||
	       failed(failure, "there is no PWM chip %s (%s): correct pwm_chip, or " OVERLAY_REMEDY,
		      folder, strerror(errno));
}

static int open_in(const char *folder, const char *name, int flags)
{
	char path[PATH_MAX];

	return join(path, folder, name) ? open(path, flags | O_CLOEXEC) : -1;
}

/* Empty if it cannot be read. */
static const char *read_value(const char *folder, const char *name, char text[VALUE_SIZE])
{
	int fd = open_in(folder, name, O_RDONLY);
	ssize_t length = fd < 0 ? 0 : read(fd, text, VALUE_SIZE - 1);

	text[length > 0 ? length : 0] = '\0';
	text[strcspn(text, "\n")] = '\0';
	if (fd >= 0)
		close(fd);
	return text;
}

static int64_t read_number(const char *folder, const char *name)
{
	char text[VALUE_SIZE];

	return strtoll(read_value(folder, name, text), NULL, 10);
}

static const char *number_text(char text[VALUE_SIZE], int64_t number)
{
	snprintf(text, VALUE_SIZE, "%" PRId64 "\n", number);
	return text;
}

static const char *remedy_for(int error)
{
	switch (error) {
	case EACCES:
	case EPERM:
		return "; add the daemon's user to the group that owns it (gpio on Raspberry Pi "
		       "OS)";
	case EROFS:
		return "; let the service write there, with ReadWritePaths= in its unit";
	case EBUSY:
		return "; a kernel driver has this channel: remove its overlay, or use another "
		       "channel";
	case EINVAL:
	case ERANGE:
		return "; try another frequency";
	default:
		return "";
	}
}

static bool cannot_write(const char *folder, const char *name, struct failure *failure)
{
	return failed(failure, "cannot write %s/%s: %s%s", folder, name, strerror(errno),
		      remedy_for(errno));
}

static bool write_value(const char *folder, const char *name, const char *text,
			struct failure *failure)
{
	int fd = open_in(folder, name, O_WRONLY | O_TRUNC);
	bool written = (fd >= 0 && pwrite(fd, text, strlen(text), 0) >= 0) ||
		       cannot_write(folder, name, failure);

	if (fd >= 0)
		close(fd);
	return written;
}

static bool write_number(const char *folder, const char *name, int64_t number,
			 struct failure *failure)
{
	char text[VALUE_SIZE];

	return write_value(folder, name, number_text(text, number), failure);
}

static bool is_writable(const char *folder)
{
	static const char *const names[] = { "period", "duty_cycle", "polarity", "enable" };
	char path[PATH_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!join(path, folder, names[i]) || access(path, W_OK) < 0)
			return false;
	return true;
}

static bool channel_folder(char folder[PATH_MAX], const char *chip_folder, int channel,
			   struct failure *failure)
{
	char name[VALUE_SIZE];

	snprintf(name, sizeof(name), "pwm%d", channel);
	return join(folder, chip_folder, name) || cannot_write(chip_folder, name, failure);
}

static bool has_channel(const char *chip_folder, int channel, struct failure *failure)
{
	int64_t channels = read_number(chip_folder, "npwm");

	if (channels <= 0)
		return failed(failure, "%s is not a PWM chip: correct pwm_chip", chip_folder);
	if (channel >= channels)
		return failed(failure,
			      "%s has no channel %d, only 0 to %" PRId64
			      ": GPIO12 is channel 0 and "
			      "GPIO13 is 1; GPIO18 and 19 are 0 and 1 too, but 2 and 3 on a Pi 5",
			      chip_folder, channel, channels - 1);
	return true;
}

bool pwm_check(const char *chip_folder, int channel, struct failure *failure)
{
	char folder[PATH_MAX], export[PATH_MAX];

	if (!channel_folder(folder, chip_folder, channel, failure))
		return false;
	if (access(folder, F_OK) == 0)
		return is_writable(folder) || cannot_write(folder, "period", failure);
	return has_channel(chip_folder, channel, failure) &&
	       ((join(export, chip_folder, "export") && access(export, W_OK) == 0) ||
		cannot_write(chip_folder, "export", failure));
}

static bool export_channel(const char *chip_folder, int channel, const char *folder,
			   struct failure *failure)
{
	if (access(folder, F_OK) == 0)
		return true;
	if (!has_channel(chip_folder, channel, failure) ||
	    !write_number(chip_folder, "export", channel, failure))
		return false;
	/* If udev never comes, the first write says what is wrong. */
	for (int i = 0; i < UDEV_TRIES && !is_writable(folder); i++)
		nanosleep(&(struct timespec){ .tv_nsec = UDEV_PAUSE_NS }, NULL);
	return true;
}

/* The kernel refuses any write that leaves the period at 0 or below the duty cycle. */
static bool write_timing(const char *folder, int64_t period, int64_t duty, struct failure *failure)
{
	if (period < read_number(folder, "period"))
		return write_number(folder, "duty_cycle", duty, failure) &&
		       write_number(folder, "period", period, failure);
	return write_number(folder, "period", period, failure) &&
	       write_number(folder, "duty_cycle", duty, failure);
}

/* Another program may have left it inverted. Some drivers change that only while stopped. */
static bool write_polarity(const char *folder, struct failure *failure)
{
	char text[VALUE_SIZE];

	return strcmp(read_value(folder, "polarity", text), "inversed") != 0 ||
	       (write_number(folder, "enable", 0, failure) &&
		write_value(folder, "polarity", "normal\n", failure));
}

static int64_t duty_ns(const struct pwm *pwm, int percent)
{
	return pwm->period_ns * percent / 100;
}

bool pwm_init(struct pwm *pwm, const char *chip_folder, int channel, int frequency_hz, int percent,
	      struct failure *failure)
{
	char folder[PATH_MAX];

	*pwm = (struct pwm){ .duty_fd = -1 };
	if (frequency_hz <= 0)
		return failed(failure, "a PWM channel needs a frequency above 0");
	pwm->period_ns = NS_PER_S / frequency_hz;
	if (!channel_folder(folder, chip_folder, channel, failure) ||
	    !export_channel(chip_folder, channel, folder, failure) ||
	    !write_timing(folder, pwm->period_ns, duty_ns(pwm, percent), failure) ||
	    !write_polarity(folder, failure) || !write_number(folder, "enable", 1, failure))
		return false;
	/* Kept open, so that a buzzer can be silenced even when no descriptors are left. */
	pwm->duty_fd = open_in(folder, "duty_cycle", O_WRONLY);
	return pwm->duty_fd >= 0 || cannot_write(folder, "duty_cycle", failure);
}

void pwm_finish(struct pwm *pwm)
{
	if (pwm->duty_fd >= 0)
		close(pwm->duty_fd);
	pwm->duty_fd = -1;
}

bool pwm_set(struct pwm *pwm, int percent)
{
	char text[VALUE_SIZE];

	number_text(text, duty_ns(pwm, percent));
	return pwrite(pwm->duty_fd, text, strlen(text), 0) >= 0;
}
