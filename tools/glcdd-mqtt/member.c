#include "tools/glcdd-mqtt/member.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* How much of `path` the name takes up; 0 if the path does not start with it. */
static size_t match(const char *name, const char *path)
{
	size_t length = name ? strlen(name) : 0;

	if (!length || strncmp(path, name, length) != 0)
		return 0;
	return !path[length] || path[length] == '.' ? length : 0;
}

/* A name may itself hold dots, as pm2.5 does, so the longest one that fits is taken. */
static bool step_down(struct json_part *part, const char **path)
{
	const struct json_part parent = *part;
	struct json_part key, child = { 0 };
	size_t longest = 0;

	for (size_t index = 0; json_next(&parent, &key, &child); index++) {
		char number[24], *name = parent.kind == JSON_OBJECT ? json_part_text(&key) : NULL;

		snprintf(number, sizeof(number), "%zu", index);

		size_t length = match(parent.kind == JSON_OBJECT ? name : number, *path);

		free(name);
		if (length > longest) {
			*part = child;
			longest = length;
		}
	}
	*path += longest + ((*path)[longest] == '.');
	return longest > 0;
}

bool member_find(struct json_part whole, const char *path, struct json_part *member)
{
	*member = whole;
	while (*path && member->kind != JSON_NULL)
		if (!step_down(member, &path))
			return false;
	return true;
}

static bool is_number(const struct json_part *part)
{
	return part->kind == JSON_PLAIN && *part->start != 't' && *part->start != 'f';
}

/* A member lies within a list or an object, whose last byte ends any number. */
static double number_of(const struct json_part *part)
{
	return strtod(part->start, NULL);
}

bool member_is_unknown(const struct json_part *member)
{
	return member->kind == JSON_NULL || (is_number(member) && !isfinite(number_of(member)));
}

static bool is_plain_list(const struct json_part *part)
{
	struct json_part child = { 0 };

	if (part->kind != JSON_LIST)
		return false;
	while (json_next(part, NULL, &child))
		if (child.kind == JSON_LIST || child.kind == JSON_OBJECT ||
		    member_is_unknown(&child))
			return false;
	return true;
}

/* 15 digits hide the noise of a sender's arithmetic, as in 0.30000000000000004. */
static bool write_part(FILE *to, const struct json_part *part)
{
	if (is_number(part))
		return fprintf(to, "%.15g", number_of(part)) > 0;

	char *text = json_part_text(part);
	bool written = text && fputs(text, to) >= 0;

	free(text);
	return written;
}

/* Words are what a plot takes. */
static bool write_words(FILE *to, const struct json_part *list)
{
	struct json_part child = { 0 };

	for (const char *gap = ""; json_next(list, NULL, &child); gap = " ")
		if (fputs(gap, to) < 0 || !write_part(to, &child))
			return false;
	return true;
}

char *member_text(const struct json_part *member)
{
	char *text = NULL;
	size_t length;
	FILE *memory = open_memstream(&text, &length);

	if (!memory)
		return NULL;

	bool written = (is_plain_list(member) ? write_words : write_part)(memory, member);

	if (fclose(memory) == 0 && written)
		return text;
	free(text);
	return NULL;
}
