/* [mqtt] and [mqtt values]. */
#include "daemon/config/mqtt_config.h"
#include "daemon/config/sections.h"

#include <arpa/inet.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BLANKS " \t"
#define DIGITS "0123456789"
#define HOST_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ" DIGITS "_-."
#define PLAIN_PORT 1883
#define TLS_PORT 8883

/* Returns what follows the host, or NULL. */
static const char *parse_host(const char *text, char host[MQTT_TEXT_SIZE])
{
	struct in6_addr address;
	bool bracketed = *text == '[';
	size_t length = bracketed ? strcspn(++text, "]") : strspn(text, HOST_CHARACTERS);

	memcpy(host, text, length);
	if (!bracketed)
		return length ? text + length : NULL;
	return text[length] && inet_pton(AF_INET6, host, &address) == 1 ? text + length + 1 : NULL;
}

static bool parse_port(const char *text, int *port)
{
	if (*text != ':' || text[1 + strspn(text + 1, DIGITS)])
		return false;

	long number = strtol(text + 1, NULL, 10);

	*port = number > UINT16_MAX ? 0 : (int)number;
	return *port > 0;
}

static void read_broker(struct reader *reader, struct mqtt_config *mqtt)
{
	char text[MQTT_TEXT_SIZE];

	reader_require(reader, "broker", "broker.local:1883");
	if (!read_text(reader, "broker", text, sizeof(text)))
		return;

	const char *rest = parse_host(text, mqtt->host);

	mqtt->port = *mqtt->ca_file ? TLS_PORT : PLAIN_PORT;
	if (strstr(text, "://"))
		reader_fail(reader, "broker", "give only HOST or HOST:PORT; ca_file turns TLS on");
	else if (!rest || (*rest && !parse_port(rest, &mqtt->port)))
		reader_fail(reader, "broker",
			    "expected HOST or HOST:PORT, such as broker.local:1883 or [::1]:1883");
}

/* MQTT allows them neither in a topic nor in a user's name. */
static void refuse_controls(struct reader *reader, const char *key, const char *text)
{
	for (const unsigned char *at = (const unsigned char *)text; *at; at++)
		if (*at < 0x20 || *at == 0x7f || (*at == 0xc2 && at[1] < 0xa0))
			reader_fail(reader, key, "MQTT allows no tab or other control character");
}

static void check_topic(struct reader *reader, const char *key, const char *topic)
{
	refuse_controls(reader, key, topic);
	if (!*topic)
		reader_fail(reader, key, "a topic cannot be empty");
	if (strpbrk(topic, "+#"))
		reader_fail(reader, key, "name one topic, without the wildcards + and #");
}

/* A topic to which the bridge adds /alert and the like. */
static void check_base_topic(struct reader *reader, const char *key, const char *topic)
{
	check_topic(reader, key, topic);
	if (*topic == '$')
		reader_fail(reader, key, "topics that start with $ are the broker's own");
	if (*topic && topic[strlen(topic) - 1] == '/')
		reader_fail(reader, key, "leave out the / at the end");
}

static void read_topics(struct reader *reader, struct mqtt_config *mqtt)
{
	char host[HOST_NAME_MAX + 1] = "", words[MQTT_MAX_GROUPS][WORD_SIZE];

	if (!read_text(reader, "topic", mqtt->topic, sizeof(mqtt->topic))) {
		gethostname(host, sizeof(host) - 1);
		snprintf(mqtt->topic, sizeof(mqtt->topic), "glcdd/%s", host);
	}
	check_base_topic(reader, "topic", mqtt->topic);

	int count = read_words(reader, "groups", words, MQTT_MAX_GROUPS);

	for (int i = 0; i < count; i++) {
		/* One file may serve a fleet, so a group can be this panel's own topic. */
		bool known = strcmp(words[i], mqtt->topic) == 0;

		check_base_topic(reader, "groups", words[i]);
		for (int k = 0; k < i; k++)
			known |= strcmp(words[i], words[k]) == 0;
		if (!known)
			memcpy(mqtt->groups[mqtt->group_count++], words[i], strlen(words[i]));
	}
}

static void read_settings(struct reader *reader, struct mqtt_config *mqtt)
{
	read_path(reader, "ca_file", mqtt->ca_file);
	read_broker(reader, mqtt);
	read_text(reader, "username", mqtt->username, sizeof(mqtt->username));
	refuse_controls(reader, "username", mqtt->username);
	if (read_path(reader, "password_file", mqtt->password_file))
		reader_require(reader, "username", "glcdd");
	read_topics(reader, mqtt);
	mqtt->discovery = true;
	read_switch(reader, "discovery", &mqtt->discovery);
}

/* Takes a word, which quotes may hold together. Returns where the next one starts. */
static char *take_word(struct reader *reader, const char *key, char *text,
		       char word[MQTT_TEXT_SIZE])
{
	char *end = find_unquoted(text, BLANKS);
	char *next = end + strspn(end, BLANKS);

	*end = '\0';

	const char *unquoted = trim_and_unquote(text);

	if (unquoted == text && (*text == '"' || *text == '\''))
		reader_fail(reader, key, "the quotes do not enclose a word");
	else if (unquoted == text && strchr(text, ';'))
		reader_fail(reader, key, "put a space before a comment, or quote the word");
	reader_append(reader, key, word, MQTT_TEXT_SIZE, unquoted);
	return next;
}

static void read_source(struct reader *reader, struct entry *entry, struct mqtt_value *value)
{
	char words[2 * MQTT_TEXT_SIZE + sizeof("'' ''")] = "";
	const char *key = entry->key;

	value->has_quotes = entry->quoted || strpbrk(entry->value, "\"'");
	if (entry->quoted) {
		reader_append(reader, key, value->topic, sizeof(value->topic), entry->value);
	} else {
		reader_append(reader, key, words, sizeof(words), entry->value);
		if (*take_word(reader, key, take_word(reader, key, words, value->topic),
			       value->member))
			reader_fail(reader, key,
				    "expected a topic, and perhaps a member of its JSON; put "
				    "quotes around one that has spaces");
	}
	check_topic(reader, key, value->topic);
}

/* The keys are the values' names, so none is unknown. */
static void read_values(struct reader *reader, struct mqtt_config *mqtt)
{
	struct entry *entry;

	STAILQ_FOREACH (entry, &reader->section->entries, link) {
		if (mqtt->value_count == VALUES_MAX) {
			reader_fail_at(reader, entry->line, "the daemon holds at most %d values",
				       VALUES_MAX);
			return;
		}

		struct mqtt_value *value = &mqtt->values[mqtt->value_count++];

		if (!value_name_is_good(entry->key, strlen(entry->key)))
			reader_fail(reader, entry->key, "before the =, expected %s",
				    value_name_rule);
		snprintf(value->name, sizeof(value->name), "%s", entry->key);
		read_source(reader, entry, value);
	}
}

static size_t count_entries(const struct section *section)
{
	const struct entry *entry;
	size_t count = 0;

	if (section)
		STAILQ_FOREACH (entry, &section->entries, link)
			count++;
	return count;
}

static void check_headings(struct reader *reader, const struct section *settings)
{
	const struct section *section;

	STAILQ_FOREACH (section, &reader->document.sections, link) {
		if (strcmp(section->kind, "mqtt") != 0 || section == settings)
			continue;
		if (strcmp(section->name, "values") != 0)
			reader_fail_at(reader, section->line,
				       "there is no [mqtt %s], only [mqtt] and [mqtt values]",
				       section->name);
		else if (!settings)
			reader_fail_at(reader, section->line,
				       "[mqtt values] needs an [mqtt] that names the broker");
	}
}

void read_mqtt(struct reader *reader, struct config *config)
{
	struct section *settings = document_find(&reader->document, "mqtt", "");
	struct section *values = document_find(&reader->document, "mqtt", "values");

	check_headings(reader, settings);
	if (!settings || reader->failed)
		return;
	config->mqtt = calloc(1, mqtt_config_size(count_entries(values)));
	if (!config->mqtt) {
		reader_fail_at(reader, 0, "out of memory");
		return;
	}
	reader_begin(reader, settings);
	read_settings(reader, config->mqtt);
	reader_end(reader);
	reader_begin(reader, values);
	if (values)
		read_values(reader, config->mqtt);
}
