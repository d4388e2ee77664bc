#include "proto/values/formula/json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <utf8proc.h>

/* About what Lua takes for each. */
#define TABLE_BYTES 56
#define SLOT_BYTES 16
#define STRING_BYTES 24

#define EXACT_DIGITS 15	  /* in a double */
#define INTEGER_DIGITS 19 /* in 64 bits without a sign */
#define REPLACEMENT 0xfffd

#define BYTES_A_PIECE 1024
#define BYTES_A_STEP 8
#define STEPS_FOR_MEMBER 4

/* Its members wait on the stack, above `base`, so that it is made once, at its full size. */
struct open_table {
	int base;
	bool is_object;
};

/* It lies at the bottom of its coroutine's stack. The NUL after the text stops every loop. */
struct reader {
	lua_State *lua;
	const char *next, *end;
	int depth, tables;
	struct open_table open[JSON_DEEPEST];
	struct json_size size;
};

static const char *after_blanks(const char *text)
{
	while (*text == ' ' || *text == '\n' || *text == '\r' || *text == '\t')
		text++;
	return text;
}

static bool take(struct reader *reader, char wanted)
{
	reader->next = after_blanks(reader->next);
	if (*reader->next != wanted)
		return false;
	reader->next++;
	return true;
}

/* Returns how many there were. */
static int take_digits(struct reader *reader, uint64_t *number)
{
	const char *start = reader->next;

	while (*reader->next >= '0' && *reader->next <= '9')
		*number = *number * 10 + (*reader->next++ - '0');
	return (int)(reader->next - start);
}

void json_push_number(lua_State *lua, double number)
{
	lua_Integer whole;

	if (!isfinite(number))
		lua_pushnil(lua);
	else if (floor(number) == number && lua_numbertointeger(number, &whole))
		lua_pushinteger(lua, whole);
	else
		lua_pushnumber(lua, number);
}

/* Exact wherever the power of ten is, which is up to 22, and several times as fast as strtod(). */
static double scale(uint64_t mantissa, int power)
{
	if (power < 0)
		return (double)mantissa / pow(10, -power);
	return mantissa ? (double)mantissa * pow(10, power) : 0;
}

static bool read_number(struct reader *reader)
{
	const char *start = reader->next;
	int sign = take(reader, '-') ? -1 : 1, decimals = 0, exponent_sign = 0, exponent_digits = 0;
	bool starts_with_zero = *reader->next == '0';
	uint64_t mantissa = 0, exponent = 0;
	int digits = take_digits(reader, &mantissa);

	if (!digits || (starts_with_zero && digits > 1))
		return false;
	if (*reader->next == '.') {
		reader->next++;
		decimals = take_digits(reader, &mantissa);
		if (!decimals)
			return false;
	}
	if (*reader->next == 'e' || *reader->next == 'E') {
		exponent_sign = reader->next[1] == '-' ? -1 : 1;
		reader->next += 1 + (reader->next[1] == '+' || reader->next[1] == '-');
		exponent_digits = take_digits(reader, &exponent);
		if (!exponent_digits)
			return false;
	}
	if (!exponent_digits && !decimals && digits <= INTEGER_DIGITS && mantissa <= INT64_MAX) {
		lua_pushinteger(reader->lua, sign * (lua_Integer)mantissa);
	} else if (digits + decimals <= EXACT_DIGITS && exponent_digits <= 3) {
		json_push_number(reader->lua,
				 sign * scale(mantissa, exponent_sign * (int)exponent - decimals));
	} else {
		budget_spend(reader->lua, STEPS_FOR_FRACTION);
		json_push_number(reader->lua, strtod(start, NULL));
	}
	return true;
}

/* The number of a \uXXXX, or -1. */
static int32_t code_at(const char *text)
{
	int32_t code = 0;

	if (text[0] != '\\' || text[1] != 'u')
		return -1;
	for (int i = 2; i < 6; i++) {
		int letter = text[i] | ('a' ^ 'A');

		if (text[i] >= '0' && text[i] <= '9')
			code = code * 16 + text[i] - '0';
		else if (letter >= 'a' && letter <= 'f')
			code = code * 16 + letter - 'a' + 10;
		else
			return -1;
	}
	return code;
}

static bool read_escape(struct reader *reader, luaL_Buffer *buffer)
{
	static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
	const char *letter = reader->next[1] ? strchr(letters, reader->next[1]) : NULL;
	int32_t code = letter ? meanings[letter - letters] : code_at(reader->next), low;
	utf8proc_uint8_t bytes[4];

	if (code < 0)
		return false;
	reader->next += letter ? 2 : 6;
	low = code_at(reader->next);
	if (code >= 0xd800 && code < 0xdc00 && low >= 0xdc00 && low < 0xe000) {
		code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
		reader->next += 6;
	}
	if (!utf8proc_codepoint_valid(code))
		code = REPLACEMENT;
	luaL_addlstring(buffer, (const char *)bytes, utf8proc_encode_char(code, bytes));
	return true;
}

static size_t take_plain_text(struct reader *reader)
{
	const char *start = reader->next, *end = start;

	while (*end && *end != '"' && *end != '\\')
		end++;
	reader->next = end;
	return end - start;
}

/* From after its opening quote. */
static bool read_string(struct reader *reader)
{
	const char *start = reader->next;
	size_t length = take_plain_text(reader);

	if (*reader->next == '\\') {
		luaL_Buffer buffer;

		luaL_buffinit(reader->lua, &buffer);
		luaL_addlstring(&buffer, start, length);
		while (*reader->next == '\\' && read_escape(reader, &buffer)) {
			length = take_plain_text(reader);
			luaL_addlstring(&buffer, reader->next - length, length);
		}
		length = luaL_bufflen(&buffer);
		luaL_pushresult(&buffer);
	} else {
		lua_pushlstring(reader->lua, start, length);
	}
	reader->size.bytes += STRING_BYTES + length;
	if (length > reader->size.longest_string)
		reader->size.longest_string = length;
	return *reader->next++ == '"';
}

static bool take_word(struct reader *reader, const char *word,
		      int (*compare)(const char *, const char *, size_t))
{
	bool there = !compare(reader->next, word, strlen(word));

	reader->next += there ? strlen(word) : 0;
	return there;
}

static bool read_word(struct reader *reader)
{
	if (take_word(reader, "true", strncmp) || take_word(reader, "false", strncmp)) {
		lua_pushboolean(reader->lua, reader->next[-2] == 'u');
		return true;
	}
	lua_pushnil(reader->lua);
	if (take_word(reader, "null", strncmp))
		return true;
	reader->next += *reader->next == '-';
	return take_word(reader, "nan", strncasecmp) ||
	       take_word(reader, "infinity", strncasecmp) || take_word(reader, "inf", strncasecmp);
}

/* Replaces what lies above `base`. Of two members with one name, the later stands. */
static void gather(lua_State *lua, int base, bool is_object)
{
	int top = lua_gettop(lua), count = top - base;

	if (is_object) {
		lua_createtable(lua, 0, count / 2);
		for (int i = base + 1; i < top; i += 2) {
			lua_pushvalue(lua, i);
			lua_pushvalue(lua, i + 1);
			lua_rawset(lua, -3);
		}
	} else {
		lua_createtable(lua, count, 0);
		for (int i = 1; i <= count; i++) {
			lua_pushvalue(lua, base + i);
			lua_rawseti(lua, -2, i);
		}
	}
	lua_copy(lua, -1, base + 1);
	lua_settop(lua, base + 1);
}

static bool open_table(struct reader *reader, bool is_object)
{
	if (reader->depth == JSON_DEEPEST || ++reader->tables > JSON_MOST_TABLES)
		return false;
	reader->open[reader->depth++] = (struct open_table){ lua_gettop(reader->lua), is_object };
	return true;
}

/* Of a table it reads only the bracket that opens it. */
static bool read_any(struct reader *reader)
{
	const char *start = after_blanks(reader->next);
	char digit = start[*start == '-'];

	reader->next = start + 1;
	if (*start == '"')
		return read_string(reader);
	if (*start == '{' || *start == '[')
		return open_table(reader, *start == '{');
	reader->next = start;
	return digit >= '0' && digit <= '9' ? read_number(reader) : read_word(reader);
}

/* One member of the innermost table, or its end. */
static bool read_on(struct reader *reader)
{
	struct open_table table = reader->open[reader->depth - 1];
	int count = lua_gettop(reader->lua) - table.base;

	luaL_checkstack(reader->lua, LUA_MINSTACK, NULL);
	if (take(reader, table.is_object ? '}' : ']')) {
		reader->depth--;
		reader->size.bytes += TABLE_BYTES + SLOT_BYTES * count;
		gather(reader->lua, table.base, table.is_object);
		return true;
	}
	if (count && !take(reader, ','))
		return false;
	if (table.is_object && !(take(reader, '"') && read_string(reader) && take(reader, ':')))
		return false;
	return read_any(reader);
}

/* Yields, or returns the reader and the table, or returns nothing. */
static int read_piece(lua_State *lua, int status, lua_KContext unused)
{
	struct reader *reader = lua_touserdata(lua, 1);
	const char *start = reader->next;
	bool is_good = true;
	int members = 0;

	for (; is_good && reader->depth && reader->next - start < BYTES_A_PIECE; members++)
		is_good = read_on(reader);
	budget_spend(lua, (reader->next - start) / BYTES_A_STEP + STEPS_FOR_MEMBER * members);
	if (is_good && reader->depth)
		return lua_yieldk(lua, 0, 0, read_piece);
	return is_good && after_blanks(reader->next) == reader->end ? 2 : 0;
}

static int read_first_piece(lua_State *lua)
{
	read_any(lua_touserdata(lua, 1));
	return read_piece(lua, LUA_OK, 0);
}

bool json_may_be(const char *text)
{
	text = after_blanks(text);
	return *text == '{' || *text == '[';
}

void json_push_reading(lua_State *lua, const char *text, size_t length)
{
	lua_State *coroutine = lua_newthread(lua);
	struct reader *reader = lua_newuserdatauv(lua, sizeof(*reader), 0);

	*reader = (struct reader){ .lua = coroutine, .next = text, .end = text + length };
	lua_pushcfunction(coroutine, read_first_piece);
	lua_xmove(lua, coroutine, 1);
}

enum json_progress json_read_piece(lua_State *lua, struct json_size *size)
{
	lua_State *coroutine = lua_tothread(lua, -1);
	int results;
	int status = lua_resume(coroutine, lua, lua_status(coroutine) == LUA_OK, &results);

	if (status == LUA_YIELD)
		return JSON_UNFINISHED;
	if (status != LUA_OK)
		lua_error(lua);
	if (!results)
		return JSON_BROKEN;
	*size = ((const struct reader *)lua_touserdata(coroutine, -2))->size;
	lua_xmove(coroutine, lua, 1);
	return JSON_PUSHED;
}
