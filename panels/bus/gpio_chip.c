/* Finding a GPIO chip and explaining a refusal, whichever libgpiod is used. */
#include "panels/bus/gpio_chip.h"

#include "common/frame.h"

#include <assert.h>
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>

/* The header's chip has had several numbers, even on one board, but only these labels. */
static const char *const header_labels[] = { "pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835" };

/* The lines above these run the board itself: its SD card, Wi-Fi, Ethernet and fan. */
#define HEADER_LINES 28

struct search {
	const char *name;
	char others[256]; /* the labels that did not match */
	bool refused;	  /* a chip could not be opened, and `failure` says why */
	struct failure *failure;
};

static bool matches(const char *name, const char *label)
{
	if (strcmp(name, "auto") != 0)
		return strcmp(name, label) == 0;
	for (size_t i = 0; i < ARRAY_SIZE(header_labels); i++)
		if (strcmp(header_labels[i], label) == 0)
			return true;
	return false;
}

static struct gpiod_chip *open_path(const char *path, struct gpio_chip_info *info,
				    struct failure *failure)
{
	struct gpiod_chip *chip = gpio_chip_open(path, info);

	if (chip)
		return chip;
	if (errno == EACCES || errno == EPERM)
		failure_set(failure,
			    "no permission to open %s; add this user to the group that owns it "
			    "(sudo usermod -aG gpio USER) and log in again",
			    path);
	else if (errno == ENOTTY || errno == ENODEV)
		failure_set(failure, "%s is not a GPIO chip; gpiodetect lists the chips", path);
	else
		failure_set(failure, "cannot open the GPIO chip %s: %s; gpiodetect lists the chips",
			    path, strerror(errno));
	return NULL;
}

static struct gpiod_chip *try_path(struct search *search, const char *path,
				   struct gpio_chip_info *info)
{
	struct gpiod_chip *chip = open_path(path, info, search->failure);
	size_t used = strlen(search->others);

	if (!chip) {
		search->refused = true;
		return NULL;
	}
	if (matches(search->name, info->label) || strcmp(search->name, strrchr(path, '/') + 1) == 0)
		return chip;
	snprintf(search->others + used, sizeof(search->others) - used, "%s%s", used ? ", " : "",
		 info->label);
	gpio_chip_close(chip);
	return NULL;
}

static void explain_absence(const struct search *search)
{
	if (!search->others[0])
		failure_set(search->failure, "this machine has no GPIO chip (/dev/gpiochip*); use "
					     "bus = sim to run without a panel");
	else if (strcmp(search->name, "auto") == 0)
		failure_set(search->failure,
			    "no Raspberry Pi header among the GPIO chips; set chip to one of: %s",
			    search->others);
	else
		failure_set(search->failure,
			    "no GPIO chip is labelled %s; set chip to auto or one of: %s",
			    search->name, search->others);
}

static struct gpiod_chip *open_labelled(const char *name, struct gpio_chip_info *info,
					struct failure *failure)
{
	struct search search = { .name = name, .failure = failure };
	struct gpiod_chip *chip = NULL;
	glob_t paths;

	if (glob("/dev/gpiochip*", 0, NULL, &paths) == 0) {
		for (size_t i = 0; !chip && i < paths.gl_pathc; i++)
			chip = try_path(&search, paths.gl_pathv[i], info);
		globfree(&paths);
	}
	if (!chip && !search.refused)
		explain_absence(&search);
	return chip;
}

bool gpio_allows(const char *chip, int line, struct failure *failure)
{
	return line < HEADER_LINES || strcmp(chip, "auto") != 0 ||
	       failed(failure,
		      "GPIO line %d is not on the header, and may run a part of the Pi itself; use "
		      "BCM numbers (0 to %d), not pin numbers, or on a Compute Module set chip to "
		      "the label that gpiodetect shows",
		      line, HEADER_LINES - 1);
}

static bool check_line(const char *name, const struct gpio_chip_info *info, int line,
		       struct failure *failure)
{
	if (line < 0 || line >= info->line_count)
		return failed(
			failure,
			"%s has no line %d, only 0 to %d; use the chip's numbers (BCM numbers "
			"on a Pi)",
			info->label, line, info->line_count - 1);
	return gpio_allows(name, line, failure);
}

/* Opens the chip that `name` means, if it has all these lines. */
static struct gpiod_chip *find_chip(const char *name, const int *lines, int count,
				    struct failure *failure)
{
	struct gpio_chip_info info;
	struct gpiod_chip *chip = strchr(name, '/') ? open_path(name, &info, failure)
						    : open_labelled(name, &info, failure);

	for (int i = 0; chip && i < count; i++) {
		if (check_line(name, &info, lines[i], failure))
			continue;
		gpio_chip_close(chip);
		return NULL;
	}
	return chip;
}

static void explain_refusal(struct gpiod_chip *chip, const int *lines, int count, int error,
			    struct failure *failure)
{
	char user[GPIO_NAME_SIZE];

	for (int i = 0; i < count; i++) {
		if (!gpio_chip_line_user(chip, lines[i], user))
			continue;
		failure_set(failure,
			    "GPIO line %d is in use by %s; stop that program, switch off that "
			    "interface or overlay in config.txt, or use another line",
			    lines[i], user[0] ? user : "the kernel");
		return;
	}
	failure_set(
		failure,
		"cannot claim the GPIO lines from %d on: %s; gpioinfo shows what uses each line",
		lines[0], strerror(error));
}

struct gpio_lines *gpio_request(const char *name, const int *lines, int count, enum gpio_mode mode,
				uint32_t levels, struct failure *failure)
{
	struct gpiod_chip *chip = find_chip(name, lines, count, failure);

	assert(count > 0 && count <= GPIO_MAX_LINES);
	if (!chip)
		return NULL;

	struct gpio_lines *request = gpio_chip_claim(chip, lines, count, mode, levels);

	if (!request) {
		explain_refusal(chip, lines, count, errno, failure);
		gpio_chip_close(chip);
	}
	return request;
}

bool gpio_check(const char *name, int line, bool may_be_ours, struct failure *failure)
{
	struct gpiod_chip *chip = find_chip(name, &line, 1, failure);
	char user[GPIO_NAME_SIZE];

	if (!chip)
		return false;

	bool is_free = !gpio_chip_line_user(chip, line, user) ||
		       (may_be_ours && strcmp(user, GPIO_CONSUMER) == 0);

	if (!is_free)
		explain_refusal(chip, &line, 1, EBUSY, failure);
	gpio_chip_close(chip);
	return is_free;
}
