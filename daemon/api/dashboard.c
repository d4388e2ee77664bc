#include "daemon/api/dashboard.h"

#include "common/clock.h"
#include "proto/text/plain_text.h"
#include "proto/text/unicode.h"
#include "proto/text/utf8.h"

#include <cJSON.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"
#define REPLACEMENT_CHARACTER 0xfffd

bool action_set_values(struct actions *actions, const struct value_change *changes, size_t count,
		       struct refusal *refusal)
{
	refusal->kind = REFUSED_BAD_REQUEST;
	return values_set(&actions->screens->services.values, changes, count, clock_now_ms(),
			  &refusal->why);
}

const struct value *action_get_value(const struct actions *actions, const char *name,
				     struct refusal *refusal)
{
	const struct value *value =
		values_get(&actions->screens->services.values, name, clock_now_ms());

	if (!value)
		(void)refused(refusal, REFUSED_UNKNOWN_NAME,
			      "the value \"%.60s\" has not been set, or has expired", name);
	return value;
}

/* Reads its bytes as a screen would, since JSON must be UTF-8. cJSON cannot hold a NUL. */
static bool add_as_utf8(cJSON *object, const struct value *value)
{
	if (strlen(value->text) == value->length && unicode_is_utf8(value->text, value->length))
		return cJSON_AddStringToObject(object, value->name, value->text) != NULL;

	struct utf8_decoder decoder = { 0 };
	uint32_t characters[UTF8_MAX_BYTES];
	char *text = NULL;
	size_t length;
	FILE *out = open_memstream(&text, &length);

	if (!out)
		return false;
	for (size_t i = 0; i < value->length; i++) {
		int count = utf8_decode(&decoder, (uint8_t)value->text[i], characters);

		if (count && !characters[count - 1])
			characters[count - 1] = REPLACEMENT_CHARACTER;
		plain_write_utf8(out, characters, count);
	}
	plain_write_utf8(out, characters, utf8_flush(&decoder, characters));

	bool added = fclose(out) == 0 && cJSON_AddStringToObject(object, value->name, text);

	free(text);
	return added;
}

char *action_values_json(const struct actions *actions)
{
	const struct values *values = &actions->screens->services.values;
	cJSON *object = cJSON_CreateObject();
	int64_t now = clock_now_ms();
	const struct value *value = values_next(values, "", now);

	while (value && add_as_utf8(object, value))
		value = values_next(values, value->name, now);

	char *json = value ? NULL : cJSON_PrintUnformatted(object);

	cJSON_Delete(object);
	return json;
}

/* Digits, then any of the characters in `after`. -1 for anything else. */
static int read_count(const char *text, const char *after)
{
	size_t digits = strspn(text, "0123456789");

	if (!digits || digits > 9 || text[digits + strspn(text + digits, after)])
		return -1;
	return (int)strtol(text, NULL, 10);
}

bool action_alert(struct actions *actions, const char *seconds, const char *text, size_t length,
		  struct refusal *refusal)
{
	int count = seconds ? read_count(seconds, "") : ALERT_USUAL_SECONDS;

	refusal->kind = REFUSED_BAD_REQUEST;
	if (!alert_check(count, text, length, &refusal->why))
		return false;
	refusal->kind = REFUSED_FOR_NOW;
	return alerts_add(&actions->screens->services.alerts, count, text, length, &refusal->why);
}

void action_dismiss_alert(struct actions *actions)
{
	alerts_dismiss(&actions->screens->services.alerts);
}

const char *action_turn_page(struct actions *actions, const char *name, struct refusal *refusal)
{
	struct pages *pages = &actions->screens->services.pages;
	bool good = name ? pages_turn(pages, name, &refusal->why)
			 : pages_check_turn(&pages->config, "next", &refusal->why);

	refusal->kind = REFUSED_UNKNOWN_NAME;
	return good ? pages_current(pages) : NULL;
}

static bool is_word(const char *text, const char *word)
{
	size_t length = strlen(word);

	return strncasecmp(text, word, length) == 0 &&
	       !text[length + strspn(text + length, BLANKS)];
}

bool action_backlight(struct actions *actions, const char *level, struct refusal *refusal)
{
	const char *word = level + strspn(level, BLANKS);
	int percent = is_word(word, "on")    ? peripherals_lit_level(actions->peripherals)
		      : is_word(word, "off") ? 0
					     : read_count(word, "%" BLANKS);

	if (percent < 0 || percent > 100)
		return refused(refusal, REFUSED_BAD_REQUEST,
			       "expected on, off, or a percentage from 0 to 100");
	peripherals_set(actions->peripherals, OUTPUT_BACKLIGHT, percent);
	dimmer_wake(actions->dimmer);
	return true;
}
