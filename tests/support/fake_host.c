/* What a fake screen answers when its command set calls the host. */
#include "tests/support/fake_host.h"

#include <string.h>

static struct fake_screen *fake_of(struct screen *screen)
{
	return (struct fake_screen *)screen;
}

static int64_t now_us(struct screen *screen)
{
	return fake_of(screen)->now_ms * 1000;
}

static int64_t deadline_us(struct screen *screen, int wanted_us)
{
	return now_us(screen) + (fake_of(screen)->hurried ? 0 : wanted_us);
}

static int local_time(struct screen *screen, struct tm *time)
{
	time_t seconds = fake_of(screen)->wall_ms / 1000;

	require(gmtime_r(&seconds, time), "the wall clock is out of range");
	return fake_of(screen)->wall_ms % 1000;
}

static void beep(struct screen *screen, int duration_ms)
{
	require(duration_ms >= 0, "a beep of negative length");
	fake_of(screen)->beeps++;
	fake_of(screen)->beep_ms = duration_ms;
}

static void backlight(struct screen *screen, int percent)
{
	require(percent >= 0 && percent <= 100, "a backlight level outside 0 to 100");
	fake_of(screen)->backlight = percent;
}

static void contrast(struct screen *screen, int percent)
{
	require(percent >= 0 && percent <= 100, "a contrast outside 0 to 100");
	fake_of(screen)->contrast = percent;
}

static void drive_pins(struct screen *screen, uint8_t levels)
{
	fake_of(screen)->pins = levels;
}

static bool has_key(struct screen *screen, const char *name)
{
	return !fake_of(screen)->keys || strstr(fake_of(screen)->keys, name);
}

static bool turns_pages(struct screen *screen, const char *name)
{
	return fake_of(screen)->paging_keys && strstr(fake_of(screen)->paging_keys, name);
}

static struct values *values(struct screen *screen)
{
	return fake_of(screen)->values;
}

static struct formulas *formulas(struct screen *screen)
{
	return fake_of(screen)->formulas;
}

static bool has_page(struct screen *screen, const char *name, struct failure *failure)
{
	return strcmp(name, "none") != 0 || failed(failure, "there is no such page");
}

static bool turn_page(struct screen *screen, const char *name, struct failure *failure)
{
	if (!has_page(screen, name, failure))
		return false;
	capture_printf(&fake_of(screen)->log, "page %s\n", name);
	return true;
}

static bool alert(struct screen *screen, const char *name, int seconds, const char *text,
		  struct failure *failure)
{
	require(seconds >= 0, "an alert of negative length");
	if (strcmp(text, "full") == 0)
		return failed(failure, "too many alerts wait");
	capture_printf(&fake_of(screen)->log, "alert %s%sfor %d s: %s\n", name ? name : "",
		       name ? " " : "", seconds, text);
	return true;
}

static void dismiss_alert(struct screen *screen, const char *name)
{
	capture_printf(&fake_of(screen)->log, "alert %s%sdismissed\n", name ? name : "",
		       name ? " " : "");
}

static ssize_t load(struct screen *screen, uint8_t bytes[SCREEN_MAX_SAVED])
{
	struct fake_screen *fake = fake_of(screen);

	if (fake->saved_length > 0)
		memcpy(bytes, fake->saved, fake->saved_length);
	return fake->saved_length;
}

static void save(struct screen *screen, const uint8_t *bytes, size_t length)
{
	struct fake_screen *fake = fake_of(screen);

	require(length <= SCREEN_MAX_SAVED, "too many bytes to save");
	memcpy(fake->saved, bytes, length);
	fake->saved_length = length;
	fake->saves++;
}

static void reject_saved(struct screen *screen, const char *why)
{
	struct fake_screen *fake = fake_of(screen);

	fake->saved_length = -1;
	fake->rejections++;
	capture_printf(&fake->log, "%s\n", why);
}

static void written(struct screen *screen)
{
	fake_of(screen)->writes++;
}

/* The tests tick for themselves. */
static void leave_alone(struct screen *screen)
{
}

static void trace(struct client *client, bool ignored, const char *text)
{
	capture_printf(&fake_of(client->screen)->trace, "%s%s\n", ignored ? "ignored: " : "", text);
}

static void log_line(struct client *client, const char *text)
{
	capture_printf(&fake_of(client->screen)->log, "%s\n", text);
}

const struct screen_host fake_host = {
	.now_us = now_us,
	.deadline_us = deadline_us,
	.local_time = local_time,
	.beep = beep,
	.backlight = backlight,
	.contrast = contrast,
	.drive_pins = drive_pins,
	.has_key = has_key,
	.turns_pages = turns_pages,
	.values = values,
	.formulas = formulas,
	.has_page = has_page,
	.turn_page = turn_page,
	.alert = alert,
	.dismiss_alert = dismiss_alert,
	.load = load,
	.save = save,
	.reject_saved = reject_saved,
	.written = written,
	.touched = leave_alone,
	.trace = trace,
	.log = log_line,
};
