/* The counted functions that take a pattern give what Lua's own do. */
#include "tests/support/rng.h"
#include "tests/unit/proto/values/formula/examples.h"

#include <lauxlib.h>
#include <lualib.h>
#include <stdio.h>

#define ROUNDS rng_rounds(3000)

static const char *const characters[] = { "a", "a", "b", "B", "1", " ", "(", ")", "-", "]", "^" };
static const char *const classes[] = { "a",	"b",	 ".",	  "%a",	   "%d",  "%S",	  "%u",
				       "%p",	"%(",	 "[ab]",  "[^a]",  "[]]", "[a-]", "[%d%s]",
				       "[A-b]", "[^%w]", "[%]a]", "[^]a]", "%-",  " ",	  "1" };
static const char *const repeats[] = { "", "", "", "*", "+", "-", "?" };
static const char *const others[] = { "()", "%b()", "%baa", "%f[%a]", "%f[^a]", "$a", "a^" };
static const char all_matches[] =
	"(function() local all = '' for a, b in s:gmatch(p, n) do all = all .. a .. tostring(b) "
	"end "
	"return all end)()";
static const char *const calls[] = {
	"s:find(p)",
	"s:find(p, n)",
	"s:find(p, n, true)",
	"s:match(p, n)",
	"s:gsub(p, '<%0%1%%>')",
	"s:gsub(p, '', n)",
	"s:gsub(p, {a = 1, b = false})",
	"s:gsub(p, function(a, b) return b end)",
	all_matches,
};

#define ANY(rng, words) (words)[rng_below(rng, ARRAY_SIZE(words))]

static char *add_pieces(struct rng *rng, char *to, int depth)
{
	for (int count = rng_between(rng, depth > 0, 3); count; count--) {
		if (depth < 2 && rng_one_in(rng, 5))
			to = stpcpy(add_pieces(rng, stpcpy(to, "("), depth + 1), ")");
		else if (rng_one_in(rng, 8))
			to = stpcpy(to, ANY(rng, others));
		else
			to = stpcpy(stpcpy(to, ANY(rng, classes)), ANY(rng, repeats));
	}
	return to;
}

static void make_source(struct rng *rng, char *source, size_t size)
{
	char text[32] = "", pattern[400], *end = text;

	for (int count = rng_between(rng, 0, 10); count; count--)
		end = stpcpy(end, ANY(rng, characters));
	end = add_pieces(rng, stpcpy(pattern, rng_one_in(rng, 5) ? "^" : ""), 0);
	end = stpcpy(end,
		     strchr(pattern, ')') && pattern[0] == '(' && rng_one_in(rng, 2) ? "%1" : "");
	stpcpy(end, rng_one_in(rng, 5) ? "$" : "");
	snprintf(source, size,
		 "(function(s, p, n) local all = table.pack(%s) for i = 1, all.n do all[i] = "
		 "tostring(all[i]) end return table.concat(all, '|') end)('%s', '%s', %d)",
		 ANY(rng, calls), text, pattern, rng_between(rng, -12, 12));
}

static void random_patterns_match_as_in_lua(void **state)
{
	lua_State *lua = luaL_newstate();
	struct rng rng = { 23 };
	struct sheet sheet;

	luaL_openlibs(lua);
	sheet_init(&sheet);
	for (int i = 0; i < ROUNDS; i++) {
		char source[1000];
		const char *found;

		make_source(&rng, source, sizeof(source));
		found = sheet_result(&sheet, source);
		if (luaL_dostring(lua, lua_pushfstring(lua, "return %s", source)) ||
		    strcmp(found, lua_tostring(lua, -1)) != 0)
			fail_msg("%s gives <%s>, not <%s>", source, found, lua_tostring(lua, -1));
		lua_settop(lua, 0);
	}
	sheet_finish(&sheet);
	lua_close(lua);
}

static void a_bad_pattern_is_an_error(void **state)
{
	static const char *const patterns[] = { "%",   "[a",  "[a%", "[]", "(a",   ".)",
						"%b(", "%fa", "%1",  "%0", "(a%1)" };

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		CHECK_EXAMPLES({ patterns[i], "('a'):match(type(x) == 'table' and '[]' or x)",
				 "unknown: a pattern *" });
	CHECK_EXAMPLES({ 0, "('a'):match(('.?'):rep(101))", "unknown: a pattern is too long" },
		       { 0, "('a'):match(('()'):rep(33))", "unknown: a pattern has too many*" },
		       { 0, "('a'):gsub('a', '%')", "unknown: *write %% for a %" },
		       { 0, "('a'):gsub('a', '%2')", "unknown: *no capture 2" },
		       { 0, "('a'):gsub('a', {a = {}})", "unknown: *table*" });
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(random_patterns_match_as_in_lua),
		cmocka_unit_test(a_bad_pattern_is_an_error),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
