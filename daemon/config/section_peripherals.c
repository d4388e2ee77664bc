#include "daemon/config/sections.h"

#include <stdio.h>
#include <string.h>

const char *const output_role_names[] = { [OUTPUT_BACKLIGHT] = "backlight",
					  [OUTPUT_CONTRAST] = "contrast",
					  [OUTPUT_BUZZER] = "buzzer",
					  NULL };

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

	/* A simulated backlight needs no pin to show how it sleeps. */
	bool needs_pin = config_chip(config) || !section_find(reader->section, "timeout");

	if (reader->section && output->line == GPIO_NO_LINE && needs_pin)
		reader_require(reader, "pwm", role == OUTPUT_CONTRAST ? "1" : "0, or: line = 18");
	else if (output->line != GPIO_NO_LINE && output->pwm != OUTPUT_NO_PWM)
		reader_fail(reader, "pwm", "give either a GPIO line or a PWM channel, not both");
	for (enum output_role other = 0; other < role; other++)
		if (output->pwm != OUTPUT_NO_PWM && config->outputs[other].pwm == output->pwm &&
		    strcmp(config->outputs[other].pwm_chip, output->pwm_chip) == 0)
			reader_fail(reader, "pwm", "[%s] has that channel already; choose another",
				    output_role_names[other]);
}

static void read_sleep(struct reader *reader, struct backlight_sleep *sleep)
{
	read_duration(reader, "timeout", &sleep->timeout_ms);
	read_level(reader, "idle_level", &sleep->idle_level);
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
