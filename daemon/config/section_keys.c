#include "daemon/config/sections.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define SOFTWARE_KEYS 8

static const char *const encoder_names[] = { KEY_LEFT_NAME, KEY_RIGHT_NAME, NULL };

static void read_line_list(struct reader *reader, const char *key, struct line_list *list)
{
	list->count = read_lines(reader, key, list->lines, 1, GPIO_MAX_LINES, false);
}

static bool has_name(const struct keys_config *keys, const char *name)
{
	for (int i = 0; i < keys->count; i++)
		if (strcasecmp(keys->names[i], name) == 0)
			return true;
	return false;
}

static void add_name(struct reader *reader, struct keys_config *keys, const char *name)
{
	size_t length = strlen(name);

	if (!length || length >= KEY_NAME_SIZE || strpbrk(name, " \t"))
		reader_fail(reader, "names", "a name is one word of at most %d bytes",
			    KEY_NAME_SIZE - 1);
	else if (has_name(keys, name))
		reader_fail(reader, "names", "two keys are called %s", name);
	else if (keys->count == KEYS_MAX)
		reader_fail(reader, "encoder", "left and right count among the %d keys at most",
			    KEYS_MAX);
	else
		memcpy(keys->names[keys->count++], name, length);
}

static void read_names(struct reader *reader, struct keys_config *keys, int wired)
{
	char words[KEYS_MAX][WORD_SIZE];
	int named = read_words(reader, "names", words, KEYS_MAX);
	int for_switches = named;

	/* The encoder's two may be spelt out after the others. */
	while (keys->encoder.count && for_switches > wired &&
	       find_word(words[for_switches - 1], encoder_names) >= 0)
		for_switches--;
	if (named > 0 && wired && for_switches != wired)
		reader_fail(reader, "names",
			    "there are %d keys and %d names; a name with # or ; needs quotes",
			    wired, named);
	for (int i = 0, count = named > 0 ? named : wired ? wired : SOFTWARE_KEYS; i < count; i++) {
		if (named <= 0)
			snprintf(words[i], WORD_SIZE, "%d", i + 1);
		add_name(reader, keys, words[i]);
	}
	for (const char *const *name = encoder_names; keys->encoder.count && *name; name++)
		if (!has_name(keys, *name))
			add_name(reader, keys, *name);
}

void read_keys(struct reader *reader, struct config *config)
{
	static const struct unit milliseconds[] = { { "", 1 }, { "ms", 1 }, { NULL, 0 } };
	struct keys_config *keys = &config->keys;

	reader_begin(reader, document_find(&reader->document, "keys", ""));
	read_line_list(reader, "lines", &keys->buttons);
	read_line_list(reader, "rows", &keys->rows);
	read_line_list(reader, "columns", &keys->columns);
	if (keys->rows.count || keys->columns.count) {
		reader_require(reader, "rows", "7, 8, 9, 10");
		reader_require(reader, "columns", "11, 14, 15, 27");
	}
	keys->encoder.count = read_lines(reader, "encoder", keys->encoder.lines, ENCODER_LINES,
					 ENCODER_LINES, false);
	read_switch(reader, "half_step", &keys->half_step);
	if (keys->half_step && !keys->encoder.count)
		reader_fail(reader, "half_step",
			    "that is for a knob, so it also needs encoder = A, B");

	int wired = keys->buttons.count + keys->rows.count * keys->columns.count;

	if (wired > KEYS_MAX)
		reader_fail(reader, "rows", "that makes %d keys; the limit is %d", wired, KEYS_MAX);
	read_names(reader, keys, min_int(wired, KEYS_MAX));

	keys->debounce_ms = 20;
	read_quantity(reader, "debounce", &keys->debounce_ms,
		      (struct quantity){ 1, 1000, "1 to 1000 milliseconds", NULL, milliseconds });

	const struct screen_config *screen = read_screen_name(reader, config);

	if (screen)
		memcpy(config->keys_screen, screen->name, NAME_SIZE);
	reader_end(reader);
}
