/* What glcdd-formulas(7) says of single formulas. */
#include "tests/unit/proto/values/formula/examples.h"

#include <stdlib.h>
#include <time.h>

#define KIND "{type(x), math.type(type(x) == 'number' and x or '') or '-'}"

static void a_value_reads_as_its_text_says(void **state)
{
	CHECK_EXAMPLES({ "21", KIND, "number integer" }, { " 21.0\t", KIND, "number integer" },
		       { "-2.5e1", KIND, "number integer" }, { "21.5", KIND, "number float" },
		       { "21,5", "x * 2", "43" }, { "1,234.5", "x * 2", "2469" },
		       { "\u22123", "x", "-3" }, { "9007199254740993", "x", "9007199254740993" },
		       { "21.5 °C", KIND, "string -" }, { "0x10", KIND, "string -" },
		       { "nan", KIND, "string -" }, { "1e999", KIND, "string -" },
		       { "10.0.0.1", KIND, "string -" }, { "2024-03-01", KIND, "string -" },
		       { "", KIND, "string -" }, { "true", KIND, "boolean -" },
		       { "false", "not x", "true" }, { "off", "not x", "false" },
		       { "null", KIND, "string -" }, { " {}", KIND, "table -" },
		       { "5", "X + value('x')", "10" },
		       { NULL, "x and 'closed' or 'open'", "unknown: x is unknown" },
		       { NULL, "value('x')", "unknown: x is unknown" },
		       { NULL, "value('x', 7)", "7" }, { NULL, "value('x', nil) == nil", "true" },
		       { "false", "value('x', 7)", "false" }, { NULL, "true or x", "true" });
}

static void json_is_a_table(void **state)
{
	CHECK_EXAMPLES(
		{ "{\"a\": {\"b\": [4, 5.5]}}", "x.a.b[1] + x.a.b[2]", "9.5" },
		{ "[1, null, 3]", "{#x, x[2] == nil}", "3 true" },
		{ "{\"a\": 21.6, \"b\": nan, \"c\": -Infinity}", "x", "{\"a\":21.6}" },
		{ "{\"a\": 1, \"a\": 2}", "x.a", "2" },
		{ "[3.0, 1e2, -0, 0.1, 1E-2]", "x[1] .. x[2] .. x[3] .. x[4] .. x[5]",
		  "310000.10.01" },
		{ "[1234567890123456789]", "x[1]", "1234567890123456789" },
		{ "[\"a\\\"\\\\\\/\\u00fc\\ud83d\\ude00\\ud83dz\"]", "x[1]", "a\"\\/ü😀\ufffdz" },
		{ "{\"a\": 1", "type(x)", "string" }, { "[1,]", "type(x)", "string" },
		{ "[1] 2", "type(x)", "string" }, { "[01]", "type(x)", "string" },
		{ "[\"\\x\"]", "type(x)", "string" }, { "[WARN] low", "x", "[WARN] low" });
}

static void deep_or_huge_json_is_a_string(void **state)
{
	static char deep[60001], huge[60002], wide[60002];

	memset(deep, '[', 30000);
	memset(deep + 30000, ']', 30000);
	for (int i = 0; i < 60000; i++) {
		huge[i] = ",[]"[i % 3];
		wide[i] = ",7"[i % 2];
	}
	huge[0] = wide[0] = '[';
	huge[60000] = wide[60000] = ']';
	CHECK_EXAMPLES({ deep, "type(x)", "string" }, { huge, "type(x)", "string" },
		       { wide, "#x + x[30000]", "30007" });
}

static void a_result_becomes_text(void **state)
{
	CHECK_EXAMPLES({ 0, "6 / 2", "3" }, { 0, "0.1 + 0.2", "0.3" },
		       { 0, "1 / 3", "0.333333333333333" }, { 0, "-0.0", "0" },
		       { 0, "1 < 2", "true" }, { 0, "'a' .. 1 -- a comment", "a1" },
		       { 0, "{1, 2.0, 'c', false}", "1 2 c false" }, { 0, "{}", "" },
		       { 0, "{'a b', 'c'}", "a b\nc" }, { "[1, null, 3]", "x", "1 -- 3" },
		       { 0, "{{1, 'a b'}, {2, nil, 'c\\td\\ne'}}", "1\ta b\n2\t\tc d e" },
		       { 0, "{b = {1, {c = 'q\"\\n'}}, a = true}",
			 "{\"a\":true,\"b\":[1,{\"c\":\"q\\\"\\u000a\"}]}" },
		       { "[{\"a\": 1}]", "x", "[{\"a\":1}]" }, { 0, "nil", "unknown: *nil*" },
		       { 0, "1 / 0", "unknown: *division by zero" },
		       { 0, "0 / 0", "unknown: *finite*" }, { 0, "si", "unknown: *function*" },
		       { 0, "{same}", "unknown: same can be the whole result*" },
		       { 0, "(function() local t = {} t.t = t return t end)()", "unknown: *deep" },
		       { 0, "('ab'):rep(32769)", "unknown: *65536 bytes" });
}

static void number_steps_and_each(void **state)
{
	static const char steps[] = "steps(x, 'a', 15, 'b', 70, 'c')";

	CHECK_EXAMPLES(
		{ "21,5 °C", "number(x)", "21.5" }, { "3 W", "number(x) .. ''", "3" },
		{ "on", "number(x) or 0", "0" }, { "3.4e38 W", "number(x) or 0", "0" },
		{ "3,000,000,000,000,000", "type(x)", "string" },
		{ "on", "number(x) + 1", "unknown: number() needs *, and got \"on\"" },
		{ "14.9", steps, "a" }, { "15", steps, "b" }, { "69 %", steps, "b" },
		{ "70", steps, "c" }, { "low", steps, "unknown: steps() needs a number*" },
		{ "1", "steps(x, 'a', 15)", "unknown: steps() takes*" },
		{ "1", "steps(x, 'a', 2, 'b', 1, 'c')", "unknown: *must rise" },
		{ "[{\"a\": 1}, {}, null, {\"a\": false}]", "each(x, 'a')", "1 false" },
		{ "[[1, 2], [3, 4]]", "each(x, 2)", "2 4" },
		{ "[5, 6, 7]", "each(x, function(v, i) if i ~= 2 then return v * 2 end end)",
		  "10 14" },
		{ "[\"10\", \"11\"]", "each(x, tonumber)", "10 11" },
		{ "{\"b\": 1, \"a\": 2}", "each(x, function(v, k) return k .. v end)", "a2 b1" },
		{ "{}", "each(x.list, 'a')", "unknown: each() got nil*" },
		{ "[1]", "each(x, 'a')", "unknown: each() cannot take the member a*" });
}

static void si_and_hms(void **state)
{
	static const char watts[] = "si(x, 'W')", bytes[] = "si(x, 'B', 1024)";

	CHECK_EXAMPLES({ "3457", watts, "3.46 kW" }, { "812", watts, "812 W" },
		       { "999.5", watts, "1.00 kW" }, { "99.96", watts, "100 W" },
		       { "9.996", watts, "10.0 W" }, { "-12500", watts, "-12.5 kW" },
		       { "812.5", watts, "813 W" }, { "0", watts, "0 W" },
		       { "0.05", watts, "50.0 mW" }, { "2e-6", watts, "2.00 µW" },
		       { "1e30", watts, "1.00e+12 EW" }, { "1536", bytes, "1.50 KiB" },
		       { "12", bytes, "12 B" }, { "1000", bytes, "0.98 KiB" },
		       { "5368709120", bytes, "5.00 GiB" }, { "812", "si(x, '')", "812" },
		       { "1", "si(x, 'B', 8)", "unknown: *1024*" }, { "184", "hms(x)", "3:04" },
		       { "7503.9", "hms(x)", "2:05:03" }, { "-5", "hms(x)", "-0:05" },
		       { "-0.2", "hms(x)", "0:00" }, { "360000", "hms(x)", "100:00:00" },
		       { "1e300", "hms(x)", "unknown: hms() needs*" });
}

/* The zone is an hour east of UTC, and two in summer. */
static void epoch_and_the_clock(void **state)
{
	static const char *const noon[] = { "2024-03-01T12:00:00Z",
					    "2024-03-01t12:00z",
					    "2024-03-01 13:00:00",
					    "2024-03-01T13:00",
					    "2024-03-01T12:00:00.999999999Z",
					    "2024-03-01T17:30:00+05:30",
					    "2024-03-01T07:00:00.000-0500",
					    "2024-03-01T14:00:00+02",
					    "20240301T120000Z",
					    "2024-03-01 12:00:00 UTC",
					    "2024-03-01 12:00:00 +0000 UTC",
					    "2024-03-01T13:00+01:00[Europe/Berlin]",
					    "13:00",
					    "1709294400",
					    "1709294400.7",
					    "1709294400999",
					    "1709294400999999999" };
	static const char *const bad[] = { "2023-02-29",
					   "2024-13-01",
					   "2024-03-01T25:00",
					   "soon",
					   "2024-03-01T12:00 PST",
					   "2024-0301",
					   "true",
					   "" };

	for (size_t i = 0; i < ARRAY_SIZE(noon); i++)
		CHECK_EXAMPLES({ noon[i], "epoch(x)", "1709294400" },
			       { noon[i], "epoch(tostring(x))", "1709294400" });
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		CHECK_EXAMPLES({ bad[i], "epoch(x)", "unknown: epoch() needs a time*" });
	CHECK_EXAMPLES({ "2024-02-29", "epoch(x)", "1709161200" },
		       { "2024-03-31T01:30", "epoch(x)", "1711845000" },
		       { "2024-03-31T03:30", "epoch(x)", "1711848600" },
		       { "1969-12-31T23:59:59Z", "epoch(x)", "-1" },
		       { 0, "os.time()", "1709294400" }, { 0, "os.date('%a %H:%M')", "Fri 13:00" },
		       { "86400.5", "os.date('!%F', x)", "1970-01-02" },
		       { 0, "os.time{year = 2024, month = 3, day = 1, hour = 13}", "1709294400" },
		       { "{}", "os.date('%H', x.time)", "unknown: *missing*" },
		       { "1709294400999", "os.date('%H', x)", "unknown: *epoch()*" });
}

static void orders_are_the_same_every_time(void **state)
{
	CHECK_EXAMPLES({ "{\"c\": 1, \"a\": 2, \"b\": 3}",
			 "(function() local s = '' for k, v in pairs(x) do s = s .. k .. v end "
			 "return s end)()",
			 "a2b3c1" },
		       { "[\"b2\", \"a9\", \"b1\", \"a1\"]",
			 "table.sort(x, function(a, b) return a:byte() < b:byte() end) or x",
			 "a9 a1 b2 b1" },
		       { "[3, 1, 2]", "table.sort(x) or table.concat(x, '<')", "1<2<3" },
		       { "[3, 9, 2]", "math.max(table.unpack(x))", "9" });
}

static void a_reason_says_what_to_do(void **state)
{
	CHECK_EXAMPLES(
		{ "{}", "x.ENERGY.Power", "unknown: the data has no member ENERGY, or it is null" },
		{ "{\"a\": {}}", "x.a.Power / 1000", "unknown: the data has no member Power*" },
		{ "{}", "x.a > 3", "unknown: *missing*" },
		{ "[1]", "x[0] + 1", "unknown: *lists count from 1*" },
		{ "{\"contact\": tr", "x.contact and 'closed' or 'open'",
		  "unknown: *broken JSON*" },
		{ "offline", "x.contact", "unknown: the text \"offline\" has no member contact*" },
		{ "5", "x.a", "unknown: the data is a plain number*" },
		{ "5 W", "x / 2", "unknown: *number(x)*" },
		{ "5 W", "x > 2", "unknown: *number(x)*" },
		{ "5", "{x} / 2", "unknown: *no braces*" },
		{ "5", "math.round(x)", "unknown: formulas have no function round" },
		{ "5", "round(x)", "unknown: round is unknown*function*" },
		{ "5.5", "('%d'):format(x)", "unknown: *math.floor*" },
		{ "5", "x // 0", "unknown: it divides by zero*" },
		{ "5", "x % 0", "unknown: it divides by zero*" }, { 0, "x != 1", "refused: *~=*" },
		{ 0, "x = 1", "refused: *==*" }, { 0, "x && 1", "refused: *write and*" },
		{ 0, "x * 1,5", "refused: *point*" },
		{ 0, "x + ", "refused: the formula ends too soon*" },
		{ 0, "x # watts", "refused: *starts with --" }, { 0, "“a”", "refused: *quotes*" },
		{ 0, "1) + (2", "refused: *" }, { 0, "1;", "refused: *" },
		{ 0, "-- nothing", "refused: *" }, { 0, " ", "refused: expected an EXPRESSION*" });
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_value_reads_as_its_text_says),
		cmocka_unit_test(json_is_a_table),
		cmocka_unit_test(deep_or_huge_json_is_a_string),
		cmocka_unit_test(a_result_becomes_text),
		cmocka_unit_test(number_steps_and_each),
		cmocka_unit_test(si_and_hms),
		cmocka_unit_test(epoch_and_the_clock),
		cmocka_unit_test(orders_are_the_same_every_time),
		cmocka_unit_test(a_reason_says_what_to_do),
	};

	setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1);
	tzset();
	return cmocka_run_group_tests(tests, NULL, NULL);
}
