#include "proto/values/formula/inputs.h"

#include "proto/values/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\r\n"
#define LONGEST_NUMBER 100

/* FNV-1a */
uint64_t input_name_hash(const char *name)
{
	uint64_t hash = UINT64_C(14695981039346656037);

	for (; *name; name++)
		hash = (hash ^ (uint8_t)(*name | ('a' ^ 'A'))) * UINT64_C(1099511628211);
	return hash;
}

struct input *inputs_find(const struct inputs *inputs, const char *name)
{
	uint64_t hash = input_name_hash(name);
	struct input *input;

	LIST_FOREACH (input, &inputs->buckets[hash % INPUT_BUCKETS], bucket_link)
		if (input->hash == hash && !strcasecmp(input->name, name))
			return input;
	return NULL;
}

struct input *inputs_enter(struct inputs *inputs, const char *name)
{
	struct input *input = inputs_find(inputs, name);

	if (input || inputs->count == INPUTS_MAX ||
	    !(input = calloc(1, sizeof(*input) + strlen(name) + 1)))
		return input;
	memcpy(input->name, name, strlen(name) + 1);
	input->hash = input_name_hash(name);
	input->is_outdated = true;
	input->expiry_ms = INT64_MAX;
	LIST_INSERT_HEAD(&inputs->all, input, link);
	LIST_INSERT_HEAD(&inputs->buckets[input->hash % INPUT_BUCKETS], input, bucket_link);
	inputs->count++;
	return input;
}

int64_t inputs_tidy(struct inputs *inputs)
{
	int64_t first_ms = INT64_MAX;

	for (struct input *input = LIST_FIRST(&inputs->all), *next; input; input = next) {
		next = LIST_NEXT(input, link);
		if (!slots_are_empty(&input->readers)) {
			first_ms = earlier(first_ms, input->expiry_ms);
			continue;
		}
		input_copy(inputs, input, NULL);
		input->is_outdated = true;
		if (!input->formula) {
			LIST_REMOVE(input, link);
			LIST_REMOVE(input, bucket_link);
			inputs->count--;
			free(input);
		}
	}
	return first_ms;
}

void input_drop_parsed(struct inputs *inputs, struct input *input)
{
	sandbox_forget(inputs->sandbox, input);
	inputs->parsed_bytes -= input->is_parsed ? input->size.bytes : 0;
	input->is_parsed = false;
}

void input_copy(struct inputs *inputs, struct input *input, const struct value *value)
{
	input->is_outdated = false;
	input->set_ms = value ? value->set_ms : 0;
	input->expiry_ms = value ? value_expiry_ms(value) : INT64_MAX;
	if (value && input->text && input->length == value->length &&
	    !memcmp(input->text, value->text, value->length))
		return;
	input_drop_parsed(inputs, input);
	free(input->text);
	input->length = value ? value->length : 0;
	input->text = value ? malloc(value->length + 1) : NULL;
	if (input->text)
		memcpy(input->text, value->text, value->length + 1);
	inputs->sandbox->run.budget.steps += (int64_t)input->length / 32;
}

/* Lua reads it where it can, as that keeps every digit of a whole number. */
static bool push_number(lua_State *lua, const char *text, size_t length)
{
	char plain[LONGEST_NUMBER + 1];
	size_t start = strspn(text, BLANKS);
	double number;

	while (length > start && strchr(BLANKS, text[length - 1]))
		length--;
	if (length - start > LONGEST_NUMBER || length == start)
		return false;
	*(char *)mempcpy(plain, text + start, length - start) = '\0';
	length -= start;
	budget_spend(lua, STEPS_FOR_FRACTION);
	if (strspn(plain, "+-0123456789.eE") == length && lua_stringtonumber(lua, plain)) {
		if (lua_isinteger(lua, -1))
			return true;
		number = lua_tonumber(lua, -1);
		lua_pop(lua, 1);
	} else {
		/* With a decimal comma, groups of thousands or a true minus sign. */
		bool is_bare =
			strspn(plain, "+-0123456789., '\u2212\u00a0\u202f\u2009\u2019") == length &&
			!strpbrk(plain + 1, "+-") && strchr("0123456789", plain[length - 1]);

		number = is_bare ? number_read(plain, length) : NAN;
		if (fabs(number) >= NUMBER_MAX)
			return false;
	}
	if (isfinite(number))
		json_push_number(lua, number);
	return isfinite(number);
}

static bool is_word(const struct input *input, const char *word)
{
	const char *start = input->text + strspn(input->text, BLANKS);

	return !strncmp(start, word, strlen(word)) &&
	       start + strlen(word) + strspn(start + strlen(word), BLANKS) ==
		       input->text + input->length;
}

static enum json_progress read_json(lua_State *lua, struct input *input)
{
	if (!json_may_be(input->text))
		return JSON_BROKEN;
	if (lua_rawgetp(lua, LUA_REGISTRYINDEX, input) == LUA_TNIL)
		json_push_reading(lua, input->text, input->length);
	return json_read_piece(lua, &input->size);
}

static void push_plain(lua_State *lua, struct input *input)
{
	input->size = (struct json_size){ input->length, input->length };
	if (is_word(input, "true") || is_word(input, "false"))
		lua_pushboolean(lua, is_word(input, "true"));
	else if (!push_number(lua, input->text, input->length))
		lua_pushlstring(lua, input->text, input->length);
}

static int parse(lua_State *lua)
{
	struct input *input = lua_touserdata(lua, 1);
	enum json_progress progress = read_json(lua, input);

	if (progress == JSON_BROKEN)
		push_plain(lua, input);
	lua_rawsetp(lua, LUA_REGISTRYINDEX, input);
	input->is_parsed = progress != JSON_UNFINISHED;
	return 0;
}

bool input_parse(struct inputs *inputs, struct input *input)
{
	if (!sandbox_protect(inputs->sandbox->run.budget.lua, parse, input)) {
		input_drop_parsed(inputs, input);
		return false;
	}
	inputs->parsed_bytes += input->is_parsed ? input->size.bytes : 0;
	return true;
}

void input_push(lua_State *lua, struct input *input)
{
	budget_expect_long(lua, input->size.longest_string);
	lua_rawgetp(lua, LUA_REGISTRYINDEX, input);
}
