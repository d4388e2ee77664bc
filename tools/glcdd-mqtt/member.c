#include "tools/glcdd-mqtt/member.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* cJSON would end a string there, without a word. */
static bool holds_zero(const char *bytes, size_t length)
{
	static const char escape[] = "\\u0000";

	for (size_t i = 0; i < length; i += bytes[i] == '\\' ? 2 : 1)
		if (length - i >= strlen(escape) && memcmp(bytes + i, escape, strlen(escape)) == 0)
			return true;
	return memchr(bytes, 0, length) != NULL;
}

cJSON *member_parse(const char *bytes, size_t length, struct failure *failure)
{
	if (holds_zero(bytes, length)) {
		failure_set(failure, "expected JSON without zero characters");
		return NULL;
	}

	const char *end = bytes;
	cJSON *json = cJSON_ParseWithLengthOpts(bytes, length, &end, false);

	while (json && end < bytes + length && strchr(" \t\r\n", *end))
		end++;
	if (json && end == bytes + length)
		return json;
	failure_set(failure, "expected JSON, but it is broken or nested too deeply at byte %td",
		    end - bytes + 1);
	cJSON_Delete(json);
	return NULL;
}

/* A name may itself hold dots, as pm2.5 does, so the longest one that fits is taken. */
static const cJSON *step_down(const cJSON *parent, const char **path)
{
	const cJSON *child, *found = NULL;
	size_t longest = 0, index = 0;

	cJSON_ArrayForEach (child, parent) {
		char number[24];
		const char *name = child->string;

		if (!name) {
			snprintf(number, sizeof(number), "%zu", index++);
			name = number;
		}

		size_t length = strlen(name);

		if (length > longest && strncmp(*path, name, length) == 0 &&
		    (!(*path)[length] || (*path)[length] == '.')) {
			found = child;
			longest = length;
		}
	}
	*path += longest + ((*path)[longest] == '.');
	return found;
}

static bool write_plain(FILE *to, const cJSON *item)
{
	if (cJSON_IsString(item))
		fputs(item->valuestring, to);
	else if (cJSON_IsBool(item))
		fputs(cJSON_IsTrue(item) ? "true" : "false", to);
	else if (cJSON_IsNumber(item) && isfinite(item->valuedouble))
		fprintf(to, "%.15g", item->valuedouble);
	else
		return false;
	return true;
}

/* A list becomes words, which is what a plot takes. */
static bool write_item(FILE *to, const cJSON *item)
{
	const cJSON *child;

	if (!cJSON_IsArray(item))
		return write_plain(to, item);
	cJSON_ArrayForEach (child, item) {
		if (child != item->child)
			fputc(' ', to);
		if (!write_plain(to, child))
			return false;
	}
	return true;
}

char *member_text(const cJSON *json, const char *path, struct failure *failure)
{
	for (const char *rest = path; json && *rest;)
		json = step_down(json, &rest);
	if (!json) {
		failure_set(failure, "its JSON has no member %s", path);
		return NULL;
	}

	char *text = NULL;
	size_t length;
	FILE *memory = open_memstream(&text, &length);
	bool is_text = !memory || write_item(memory, json);

	if (memory && fclose(memory) == 0 && is_text)
		return text;
	if (is_text)
		failure_set(failure, "out of memory");
	else
		failure_set(failure,
			    "the member %s is no string, number or boolean, nor a list of those",
			    path);
	free(text);
	return NULL;
}
