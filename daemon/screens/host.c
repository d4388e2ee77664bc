#include "daemon/screens/host.h"

#include "common/clock.h"
#include "common/os/log.h"
#include "daemon/screens/showing.h"

#include <stdio.h>
#include <string.h>

static struct hosted_screen *hosted_of(struct screen *screen)
{
	return container_of(screen, struct hosted_screen, screen);
}

static int64_t now_us(struct screen *screen)
{
	return clock_now() / NS_PER_US;
}

static int64_t deadline_us(struct screen *screen, int wanted_us)
{
	return now_us(screen) + wanted_us;
}

static int local_time(struct screen *screen, struct tm *time)
{
	static time_t zone_checked;
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	if (now.tv_sec != zone_checked)
		tzset(); /* localtime_r() alone would miss a new zone */
	zone_checked = now.tv_sec;
	localtime_r(&now.tv_sec, time);
	return (int)(now.tv_nsec / NS_PER_MS);
}

static void touched(struct screen *screen)
{
	showing_update(hosted_of(screen));
}

static void written(struct screen *screen)
{
	showing_raise(hosted_of(screen));
}

static void beep(struct screen *screen, int duration_ms)
{
	struct hosted_screen *hosted = hosted_of(screen);

	if (hosted->started)
		peripherals_beep(hosted->services->peripherals, duration_ms);
}

static void backlight(struct screen *screen, int percent)
{
	struct hosted_screen *hosted = hosted_of(screen);

	if (hosted->started)
		light_set(&hosted->services->light, percent);
	else
		hosted->waiting.backlight = percent;
}

static void contrast(struct screen *screen, int percent)
{
	struct hosted_screen *hosted = hosted_of(screen);

	if (hosted->started)
		peripherals_set(hosted->services->peripherals, OUTPUT_CONTRAST, percent);
	else
		hosted->waiting.contrast = percent;
}

static void drive_pins(struct screen *screen, uint8_t levels)
{
	struct hosted_screen *hosted = hosted_of(screen);

	hosted->pin_levels = levels;
	if (hosted->started)
		peripherals_drive_pins(hosted->services->peripherals, hosted->config.name, levels);
}

static struct values *values(struct screen *screen)
{
	struct hosted_screen *hosted = hosted_of(screen);

	return hosted->rehearsal ? &hosted->rehearsal->values : &hosted->services->values;
}

static struct formulas *formulas(struct screen *screen)
{
	struct hosted_screen *hosted = hosted_of(screen);

	return hosted->rehearsal ? &hosted->rehearsal->formulas : &hosted->services->formulas;
}

static bool has_page(struct screen *screen, const char *name, struct failure *failure)
{
	struct hosted_screen *hosted = hosted_of(screen);

	return pages_check_turn(hosted->rehearsal ? hosted->rehearsal->pages
						  : &hosted->services->pages.config,
				name, failure);
}

static bool turn_page(struct screen *screen, const char *name, struct failure *failure)
{
	struct hosted_screen *hosted = hosted_of(screen);

	return hosted->rehearsal ? has_page(screen, name, failure)
				 : pages_turn(&hosted->services->pages, name, failure);
}

static bool alert(struct screen *screen, const char *name, int seconds, const char *text,
		  struct failure *failure)
{
	struct hosted_screen *hosted = hosted_of(screen);

	return hosted->rehearsal ? alert_check(name, seconds, text, strlen(text), failure)
				 : alerts_add(&hosted->services->alerts, name, seconds, text,
					      strlen(text), failure);
}

static void dismiss_alert(struct screen *screen, const char *name)
{
	struct hosted_screen *hosted = hosted_of(screen);

	if (!hosted->rehearsal)
		alerts_dismiss(&hosted->services->alerts, name);
}

static bool has_key(struct screen *screen, const char *name)
{
	const struct keys *keys = hosted_of(screen)->services->peripherals->keys;

	return keys && keys_find(keys, name) >= 0;
}

static bool turns_pages(struct screen *screen, const char *name)
{
	return pages_step_of_key(&hosted_of(screen)->services->pages, name) != 0;
}

static ssize_t load(struct screen *screen, uint8_t bytes[SCREEN_MAX_SAVED])
{
	struct hosted_screen *hosted = hosted_of(screen);
	struct screen_services *services = hosted->services;
	struct failure failure;

	if (!hosted->store)
		hosted->store = store_open(&services->stores, services->base,
					   hosted->config.saved_path, &failure);
	if (hosted->store)
		return store_load(hosted->store, bytes);
	hosted->waiting.failure = failure;
	return -1;
}

static void save(struct screen *screen, const uint8_t *bytes, size_t length)
{
	store_save(hosted_of(screen)->store, bytes, length);
}

static void reject_saved(struct screen *screen, const char *why)
{
	struct hosted_screen *hosted = hosted_of(screen);

	if (hosted->started)
		store_reject(hosted->store, why);
	else
		snprintf(hosted->waiting.rejection, sizeof(hosted->waiting.rejection), "%s", why);
}

static void trace(struct client *client, bool ignored, const char *text)
{
	struct hosted_screen *hosted = hosted_of(client->screen);

	tracers_tell(&hosted->services->tracers,
		     &(struct trace_event){ hosted->config.name, client->name, text, ignored });
}

static void log_for_client(struct client *client, const char *text)
{
	log_limited("%s: %s", client->name, text);
}

const struct screen_host daemon_screen_host = {
	.now_us = now_us,
	.deadline_us = deadline_us,
	.local_time = local_time,
	.beep = beep,
	.backlight = backlight,
	.contrast = contrast,
	.drive_pins = drive_pins,
	.values = values,
	.formulas = formulas,
	.has_page = has_page,
	.turn_page = turn_page,
	.alert = alert,
	.dismiss_alert = dismiss_alert,
	.has_key = has_key,
	.turns_pages = turns_pages,
	.load = load,
	.save = save,
	.reject_saved = reject_saved,
	.written = written,
	.touched = touched,
	.trace = trace,
	.log = log_for_client,
};
