#include "daemon/config/reader.h"

#include "common/encoding.h"
#include "daemon/config/suggest.h"

#include <assert.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define QUOTE_SIZE 84

void reader_begin(struct reader *reader, struct section *section)
{
	reader->section = section;
	reader->asked_count = 0;
	reader->asked[0] = NULL;
}

void reader_end(struct reader *reader)
{
	char suggestion[SUGGESTION_SIZE], quote[QUOTE_SIZE];
	const struct entry *entry;

	if (!reader->section)
		return;
	STAILQ_FOREACH (entry, &reader->section->entries, link) {
		if (entry->used)
			continue;
		if (reader->only_missing && suggest_nearest(entry->key, reader->asked))
			reader->failed = reader->only_missing = false;
		reader_fail_at(reader, entry->line, "[%s] has no key \"%s\" here; %s",
			       reader->section->kind,
			       encoding_quote(quote, sizeof(quote), entry->key, strlen(entry->key)),
			       suggest(entry->key, reader->asked, suggestion));
	}
	reader->only_missing = false;
}

void reader_fail_at(struct reader *reader, int line, const char *format, ...)
{
	char why[sizeof(reader->failure->text)];
	va_list arguments;

	if (reader->failed)
		return;
	va_start(arguments, format);
	vsnprintf(why, sizeof(why), format, arguments);
	va_end(arguments);
	if (line)
		failure_set(reader->failure, "%s:%d: %s", reader->path, line, why);
	else
		failure_set(reader->failure, "%s: %s", reader->path, why);
	reader->failed = true;
}

void reader_fail(struct reader *reader, const char *key, const char *format, ...)
{
	const struct entry *entry = key ? section_find(reader->section, key) : NULL;
	char why[sizeof(reader->failure->text)], quote[QUOTE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(why, sizeof(why), format, arguments);
	va_end(arguments);
	if (entry)
		reader_fail_at(
			reader, entry->line, "%s = %s: %s", key,
			encoding_quote(quote, sizeof(quote), entry->value, strlen(entry->value)),
			why);
	else
		reader_fail_at(reader, reader->section ? reader->section->line : 0, "%s", why);
}

void reader_require(struct reader *reader, const char *key, const char *example)
{
	if (reader->failed || section_find(reader->section, key))
		return;
	reader_fail(reader, NULL, "[%s] needs a line such as: %s = %s", reader->section->kind, key,
		    example);
	reader->only_missing = true;
}

static void remember_key(struct reader *reader, const char *key)
{
	for (size_t i = 0; i < reader->asked_count; i++)
		if (strcmp(reader->asked[i], key) == 0)
			return;
	assert(reader->asked_count < READER_MAX_KEYS);
	reader->asked[reader->asked_count++] = key;
	reader->asked[reader->asked_count] = NULL;
}

const char *read_value(struct reader *reader, const char *key)
{
	struct entry *entry = section_find(reader->section, key);

	remember_key(reader, key);
	if (!entry)
		return NULL;
	entry->used = true;
	if (*entry->value)
		return entry->value;
	reader_fail_at(reader, entry->line, "\"%s\" has no value; give one, or remove the line",
		       key);
	return NULL;
}

static const char comment_or_value[] = "put a space before a comment, or quote the value";

/* Returns the end of the word that starts at `text`, or NULL after an error. */
static const char *take_word(struct reader *reader, const char *key, const char *text,
			     char word[WORD_SIZE])
{
	const char *end = find_unquoted(text, ", \t");
	char raw[WORD_SIZE];

	if (end == text) {
		reader_fail(reader, key, "an item is missing before a comma");
	} else if (snprintf(raw, sizeof(raw), "%.*s", (int)(end - text), text) >= WORD_SIZE) {
		reader_fail(reader, key, "an item is longer than %d bytes", WORD_SIZE - 1);
	} else if (raw[1] && *find_unquoted(raw, "#;") &&
		   !section_find(reader->section, key)->quoted) {
		reader_fail(reader, key, comment_or_value);
	} else {
		snprintf(word, WORD_SIZE, "%s", trim_and_unquote(raw));
		return end;
	}
	return NULL;
}

int read_words(struct reader *reader, const char *key, char (*words)[WORD_SIZE], int max)
{
	const char *rest = read_value(reader, key);
	int count = 0;

	while (rest && *(rest += strspn(rest, " \t"))) {
		if (count == max) {
			reader_fail(reader, key, "expected at most %d", max);
			return -1;
		}
		rest = take_word(reader, key, rest, words[count++]);
		if (!rest)
			return -1;
		rest += strspn(rest, " \t");
		rest += *rest == ',';
	}
	if (rest && !count) {
		reader_fail(reader, key, "the list is empty");
		return -1;
	}
	return count;
}

/* `240x64;wide` could be a comment or part of the value. Only quotes settle it. */
static const char *read_plain(struct reader *reader, const char *key)
{
	const char *value = read_value(reader, key);

	if (!value || section_find(reader->section, key)->quoted)
		return value;
	if (*value == '"' || *value == '\'')
		reader_fail(reader, key, "the quotes do not enclose the value");
	else if (strpbrk(value, "#;"))
		reader_fail(reader, key, comment_or_value);
	return value;
}

bool read_text(struct reader *reader, const char *key, char *text, size_t size)
{
	const char *value = read_plain(reader, key);

	if (!value)
		return false;
	memset(text, 0, size);
	reader_append(reader, key, text, size, value);
	return true;
}

void reader_append(struct reader *reader, const char *key, char *text, size_t size,
		   const char *more)
{
	size_t used = strlen(text);

	if ((size_t)snprintf(text + used, size - used, "%s", more) >= size - used)
		reader_fail(reader, key, "longer than %zu bytes", size - 1);
}

void reader_append_path(struct reader *reader, const char *key, char *text, size_t size,
			const char *path)
{
	const char *slash = strrchr(reader->path, '/');
	char folder[PATH_MAX];

	if (*path == '~' || *path == '$')
		reader_fail(reader, key, "~ and $ are not expanded here; write the path out");
	snprintf(folder, sizeof(folder), "%.*s",
		 slash && *path != '/' ? (int)(slash + 1 - reader->path) : 0, reader->path);
	reader_append(reader, key, text, size, folder);
	reader_append(reader, key, text, size, path);
}

bool read_path(struct reader *reader, const char *key, char path[PATH_SIZE])
{
	const char *value = read_plain(reader, key);

	if (!value)
		return false;
	memset(path, 0, PATH_SIZE);
	reader_append_path(reader, key, path, PATH_SIZE, value);
	return true;
}

int find_word(const char *word, const char *const *words)
{
	for (int i = 0; words[i]; i++)
		if (strcasecmp(word, words[i]) == 0)
			return i;
	return -1;
}

bool read_switch(struct reader *reader, const char *key, bool *value)
{
	static const char *const words[] = { "no",   "yes", "off", "on", "false",
					     "true", "0",   "1",   NULL };
	const char *text = read_value(reader, key);
	int index = text ? find_word(text, words) : -1;

	if (index >= 0)
		*value = index % 2;
	else if (text)
		reader_fail(reader, key, "expected yes or no");
	return index >= 0;
}

int read_choice(struct reader *reader, const char *key, const char *const *choices, int fallback)
{
	const char *text = read_value(reader, key);
	int index = text ? find_word(text, choices) : -1;
	char suggestion[SUGGESTION_SIZE];

	if (text && index < 0 && reader_says_off(text))
		index = find_word("none", choices);
	if (text && index < 0)
		reader_fail(reader, key, "%s", suggest(text, choices, suggestion));
	return index < 0 ? fallback : index;
}

bool reader_says_off(const char *text)
{
	static const char *const words[] = { "off", "no", "false", "none", "never", NULL };

	return find_word(text, words) >= 0;
}
