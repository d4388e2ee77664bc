/* A formula is code: what it cannot reach, cannot change, and cannot go on doing. */
#include "tests/unit/proto/values/formula/examples.h"

#include <stdio.h>

#define DO(statements) "(function() " statements " end)()"
#define FOR_EVER(statements) DO("local s = ('x'):rep(60000) while true do " statements " end")
#define TOO_LONG "unknown: it takes more steps*"
#define TOO_LARGE "unknown: it needs more memory*"

static void no_file_program_or_code_is_within_reach(void **state)
{
	static const char *const globals[] = {
		"io",	  "load",	  "loadfile",	  "dofile", "require",	      "package",
		"debug",  "coroutine",	  "print",	  "pcall",  "xpcall",	      "rawset",
		"rawget", "getmetatable", "setmetatable", "next",   "collectgarbage", "warn",
		"_G",	  "_ENV.load",	  "_ENV['io']"
	};
	static const char *const members[] = { "os.execute",   "os.getenv",	  "os.remove",
					       "os.rename",    "os.tmpname",	  "os.exit",
					       "os.setlocale", "os.clock",	  "string.dump",
					       "string.pack",  "math.randomseed", "table.move" };
	char source[64];

	for (size_t i = 0; i < ARRAY_SIZE(globals); i++) {
		snprintf(source, sizeof(source), "type(%s)", globals[i]);
		CHECK_EXAMPLES({ 0, source, "unknown: *" });
	}
	for (size_t i = 0; i < ARRAY_SIZE(members); i++) {
		snprintf(source, sizeof(source), "type(%s)", members[i]);
		CHECK_EXAMPLES({ 0, source, "nil" });
	}
	CHECK_EXAMPLES(
		{ 0, "('').dump", "unknown: *no member dump*" }, { 0, "\033LuaT", "refused: *" },
		{ 0, "1) end, " DO("while true do end") ", function() return (1", "refused: *" },
		{ "1 + 1", "x", "1 + 1" }, { "os.exit()", "x()", "unknown: *" });
}

static void a_formula_changes_nothing_that_another_sees(void **state)
{
	static const char *const attempts[] = {
		DO("x.a = 9"),
		DO("x.list[1] = 9"),
		DO("x.list[1]--[[=]]=9"),
		DO("x.a = 9 return missing"),
		DO("x.a = 9 while true do end"),
		DO("function x.a() end"),
		"table.sort(x.list)",
		"table.insert(x.list, 1, 9)",
		"table['rem' .. 'ove'](x.list, 1)",
		"each({x.list}, table.sort)",
		"os.time(x)",
		DO("y = 9"),
		DO("_ENV.x = {}"),
		DO("_ENV = {}"),
		DO("math.pi = 3"),
		DO("string.upper = string.lower"),
		DO("each = nil"),
		"table.insert(math, 9)",
	};
	struct sheet sheet;

	sheet_init(&sheet);
	assert_true(sheet_let(&sheet, "first", "0"));
	assert_true(sheet_let(&sheet, "witness",
			      "{x.a, x.list[1], x.wday or 0, math.pi // 0.1, math[1] or 0, "
			      "('u'):upper(), value('y', 0), #each(x.list, tostring)}"));
	for (size_t i = 0; i < ARRAY_SIZE(attempts); i++) {
		assert_true(sheet_let(&sheet, "first", attempts[i]));
		sheet_set(&sheet, "x",
			  "{\"a\": 1, \"list\": [3, 2], \"year\": 2024, \"month\": 1, \"day\": 1}");
		if (strcmp(sheet_get(&sheet, "witness"), "1 3 0 31 0 U 0 2") != 0)
			fail_msg("after %s: %s", attempts[i], sheet_get(&sheet, "witness"));
	}
	sheet_finish(&sheet);
}

static void a_formula_remembers_nothing_of_its_last_run(void **state)
{
	struct sheet sheet;

	sheet_init(&sheet);
	sheet_let(&sheet, "a", DO("local n = x _ENV = {x = n + 1} return n"));
	sheet_let(&sheet, "b", DO("t.n = t.n + x return t.n"));
	sheet_set(&sheet, "t", "{\"n\": 10}");
	for (int i = 0; i < 3; i++) {
		sheet_set(&sheet, "x", "1");
		assert_value(&sheet, "a", "1");
		assert_value(&sheet, "b", "11");
	}
	sheet_finish(&sheet);
}

/* Unbounded, most of these would run for minutes, or for ever. */
static void all_work_is_bounded(void **state)
{
	CHECK_EXAMPLES(
		{ 0, DO("while true do end"), TOO_LONG },
		{ 0, DO("local function f() return f() end return f()"), TOO_LONG },
		{ 0, DO("local function f() return 1 + f() end return f()"), TOO_LONG },
		{ 0, DO("local function f() return each({1}, f) end return f()"), "unknown: *" },
		{ 0, "('a'):rep(40):find(('a*'):rep(20) .. 'b')", TOO_LONG },
		{ 0, "('a'):rep(60000):match('.-b')", TOO_LONG },
		{ 0, "('('):rep(60000):gsub('%b()', '')", TOO_LONG },
		{ 0, "(''):rep(1 << 60)", TOO_LONG }, { 0, "('x'):rep(999):rep(9999)", TOO_LARGE },
		{ 0, "table.unpack({}, 1, 1 << 40)", TOO_LONG },
		{ 0, "table.concat({}, '', math.mininteger, math.maxinteger)", TOO_LONG },
		{ 0, "{[1 << 60] = 1}", "unknown: *" },
		{ 0, "each({[1 << 60] = 1}, type)", TOO_LONG },
		{ 0, FOR_EVER("s:upper()"), TOO_LONG },
		{ 0, FOR_EVER("s:byte(1, 9999)"), TOO_LONG },
		{ 0, FOR_EVER("s:find('y', 1, true)"), TOO_LONG },
		{ 0, FOR_EVER("s = s .. s"), TOO_LARGE },
		{ 0, FOR_EVER("s = {s}"), "unknown: it *" },
		{ 0, FOR_EVER("string.format('%99.99f', 1e308)"), TOO_LONG },
		{ 0, FOR_EVER("os.date(('%c'):rep(999), 0)"), TOO_LONG },
		{ 0, DO("local t = {} while true do table.insert(t, 1, 0) end"), TOO_LONG },
		{ 0, DO("local t = {} for i = 1, 9999 do t[i] = -i end table.sort(t)"), TOO_LONG });
}

/* These stay within the count of steps, and would give a result after seconds. */
static void slow_instructions_are_bounded_by_time(void **state)
{
	CHECK_EXAMPLES({ 0,
			 DO("local a, b = ('\\0'):rep(200):rep(300), ('\\0'):rep(300):rep(200) "
			    "for i = 1, 20000 do local less = a < b end return 1"),
			 TOO_LONG },
		       { 0,
			 DO("local t = {} for i = 1, 4000 do t[i * 4095 << 12] = 1 end "
			    "for i = 1, 40000 do local none = t[0] end return 1"),
			 TOO_LONG });
}

static void two_hundred_departures_are_within_the_limits(void **state)
{
	static char text[VALUE_MAX_LENGTH];
	int used = sprintf(text, "{\"departures\": [");
	struct sheet sheet;

	for (int i = 0; i < 200; i++)
		used += sprintf(
			text + used,
			"%s{\"line\": {\"name\": \"M%d\", \"mode\": \"bus\"}, \"to\": "
			"\"Market Square (East)\", \"when\": \"2024-03-01T%02d:%02d:00+01:00\", "
			"\"delay\": 60, \"platform\": null, \"note\": \"%0140d\"}",
			i ? "," : "", i, 13 + i * 77 % 200 / 60, i * 77 % 200 % 60, i);
	sprintf(text + used, "]}");
	sheet_init(&sheet);
	assert_true(sheet_set(&sheet, "stop", text));
	sheet_let(&sheet, "sorted",
		  "table.sort(stop.departures, function(a, b) return epoch(a.when) < epoch(b.when) "
		  "end) or each(stop.departures, function(d) return {d.line.name, d.to, "
		  "(epoch(d.when) - os.time()) // 60 .. ' min'} end)");
	sheet_let(&sheet, "adorned",
		  "each(stop.departures, function(d) return {d.line.name, "
		  "(d.to:gsub(' %(.*', '')), os.date('!%H:%M', epoch(d.when)), "
		  "('%d min'):format((epoch(d.when) - os.time()) // 60)} end)");
	assert_non_null(strstr(sheet_get(&sheet, "sorted"), "(East)\t0 min\nM13\t"));
	assert_non_null(strstr(sheet_get(&sheet, "adorned"), "\tMarket Square\t15:19\t199 min"));
	sheet_finish(&sheet);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_file_program_or_code_is_within_reach),
		cmocka_unit_test(a_formula_changes_nothing_that_another_sees),
		cmocka_unit_test(a_formula_remembers_nothing_of_its_last_run),
		cmocka_unit_test(all_work_is_bounded),
		cmocka_unit_test(slow_instructions_are_bounded_by_time),
		cmocka_unit_test(two_hundred_departures_are_within_the_limits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
