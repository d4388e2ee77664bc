#include "daemon/config/document.h"

#include "common/encoding.h"

#include <ctype.h>
#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\v\f"
#define SEPARATORS "=:"
#define MAX_KEY_LENGTH 100 /* far more than any key has */
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyz0123456789_-."

struct parse {
	struct document *document;
	struct section *section;
	char *rest;
	const char *value; /* of the line that inih has just been given */
	int line;
	bool failed;
	struct failure *failure;
};

static void to_lower(char *text)
{
	for (; *text; text++)
		*text = (char)tolower((unsigned char)*text);
}

char *find_unquoted(const char *text, const char *stops)
{
	const char *at = text;

	for (; *at && !strchr(stops, *at); at++) {
		bool opens =
			(*at == '"' || *at == '\'') && (at == text || strchr(BLANKS ",=", at[-1]));
		const char *closing = opens ? strchr(at + 1, *at) : NULL;

		if (closing)
			at = closing;
	}
	return (char *)at;
}

char *trim_and_unquote(char *text)
{
	text += strspn(text, BLANKS);

	size_t length = strlen(text);

	while (length && strchr(BLANKS, text[length - 1]))
		text[--length] = '\0';
	if ((*text == '"' || *text == '\'') && strchr(text + 1, *text) == text + length - 1) {
		text[length - 1] = '\0';
		return text + 1;
	}
	return text;
}

/* A comment starts a line, or follows a blank or a closing quote or bracket. */
static void cut_comment(char *line)
{
	for (char *at = find_unquoted(line, "#;"); *at; at = find_unquoted(at + 1, "#;")) {
		if (at == line || strchr(BLANKS "]\"'", at[-1])) {
			*at = '\0';
			return;
		}
	}
}

static bool start_section(struct parse *parse, char *heading)
{
	char *closing = strchr(heading, ']');

	if (!closing || closing[1])
		return failed(parse->failure,
			      "expected a heading such as [panel], alone on its line");
	*closing = '\0';
	to_lower(heading);

	char *kind = trim_and_unquote(heading + 1);
	char *name = kind + strcspn(kind, BLANKS);

	if (*name)
		*name++ = '\0';
	name = trim_and_unquote(name);
	if (strlen(kind) >= NAME_SIZE || strlen(name) >= NAME_SIZE ||
	    name[strspn(name, NAME_CHARACTERS)])
		return failed(
			parse->failure,
			"a section's name is one word of at most %d letters, digits, _ - or .",
			NAME_SIZE - 1);

	parse->section = document_find(parse->document, kind, name);
	if (parse->section)
		return true;
	parse->section = calloc(1, sizeof(*parse->section));
	if (!parse->section)
		return failed(parse->failure, "out of memory");
	snprintf(parse->section->kind, NAME_SIZE, "%s", kind);
	snprintf(parse->section->name, NAME_SIZE, "%s", name);
	parse->section->line = parse->line;
	STAILQ_INIT(&parse->section->entries);
	STAILQ_INSERT_TAIL(&parse->document->sections, parse->section, link);
	return true;
}

static bool check_line(struct parse *parse, char *line)
{
	if (!encoding_is_utf8(line))
		return failed(parse->failure, "this line is not UTF-8; save the file as UTF-8");
	if (*line == '[')
		return start_section(parse, line);
	if (*line && !strpbrk(line, SEPARATORS))
		return failed(parse->failure, "expected key = value, a [section], or a ; comment");
	return true;
}

/*
 * inih tells of neither line numbers nor empty sections, so headings are taken here. As it is
 * usually built, it also cuts a line at 200 bytes and at a ; within quotes, so values go round it.
 */
static char *next_line(char *buffer, int size, void *stream)
{
	struct parse *parse = stream;
	char *line = parse->failed ? NULL : strsep(&parse->rest, "\n");

	if (!line)
		return NULL;
	parse->line++;
	line += strspn(line, BLANKS);
	cut_comment(line);
	for (size_t length = strlen(line); length && strchr(BLANKS, line[length - 1]);)
		line[--length] = '\0';

	bool is_entry = *line && *line != '[';

	parse->failed = !check_line(parse, line);
	*buffer = '\0';
	if (is_entry && !parse->failed) {
		int key_length = (int)strcspn(line, SEPARATORS);

		snprintf(buffer, size, "%.*s=", min_int(key_length, MAX_KEY_LENGTH), line);
		parse->value = line + key_length + 1 + strspn(line + key_length + 1, BLANKS);
	}
	return buffer;
}

static bool add_entry(struct parse *parse, const char *key, const char *value)
{
	if (!parse->section)
		return failed(parse->failure, "\"%s\" stands before any [section]", key);

	struct entry *entry = calloc(1, sizeof(*entry) + strlen(key) + strlen(value) + 2);

	if (!entry)
		return failed(parse->failure, "out of memory");
	entry->key = (char *)(entry + 1);
	entry->value = mempcpy(entry->key, key, strlen(key) + 1);
	memcpy(entry->value, value, strlen(value) + 1);

	char *unquoted = trim_and_unquote(entry->value);

	entry->quoted = unquoted != entry->value;
	entry->value = unquoted;
	entry->line = parse->line;
	to_lower(entry->key);

	const struct entry *earlier = section_find(parse->section, entry->key);

	STAILQ_INSERT_TAIL(&parse->section->entries, entry, link);
	return !earlier || failed(parse->failure, "\"%s\" is already set on line %d; remove one",
				  entry->key, earlier->line);
}

static int take_entry(void *user, const char *section, const char *key, const char *value)
{
	struct parse *parse = user;

	parse->failed = !add_entry(parse, key, parse->value);
	return !parse->failed;
}

int document_init(struct document *document, const char *text, struct failure *failure)
{
	char *copy = strdup(text);
	struct parse parse = { .document = document, .rest = copy, .failure = failure };

	STAILQ_INIT(&document->sections);

	int result = copy ? ini_parse_stream(next_line, &parse, take_entry, &parse) : -1;

	free(copy);
	if (parse.failed)
		return parse.line;
	if (result)
		failure_set(failure, result < 0 ? "out of memory" : "expected key = value");
	return abs(result);
}

void document_finish(struct document *document)
{
	for (struct section *section; (section = STAILQ_FIRST(&document->sections));) {
		STAILQ_REMOVE_HEAD(&document->sections, link);
		for (struct entry *entry; (entry = STAILQ_FIRST(&section->entries));) {
			STAILQ_REMOVE_HEAD(&section->entries, link);
			free(entry);
		}
		free(section);
	}
}

struct section *document_find(const struct document *document, const char *kind, const char *name)
{
	struct section *section;

	STAILQ_FOREACH (section, &document->sections, link)
		if (strcmp(section->kind, kind) == 0 && strcmp(section->name, name) == 0)
			return section;
	return NULL;
}

struct entry *section_find(const struct section *section, const char *key)
{
	struct entry *entry;

	if (!section)
		return NULL;
	STAILQ_FOREACH (entry, &section->entries, link)
		if (strcmp(entry->key, key) == 0)
			return entry;
	return NULL;
}
