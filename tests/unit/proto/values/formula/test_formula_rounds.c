/* When formulas are worked out, in what order, and whose they are. */
#include "tests/unit/proto/values/formula/examples.h"

#include <stdio.h>
#include <stdlib.h>

#define SLOW(result) "(function() for i = 1, 20000 do end return " result " end)()"

static struct sheet sheet;

static int begin(void **state)
{
	sheet_init(&sheet);
	return 0;
}

static int end(void **state)
{
	sheet_finish(&sheet);
	return 0;
}

static void let(const char *name, const char *source)
{
	if (!sheet_let(&sheet, name, source))
		fail_msg("%s", sheet.failure.text);
}

static void assert_refused(bool done, const char *words)
{
	assert_false(done);
	if (!strstr(sheet.failure.text, words))
		fail_msg("%s", sheet.failure.text);
}

static void expire(const char *name, int64_t ms)
{
	assert_true(values_set_lifetime(&sheet.values, name, ms, sheet.now_ms, &sheet.failure));
}

static void a_chain_of_any_length_is_read_in_any_order(void **state)
{
	char name[16], source[32];

	for (int i = VALUES_MAX - 1; i > 0; i--) {
		snprintf(name, sizeof(name), "v%d", i);
		snprintf(source, sizeof(source), "v%d + 1", i - 1);
		let(name, source);
	}
	assert_value(&sheet, "v255", "unknown: v254 is unknown");
	assert_true(sheet_set(&sheet, "v0", "1000"));
	assert_value(&sheet, "v255", "1255");
	assert_refused(sheet_let(&sheet, "more", "1"), "256");
}

static void a_circle_is_refused_and_changes_nothing(void **state)
{
	let("a", "1");
	let("b", "a + 1");
	let("c", "B + 1");
	assert_refused(sheet_let(&sheet, "a", "c"), "a reads c, which reads b, which reads a");
	assert_refused(sheet_let(&sheet, "d", "d / 10"), "d reads itself");
	assert_value(&sheet, "c", "3");
	let("d", "each({{d = 4}}, function(d) return d.d .. 'd' end)");
	let("number", "number(d)");
	assert_value(&sheet, "number", "4");
}

static void a_circle_is_found_whichever_formula_came_first(void **state)
{
	let("c", "b + 1");
	let("b", "A + 1");
	assert_refused(sheet_let(&sheet, "a", "c"), "a reads c, which reads b, which reads a");
	/* The next formula takes the slot of b, but not its place in the chain. */
	assert_true(formulas_remove(&sheet.formulas, "b", 0));
	let("d", "a");
	let("a", "c");
	assert_refused(sheet_let(&sheet, "b", "d"), "b reads d, which reads a, which reads c");
}

static void a_check_gives_the_names_of_values_only(void **state)
{
	static const char source[] = "x.y + value('v') + math.pi + #string + #table + os.time() + "
				     "epoch(Time) + number(Number) + tonumber(x) or same";
	char *names = formula_check(source, strlen(source), &sheet.failure);

	assert_string_equal(names, "x Time Number ");
	free(names);
	assert_refused(formula_check("1 +", 3, &sheet.failure), "ends too soon");
	assert_null(sheet.formulas.engine);
}

static void a_circle_that_shows_only_in_a_run_is_unknown_while_it_lasts(void **state)
{
	let("a", "value(other, 0) + 1");
	let("b", "value('a', 0) + 1");
	let("c", "value('b', 'none')");
	sheet_set(&sheet, "other", "b");
	assert_value(&sheet, "a", "unknown: *circle*");
	assert_value(&sheet, "b", "unknown: *circle*");
	assert_value(&sheet, "c", "none");
	sheet_set(&sheet, "other", "nothing");
	assert_value(&sheet, "c", "2");
}

static void a_name_with_a_dot_is_explained(void **state)
{
	let("t", "kitchen.temp + 1");
	assert_value(&sheet, "t", "unknown: kitchen is unknown");
	sheet_set(&sheet, "kitchen.temp", "20");
	assert_value(&sheet, "t", "unknown: *write value(\"kitchen.temp\")");
}

static void a_result_ends_with_its_input(void **state)
{
	let("state", "door and 'closed' or 'open'");
	let("word", "value('state', 'silent')");
	expire("door", 5000);
	sheet_set(&sheet, "door", "true");
	sheet_wait(&sheet, 3000);
	sheet_set(&sheet, "door", "true");
	sheet_wait(&sheet, 4999);
	assert_value(&sheet, "word", "closed");
	sheet_wait(&sheet, 1);
	assert_value(&sheet, "word", "silent");
	assert_true(sheet.due_ms == INT64_MAX);
}

static void a_result_is_as_old_as_its_newest_input(void **state)
{
	expire("kw", 5000);
	sheet_set(&sheet, "watts", "1000");
	sheet_wait(&sheet, 4000);
	let("kw", "watts / 1000");
	assert_value(&sheet, "kw", "1");
	sheet_wait(&sheet, 1000);
	assert_value(&sheet, "kw", "unknown: ");
	sheet_set(&sheet, "watts", "1000");
	assert_value(&sheet, "kw", "1");
}

static void only_asking_the_time_wakes_the_loop(void **state)
{
	let("left", "on and 1709294410 - os.time() or os.date('!%H', 0)");
	sheet_set(&sheet, "on", "false");
	sheet_wait(&sheet, 400);
	assert_int_equal(sheet_wait(&sheet, 2000), 0);
	sheet_set(&sheet, "unread", "1");
	assert_int_equal(sheet_wait(&sheet, 0), 0);
	sheet_set(&sheet, "on", "true");
	assert_value(&sheet, "left", "8");
	assert_int_equal(sheet.due_ms, 3000);
	sheet_wait(&sheet, 3600);
	assert_value(&sheet, "left", "4");
	sheet_set(&sheet, "on", "false");
	assert_value(&sheet, "left", "00");
	assert_true(sheet.due_ms == INT64_MAX);
}

static void same_sees_each_message_of_a_burst_and_keeps_the_age(void **state)
{
	let("message", "radio");
	let("temp", "message.id == 11 and message.t or same");
	expire("temp", 5000);
	sheet_set(&sheet, "radio", "{\"id\": 12, \"t\": 1}");
	assert_value(&sheet, "temp", "unknown: *same*");
	for (int i = 0; i < 40; i++)
		sheet_set(&sheet, "radio", i == 38 ? "{\"id\": 11, \"t\": 7}" : "{\"id\": 12}");
	sheet_wait(&sheet, 4000);
	sheet_set(&sheet, "radio", "{\"id\": 12, \"t\": 2}");
	assert_value(&sheet, "temp", "7");
	sheet_wait(&sheet, 1000);
	assert_value(&sheet, "temp", "unknown: ");
}

static void what_same_holds_outlasts_a_reload_and_nothing_else(void **state)
{
	static const char source[] = "x > 0 and x or same";

	let("last", source);
	sheet_set(&sheet, "x", "5");
	sheet_set(&sheet, "x", "0");
	formulas_clear(&sheet.formulas, &sheet, true, sheet.now_ms);
	let("last", source);
	assert_value(&sheet, "last", "5");
	formulas_clear(&sheet.formulas, &sheet, true, sheet.now_ms);
	formulas_keep_up(&sheet.formulas, sheet.now_ms);
	assert_true(sheet_set(&sheet, "last", "1"));
	let("last", source);
	formulas_clear(&sheet.formulas, &sheet, true, sheet.now_ms);
	assert_value(&sheet, "last", "unknown: ");
	assert_null(sheet.formulas.engine);
}

static void screens_may_share_a_formula_but_not_a_name(void **state)
{
	int other;

	let("two", "1 + 1");
	assert_refused(sheet_set(&sheet, "two", "3"), "formula");
	assert_refused(formulas_define(&sheet.formulas, &other, "TWO", expression_of("2"), 0,
				       &sheet.failure),
		       "another screen");
	assert_true(formulas_define(&sheet.formulas, &other, "two", expression_of(" 1 + 1"), 0,
				    &sheet.failure));
	assert_refused(sheet_let(&sheet, "two", "2"), "another screen");
	formulas_clear(&sheet.formulas, &sheet, false, 0);
	assert_value(&sheet, "two", "2");
	assert_true(formulas_remove(&sheet.formulas, "two", 0));
	assert_true(sheet_set(&sheet, "two", "3"));
	assert_value(&sheet, "two", "3");
}

static void an_error_that_repeats_is_logged_once(void **state)
{
	static const char *const texts[] = {
		"{}", "{\"a\": 1}", "{\"b\": 2}", "gone", "away", NULL
	};

	let("f", "x.a + 1");
	for (int i = 0; i < 30; i++) {
		sheet_set(&sheet, "x", texts[i % ARRAY_SIZE(texts)]);
		sheet_wait(&sheet, 0);
	}
	assert_int_equal(sheet.log_count, 2);
	assert_non_null(strstr(sheet.log.text, "the formula f is unknown: the text \"gone\""));
}

static void a_long_round_is_spread_out_and_mixes_nothing(void **state)
{
	uint64_t ticket = 0;
	int passes = 0, asked_at = 0, answers = 0;
	char text[16];

	let("a", SLOW("x"));
	let("b", SLOW("a"));
	let("c", SLOW("b"));
	let("gap", "c - x");
	for (; passes < 100; passes++) {
		const struct value *gap, *c;

		snprintf(text, sizeof(text), "%d", passes);
		sheet_set(&sheet, "x", text);
		formulas_tick(&sheet.formulas, 0);
		gap = values_get(&sheet.values, "gap", 0);
		assert_true(!gap || gap->number == 0);
		asked_at = ticket ? asked_at : passes;
		if (formulas_are_ready(&sheet.formulas, &ticket, 0)) {
			c = values_get(&sheet.values, "c", 0);
			assert_true(c && c->number >= asked_at);
			answers++;
		}
	}
	assert_in_range(answers, 5, 50);
}

static bool set_is_followed_at_once(int number)
{
	const struct value *twice;
	char text[16];

	snprintf(text, sizeof(text), "%d", number);
	sheet_set(&sheet, "x", text);
	twice = values_get(&sheet.values, "twice", 0);
	return twice && twice->number == 2 * number;
}

static void a_burst_is_followed_but_a_flood_is_left_to_the_tick(void **state)
{
	int followed = 0;

	let("twice", "2 * x");
	let("kept", "x % 1000 == 900 and x or same");
	sheet_wait(&sheet, 0);
	for (int i = 0; i < 2000; i++)
		followed += set_is_followed_at_once(i);
	assert_in_range(followed, 1, 500);
	assert_value(&sheet, "twice", "3998");
	assert_value(&sheet, "kept", "1900");
}

static void the_first_formula_follows_a_set_in_the_same_pass(void **state)
{
	bool is_followed = false;

	/* A run that other processes hold up uses the pass's share, so one try may not do. */
	for (int i = 0; i < 10 && !is_followed; i++) {
		sheet_finish(&sheet);
		sheet_init(&sheet);
		let("twice", "2 * x");
		is_followed = set_is_followed_at_once(1);
	}
	assert_true(is_followed);
}

/* As on a slow processor, where no pass has time for the steps of its whole share. */
static void one_message_in_every_pass_is_a_flood_until_a_pass_has_none(void **state)
{
	int number = 0, followed = 0;

	let("twice", "2 * x");
	sheet_wait(&sheet, 0);
	while (number < 10000) {
		followed += set_is_followed_at_once(++number);
		formulas_tick(&sheet.formulas, 0);
	}
	assert_in_range(followed, 10, 9999);
	assert_false(set_is_followed_at_once(++number));
	assert_false(formulas_are_ready(&sheet.formulas, &(uint64_t){ 0 }, 0));
	assert_value(&sheet, "twice", "20002");
	assert_true(set_is_followed_at_once(++number));
}

static void no_pass_has_two_costly_runs(void **state)
{
	char name[16];
	int done = 0;

	for (int i = 0; i < 10; i++) {
		snprintf(name, sizeof(name), "f%d", i);
		let(name, "(function() for i = 1, x do end return 1 end)()");
	}
	sheet_wait(&sheet, 0);
	sheet_set(&sheet, "x", "40000");
	for (int pass = 1; done < 10; pass++) {
		formulas_tick(&sheet.formulas, 0);
		formulas_are_ready(&sheet.formulas, &(uint64_t){ 0 }, 0);
		done = -1;
		for (const struct value *value = values_next(&sheet.values, "", 0); value;
		     value = values_next(&sheet.values, value->name, 0))
			done++;
		assert_true(done <= pass && pass < 100);
	}
}

static void set_long_list(char digit, char last)
{
	static char list[60002];

	for (int i = 0; i < 60000; i++)
		list[i] = i % 2 ? digit : ',';
	list[0] = '[';
	list[60000] = last;
	assert_true(sheet_set(&sheet, "x", list));
}

static void long_json_is_read_over_several_passes_and_never_mixed(void **state)
{
	let("ends", "type(x) == 'table' and x[1] .. x[30000] or 'broken'");
	sheet_wait(&sheet, 0);
	set_long_list('1', ']');
	formulas_tick(&sheet.formulas, 0);
	formulas_tick(&sheet.formulas, 0);
	assert_null(values_get(&sheet.values, "ends", 0));
	set_long_list('2', ']');
	assert_value(&sheet, "ends", "22");
	set_long_list('3', '}');
	assert_value(&sheet, "ends", "broken");
}

static void a_half_read_text_is_dropped_with_its_last_reader(void **state)
{
	let("ends", "x[1] .. x[30000]");
	sheet_wait(&sheet, 0);
	set_long_list('1', ']');
	let("ends", "y and x[1] .. x[30000]");
	sheet_set(&sheet, "y", "false");
	assert_value(&sheet, "ends", "false");
	set_long_list('2', ']');
	sheet_set(&sheet, "y", "true");
	assert_value(&sheet, "ends", "22");
}

static void si_writes_the_decimal_mark_of_the_locale(void **state)
{
	let("both", "si(3457, 'W') .. ' ' .. 1.5");
	assert_value(&sheet, "both", "3.46 kW 1.5");
	values_use_locale(&sheet.values, true);
	formulas_refresh(&sheet.formulas);
	assert_value(&sheet, "both", "3,46 kW 1.5");
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, begin, end)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(a_chain_of_any_length_is_read_in_any_order),
		TEST(a_circle_is_refused_and_changes_nothing),
		TEST(a_circle_is_found_whichever_formula_came_first),
		TEST(a_check_gives_the_names_of_values_only),
		TEST(a_circle_that_shows_only_in_a_run_is_unknown_while_it_lasts),
		TEST(a_name_with_a_dot_is_explained),
		TEST(a_result_ends_with_its_input),
		TEST(a_result_is_as_old_as_its_newest_input),
		TEST(only_asking_the_time_wakes_the_loop),
		TEST(same_sees_each_message_of_a_burst_and_keeps_the_age),
		TEST(what_same_holds_outlasts_a_reload_and_nothing_else),
		TEST(screens_may_share_a_formula_but_not_a_name),
		TEST(an_error_that_repeats_is_logged_once),
		TEST(a_long_round_is_spread_out_and_mixes_nothing),
		TEST(a_burst_is_followed_but_a_flood_is_left_to_the_tick),
		TEST(the_first_formula_follows_a_set_in_the_same_pass),
		TEST(one_message_in_every_pass_is_a_flood_until_a_pass_has_none),
		TEST(no_pass_has_two_costly_runs),
		TEST(long_json_is_read_over_several_passes_and_never_mixed),
		TEST(a_half_read_text_is_dropped_with_its_last_reader),
		TEST(si_writes_the_decimal_mark_of_the_locale),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
