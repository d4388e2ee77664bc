#include "daemon/peripherals/peripherals.h"

#include "daemon/os/timer.h"
#include "daemon/peripherals/output.h"
#include "daemon/peripherals/pins.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define RETRY_NS NS_PER_S

struct screen_pins {
	char screen[NAME_SIZE];
	struct pins pins;
	bool open;
	LIST_ENTRY(screen_pins) link;
};

/* In these three, a NULL `wanted` keeps nothing. */
static bool keeps_chip(const struct config *running, const struct config *wanted)
{
	if (!wanted)
		return false;

	const char *old_chip = config_chip(running), *new_chip = config_chip(wanted);

	return old_chip && new_chip ? strcmp(old_chip, new_chip) == 0 : old_chip == new_chip;
}

static bool keeps_output(const struct config *running, const struct config *wanted,
			 enum output_role role)
{
	return keeps_chip(running, wanted) && SAME(running->outputs[role], wanted->outputs[role]);
}

static void release_pins(struct peripherals *peripherals, const struct config *wanted)
{
	for (struct screen_pins *pins = LIST_FIRST(&peripherals->pins), *next; pins; pins = next) {
		const struct screen_config *old =
			config_find_screen(peripherals->config, pins->screen);
		const struct screen_config *next_config =
			wanted ? config_find_screen(wanted, pins->screen) : NULL;

		next = LIST_NEXT(pins, link);
		if (next_config && keeps_chip(peripherals->config, wanted) &&
		    SAME(old->pins, next_config->pins))
			continue;
		pins_finish(&pins->pins);
		pins->open = false;
		if (!next_config) {
			LIST_REMOVE(pins, link);
			free(pins);
		}
	}
}

bool peripherals_prepare(const struct peripherals *peripherals, const struct config *wanted,
			 struct failure *failure)
{
	for (enum output_role role = 0; config_chip(wanted) && role < OUTPUT_COUNT; role++) {
		const struct output_config *output = &wanted->outputs[role];
		char folder[PATH_MAX];

		if (output->pwm == OUTPUT_NO_PWM || keeps_output(peripherals->config, wanted, role))
			continue;
		if (!pwm_find_chip(PWM_CLASS_FOLDER, output->pwm_chip, folder, failure) ||
		    !pwm_check(folder, output->pwm, failure))
			return false;
	}
	return true;
}

void peripherals_release(struct peripherals *peripherals, const struct config *wanted)
{
	const struct config *running = peripherals->config;

	if (!keeps_chip(running, wanted) || !SAME(running->keys, wanted->keys)) {
		keys_close(peripherals->keys);
		peripherals->keys = NULL;
		peripherals->keys_generation++;
	}
	for (enum output_role role = 0; role < OUTPUT_COUNT; role++) {
		if (keeps_output(running, wanted, role))
			continue;
		output_close(peripherals->outputs[role], !wanted && running->panel.keep_on_exit);
		peripherals->outputs[role] = NULL;
		peripherals->levels[role] =
			wanted && role != OUTPUT_BUZZER ? wanted->outputs[role].level : 0;
	}
	release_pins(peripherals, wanted);
}

static struct screen_pins *find_pins(const struct peripherals *peripherals, const char *screen)
{
	struct screen_pins *pins;

	LIST_FOREACH (pins, &peripherals->pins, link)
		if (strcasecmp(pins->screen, screen) == 0)
			return pins;
	return NULL;
}

static bool open_pins(struct peripherals *peripherals, const struct screen_config *screen,
		      struct failure *failure)
{
	struct screen_pins *pins = find_pins(peripherals, screen->name);

	if (!pins) {
		pins = calloc(1, sizeof(*pins));
		if (!pins)
			return failed(failure, "out of memory");
		memcpy(pins->screen, screen->name, sizeof(pins->screen));
		pins->pins.levels = PINS_AT_POWER_ON;
		LIST_INSERT_HEAD(&peripherals->pins, pins, link);
	}
	if (!pins->open)
		pins->open = pins_init(&pins->pins, config_chip(peripherals->config), screen->pins,
				       pins->pins.levels, failure);
	return pins->open;
}

static bool open_missing(struct peripherals *peripherals, struct failure *failure)
{
	const struct config *config = peripherals->config;
	bool whole = true;

	for (enum output_role role = 0; role < OUTPUT_COUNT; role++) {
		struct output **output = &peripherals->outputs[role];

		if (!*output)
			*output = output_open(peripherals->base, output_role_names[role],
					      &config->outputs[role], config_chip(config),
					      peripherals->levels[role], failure);
		whole &= *output != NULL;
	}
	for (size_t i = 0; i < config->screen_count; i++)
		if (config->screens[i].setup.set->drives_pins)
			whole &= open_pins(peripherals, &config->screens[i], failure);
	if (!peripherals->keys)
		peripherals->keys = keys_open(peripherals->base, &config->keys, config_chip(config),
					      peripherals->key_listener, failure);
	return whole && peripherals->keys;
}

bool peripherals_commit(struct peripherals *peripherals)
{
	static const char name[] = "keys and outputs";
	struct failure failure;
	bool whole = open_missing(peripherals, &failure);

	if (whole)
		problem_end(&peripherals->problem, name, "each");
	else
		problem_report(&peripherals->problem, name, &failure);
	timer_at(peripherals->retry_timer, whole ? TIME_NEVER : clock_now() + RETRY_NS);
	return whole;
}

static void on_retry(evutil_socket_t unused, short what, void *context)
{
	peripherals_commit(context);
}

bool peripherals_init(struct peripherals *peripherals)
{
	peripherals->retry_timer = evtimer_new(peripherals->base, on_retry, peripherals);
	return peripherals->retry_timer != NULL;
}

void peripherals_finish(struct peripherals *peripherals)
{
	peripherals_release(peripherals, NULL);
	event_dispose(&peripherals->retry_timer);
}

void peripherals_set(struct peripherals *peripherals, enum output_role role, int percent)
{
	if (percent == peripherals->levels[role])
		return;
	peripherals->levels[role] = percent;
	if (peripherals->outputs[role])
		output_set(peripherals->outputs[role], percent);
	notifier_notify(peripherals->changes);
}

void peripherals_beep(struct peripherals *peripherals, int duration_ms)
{
	if (peripherals->outputs[OUTPUT_BUZZER])
		output_pulse(peripherals->outputs[OUTPUT_BUZZER], duration_ms);
}

uint64_t peripherals_beeps(const struct peripherals *peripherals)
{
	const struct output *buzzer = peripherals->outputs[OUTPUT_BUZZER];

	return buzzer ? buzzer->pulses : 0;
}

void peripherals_drive_pins(struct peripherals *peripherals, const char *screen, uint8_t levels)
{
	struct screen_pins *pins = find_pins(peripherals, screen);

	if (pins)
		pins_drive(&pins->pins, levels);
}
