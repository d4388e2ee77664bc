#include "daemon/config/sections.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"
#define BLANKS " \t"
#define DAY_MINUTES (24 * 60)

const char *const output_role_names[] = { [OUTPUT_BACKLIGHT] = "backlight",
					  [OUTPUT_CONTRAST] = "contrast",
					  [OUTPUT_BUZZER] = "buzzer",
					  NULL };

/* A display may have a light of its own, and a simulated one needs no pin to show how it rests. */
static bool needs_pin(const struct reader *reader, const struct config *config,
		      enum output_role role)
{
	bool rests =
		section_find(reader->section, "timeout") || section_find(reader->section, "night");

	if (role == OUTPUT_BACKLIGHT && panel_config_has_own_light(&config->panel))
		return false;
	return config_chip(config) || !rests;
}

static void read_output(struct reader *reader, struct config *config, enum output_role role)
{
	/* A backlight must not flicker, contrast is smoothed by a filter, and a buzzer is heard. */
	static const struct {
		int frequency_hz, level;
	} defaults[] = { [OUTPUT_BACKLIGHT] = { 1000, 100 },
			 [OUTPUT_CONTRAST] = { 20000, 50 },
			 [OUTPUT_BUZZER] = { 2000, 50 } };
	struct output_config *output = &config->outputs[role];

	output->line = GPIO_NO_LINE;
	output->pwm = OUTPUT_NO_PWM;
	output->level = defaults[role].level;
	snprintf(output->pwm_chip, sizeof(output->pwm_chip), "auto");

	if (role != OUTPUT_CONTRAST)
		read_lines(reader, "line", &output->line, 1, 1, false);
	read_int(reader, "pwm", &output->pwm, 0, 255);
	read_text(reader, "pwm_chip", output->pwm_chip, sizeof(output->pwm_chip));
	read_hertz(reader, "frequency", &output->frequency_hz);
	if (!output->frequency_hz)
		output->frequency_hz = defaults[role].frequency_hz;
	read_switch(reader, "active_low", &output->active_low);
	read_level(reader, "level", &output->level);

	if (reader->section && output->line == GPIO_NO_LINE && needs_pin(reader, config, role))
		reader_require(reader, "pwm", role == OUTPUT_CONTRAST ? "1" : "0, or: line = 18");
	else if (output->line != GPIO_NO_LINE && output->pwm != OUTPUT_NO_PWM)
		reader_fail(reader, "pwm", "give either a GPIO line or a PWM channel, not both");
	for (enum output_role other = 0; other < role; other++)
		if (output->pwm != OUTPUT_NO_PWM && config->outputs[other].pwm == output->pwm &&
		    strcmp(config->outputs[other].pwm_chip, output->pwm_chip) == 0)
			reader_fail(reader, "pwm", "[%s] has that channel already; choose another",
				    output_role_names[other]);
}

/* Takes 7, 7:30 or 07.30 and the blanks after it. Returns the minute of the day, or -1. */
static int take_time_of_day(const char **text)
{
	size_t digits = strspn(*text, DIGITS);
	int hour = digits == 1 || digits == 2 ? (int)strtol(*text, NULL, 10) : DAY_MINUTES,
	    minute = 0;

	*text += digits;
	if ((**text == ':' || **text == '.') && strspn(*text + 1, DIGITS) == 2) {
		minute = (int)strtol(*text + 1, NULL, 10);
		*text += 3;
	}
	*text += strspn(*text, BLANKS);
	return minute < 60 && hour * 60 + minute <= DAY_MINUTES ? (hour * 60 + minute) % DAY_MINUTES
								: -1;
}

static size_t dash_length(const char *text)
{
	static const char *const dashes[] = { "-", "\u2013", "to" };

	for (size_t i = 0; i < ARRAY_SIZE(dashes); i++)
		if (strncasecmp(text, dashes[i], strlen(dashes[i])) == 0)
			return strlen(dashes[i]);
	return 0;
}

static void read_night(struct reader *reader, struct backlight_sleep *sleep)
{
	const char *text = read_value(reader, "night");

	if (!text || reader_says_off(text))
		return;
	sleep->night_start = take_time_of_day(&text);

	size_t dash = dash_length(text);

	text += dash + strspn(text + dash, BLANKS);
	sleep->night_end = take_time_of_day(&text);
	if (sleep->night_start < 0 || !dash || sleep->night_end < 0 || *text)
		reader_fail(reader, "night",
			    "expected two times on the 24-hour clock, such as 22:00-07:00, or off");
	else if (sleep->night_start == sleep->night_end)
		reader_fail(
			reader, "night",
			"it must end at another time than it starts; to rest all day, use timeout");
}

static void read_sleep(struct reader *reader, struct backlight_sleep *sleep)
{
	read_duration(reader, "timeout", &sleep->timeout_ms);
	read_level(reader, "idle_level", &sleep->idle_level);
	read_night(reader, sleep);
	read_level(reader, "night_level", &sleep->night_level);
}

void read_peripherals(struct reader *reader, struct config *config)
{
	for (enum output_role role = 0; role < OUTPUT_COUNT; role++) {
		reader_begin(reader, document_find(&reader->document, output_role_names[role], ""));
		read_output(reader, config, role);
		if (role == OUTPUT_BACKLIGHT)
			read_sleep(reader, &config->backlight_sleep);
		reader_end(reader);
	}
}
