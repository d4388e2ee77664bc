#include "proto/cy327/commands.h"

#include <stdio.h>

#define SPELLING_SIZE 96

struct entry {
	const char *name;
	int least, most; /* arguments */
	cy327_handler *run;
	cy327_string_handler *run_string;
};

static const struct entry table[128] = {
	['B'] = { "box", 4, 4, cy327_do_box, NULL },
	['C'] = { "cursor", 2, 2, cy327_do_cursor, NULL },
	['D'] = { "dimension", 2, 2, cy327_do_dimension, NULL },
	['G'] = { "graphics line", 2, CY327_MAX_ARGUMENTS, cy327_do_graphics_line, NULL },
	['H'] = { "histogram", 2, CY327_MAX_ARGUMENTS, cy327_do_histogram, NULL },
	['I'] = { "initialize", 1, 2, cy327_do_initialize, NULL },
	['K'] = { "key", 1, 1, cy327_do_key, NULL },
	['M'] = { "mode", 2, CY327_MAX_ARGUMENTS, cy327_do_mode, NULL },
	['P'] = { "plot", 2, 2, cy327_do_plot, NULL },
	['S'] = { "send", 1, 1, cy327_do_send, NULL },
	['V'] = { "viewport", 1, 1, cy327_do_viewport, NULL },
	['W'] = { "window", 4, 4, cy327_do_window, NULL },
	['Z'] = { "slide", 0, 0, cy327_do_slide, NULL },
	['+'] = { "save window", 0, 0, cy327_do_save, NULL },
	['-'] = { "restore window", 0, 0, cy327_do_restore, NULL },
	['?'] = { "query", 1, 1, cy327_do_query, NULL },
	['@'] = { "transfer", .run_string = cy327_do_transfer },
	['{'] = { "plot string", .run_string = cy327_do_plot_string },
};

static const struct entry *find(uint8_t letter)
{
	return letter < ARRAY_SIZE(table) && table[letter].name ? &table[letter] : NULL;
}

bool cy327_is_string_command(uint8_t letter)
{
	const struct entry *entry = find(letter);

	return entry && entry->run_string;
}

/* In the ASCII format, for a trace. A string's data is gone by now, so only its count shows. */
static const char *spell(const struct cy327_command *command, char text[SPELLING_SIZE])
{
	int used = snprintf(text, SPELLING_SIZE, "%s%s%c", command->negated ? "/" : "",
			    command->lower_half ? "*" : "", command->letter);

	if (cy327_is_string_command(command->letter)) {
		snprintf(text + used, SPELLING_SIZE - used, " with %d bytes", command->count);
		return text;
	}
	for (int i = 0; i < min_int(command->count, CY327_MAX_ARGUMENTS); i++)
		used += snprintf(text + used, SPELLING_SIZE - used, "%c%d", i ? ',' : ' ',
				 command->values[i]);
	return text;
}

void cy327_refuse(const struct cy327_command *command, const char *why)
{
	struct client *client = command->client;
	char text[SPELLING_SIZE];

	client_ignore(client, "%s: %s", client_wants_reasons(client) ? spell(command, text) : "",
		      why);
}

static const char *check(const struct entry *entry, const struct cy327_command *command)
{
	if (command->count < entry->least)
		return "too few arguments";
	if (command->count > entry->most)
		return "too many arguments";
	for (int i = 0; i < command->count; i++) {
		/* The manual lets a box's x2, alone, be 256. */
		int largest = command->letter == 'B' && i == 2 ? CY327_MAX_WIDTH : UINT8_MAX;

		if (command->values[i] > largest)
			return "a number is above 255";
	}
	return NULL;
}

void cy327_run(const struct cy327_command *command)
{
	const struct entry *entry = find(command->letter);
	struct cy327 *chip = command->client->screen->state;
	const char *problem = entry ? NULL : "no such command";
	char text[SPELLING_SIZE];

	if (entry && entry->run) {
		problem = check(entry, command);
		if (!problem)
			problem = entry->run(chip, command);
	}
	if (problem) {
		cy327_refuse(command, problem);
		return;
	}
	client_trace(command->client, "%s: %s", spell(command, text), entry->name);
	cy327_scan(chip);
}

void cy327_run_string(const struct cy327_command *command, int offset, const uint8_t *bytes,
		      size_t length)
{
	find(command->letter)
		->run_string(command->client->screen->state, command, offset, bytes, length);
}
