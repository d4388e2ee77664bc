#include "daemon/screens/hosted_screen.h"

#include "common/charset.h"
#include "daemon/fonts/font_file.h"
#include "daemon/screens/host.h"
#include "daemon/screens/showing.h"

#include <stdlib.h>
#include <string.h>

static bool power_on(struct hosted_screen *hosted, struct failure *failure)
{
	struct screen_setup setup = hosted->config.setup;

	memcpy(setup.fonts, hosted->fonts, sizeof(setup.fonts));
	if (*hosted->config.charset &&
	    !(setup.charset = hosted->charset = charset_open(hosted->config.charset, failure)))
		return false;
	if (!showing_init(hosted) || !screen_init(&hosted->screen, &setup, &daemon_screen_host))
		return failed(failure, "out of memory");
	*failure = hosted->waiting.failure;
	return !*failure->text;
}

struct hosted_screen *hosted_screen_create(struct screen_services *services,
					   const struct screen_config *config,
					   struct font *const *fonts, struct failure *failure)
{
	struct hosted_screen *hosted = calloc(1, sizeof(*hosted));

	if (!hosted) {
		failure_set(failure, "out of memory");
		return NULL;
	}
	memcpy(&hosted->config, config, sizeof(*config));
	font_list_share(hosted->fonts, fonts);
	hosted->services = services;
	hosted->pin_levels = PINS_AT_POWER_ON;
	hosted->waiting.backlight = hosted->waiting.contrast = OUTPUT_NOT_ASKED;
	if (power_on(hosted, failure))
		return hosted;
	hosted_screen_destroy(hosted);
	return NULL;
}

void hosted_screen_start(struct hosted_screen *hosted)
{
	struct peripherals *peripherals = hosted->services->peripherals;

	hosted->started = true;
	hosted->screen.tracing = !LIST_EMPTY(&hosted->services->tracers);
	if (hosted->waiting.backlight != OUTPUT_NOT_ASKED)
		light_set(&hosted->services->light, hosted->waiting.backlight);
	if (hosted->waiting.contrast != OUTPUT_NOT_ASKED)
		peripherals_set(peripherals, OUTPUT_CONTRAST, hosted->waiting.contrast);
	peripherals_drive_pins(peripherals, hosted->config.name, hosted->pin_levels);
	if (hosted->store)
		store_start(hosted->store);
	if (*hosted->waiting.rejection)
		store_reject(hosted->store, hosted->waiting.rejection);
	screen_start(&hosted->screen);
	showing_update(hosted);
}

void hosted_screen_destroy(struct hosted_screen *hosted)
{
	showing_finish(hosted);
	if (hosted->screen.state)
		screen_finish(&hosted->screen);
	if (hosted->store)
		store_close(hosted->store);
	font_list_close(hosted->fonts);
	charset_close(hosted->charset);
	free(hosted->layout.text);
	values_finish(&hosted->layout.lifetimes);
	free(hosted);
}

bool hosted_screen_matches(const struct hosted_screen *hosted, const struct screen_config *config,
			   struct font *const *fonts)
{
	return SAME(hosted->config.setup, config->setup) &&
	       SAME(hosted->config.saved_path, config->saved_path) &&
	       SAME(hosted->config.charset, config->charset) &&
	       same_bytes(hosted->fonts, fonts, sizeof(hosted->fonts));
}

void hosted_screen_configure(struct hosted_screen *hosted, const struct screen_config *config)
{
	memcpy(&hosted->config, config, sizeof(*config));
	hosted->page = pages_find(&hosted->services->pages.config, config->name);
	showing_place(hosted);
}

struct hosted_screen *screen_list_find(const struct screen_list *list, const char *name)
{
	struct hosted_screen *hosted;

	TAILQ_FOREACH (hosted, list, link)
		if (strcasecmp(hosted->config.name, name) == 0)
			return hosted;
	return NULL;
}
