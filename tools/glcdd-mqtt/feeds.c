#include "tools/glcdd-mqtt/feeds.h"

#include "common/encoding.h"
#include "tools/glcdd-mqtt/member.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* One message. Its JSON is read once, and only if a feed needs that. */
struct reading {
	struct outcomes *outcomes;
	const struct message *message;
	const char *text; /* in UTF-8, and less any blanks at its end */
	size_t length;
	enum { NOT_READ, GOOD, BROKEN } json_state;
	struct json_part json;
};

/* With a NULL `text`, the value becomes unknown. */
static void set(struct reading *reading, const char *name, const char *text, size_t length)
{
	char line[sizeof("unknown ") + VALUE_NAME_SIZE];

	snprintf(line, sizeof(line), "%s %s", text ? "set" : "unknown", name);
	reading->outcomes->request(reading->outcomes, reading->message, line, text ? text : "",
				   length);
}

static void refuse(struct reading *reading, const char *why)
{
	reading->outcomes->refuse(reading->outcomes, reading->message, why);
}

static bool read_json(struct reading *reading)
{
	struct failure cause, why;

	if (reading->json_state != NOT_READ)
		return reading->json_state == GOOD;
	reading->json_state = GOOD;
	if (json_read_sloppy(reading->text, reading->length, &reading->json, &cause))
		return true;
	reading->json_state = BROKEN;
	failure_set(&why, "expected JSON, but it is broken or nested too deeply (%s)", cause.text);
	refuse(reading, why.text);
	return false;
}

static void set_to_member(struct reading *reading, const char *name, const struct json_part *member)
{
	char *text = NULL;

	if (member_is_unknown(member))
		set(reading, name, NULL, 0);
	else if ((text = member_text(member)))
		set(reading, name, text, strlen(text));
	else
		refuse(reading, "out of memory");
	free(text);
}

/* Many devices send only the members that have changed, so a missing one is seldom a mistake. */
static void take_member(struct reading *reading, const struct mqtt_value *value, struct feed *feed)
{
	struct json_part member;
	struct failure why;

	if (member_find(reading->json, value->member, &member)) {
		set_to_member(reading, value->name, &member);
	} else if (!feed->may_lack_member) {
		failure_set(&why, "its JSON has no member %s, so %s waits for a message that has",
			    value->member, value->name);
		refuse(reading, why.text);
	}
	feed->may_lack_member = true;
}

/*
 * The last of the words are what gateways send in place of their JSON. As a whole value, they say
 * more than an unknown one would.
 */
static bool says_nothing(const struct reading *reading, bool wants_json)
{
	static const struct {
		const char *word;
		bool only_for_json;
	} words[] = { { "", false },	  { "null", false },   { "nan", false },
		      { "None", true },	  { "unknown", true }, { "unavailable", true },
		      { "offline", true } };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if ((wants_json || !words[i].only_for_json) &&
		    reading->length == strlen(words[i].word) &&
		    memcmp(reading->text, words[i].word, reading->length) == 0)
			return true;
	return false;
}

/* Returns memory for free(). C programs often send the zero that ends their string. */
static char *find_text(struct reading *reading)
{
	const struct message *message = reading->message;
	size_t length = message->length;
	char *converted = encoding_to_utf8(message->payload, &length);
	const char *text = converted ? converted : message->payload;

	while (length && (!text[length - 1] || isspace((unsigned char)text[length - 1])))
		length--;
	reading->text = text;
	reading->length = length;
	return converted;
}

void feeds_take(struct outcomes *outcomes, struct feeds *feeds, const struct mqtt_config *config,
		const struct message *message)
{
	struct reading reading = { .outcomes = outcomes, .message = message };
	char *converted = find_text(&reading);

	for (size_t i = 0; i < config->value_count; i++) {
		const struct mqtt_value *value = &config->values[i];

		if (strcmp(value->topic, message->topic) != 0)
			continue;
		feeds->lines[i].topic_has_come = true;
		if (says_nothing(&reading, *value->member))
			set(&reading, value->name, NULL, 0);
		else if (!*value->member)
			set(&reading, value->name, message->payload, message->length);
		else if (read_json(&reading))
			take_member(&reading, value, &feeds->lines[i]);
	}
	free(converted);
}

bool feeds_is_doubtful(const struct feeds *feeds, const struct mqtt_config *config, size_t line)
{
	return !feeds->lines[line].topic_has_come && *config->values[line].member &&
	       !config->values[line].has_quotes;
}
