/* What the store forgets, what gives way in a full one, and the values that formulas own. */
#include "proto/values/history.h"
#include "proto/values/template.h"
#include "tests/support/rng.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

static struct values values;
static struct failure failure;
static char large[VALUE_MAX_LENGTH + 2];

static void list_shown(struct values_watcher *watcher, struct values *store)
{
	template_note_shown(store, (struct text){ "{job0} {JOB1:.1}", 16 });
}

static int touches;

static void count_touch(struct values_watcher *watcher, const struct value *value)
{
	touches++;
}

static struct values_watcher watcher = { .touched = count_touch, .list_shown = list_shown };

static int empty_store(void **state)
{
	values_unwatch(&watcher);
	values_finish(&values);
	return 0;
}

static bool set_bytes(const char *name, const char *text, size_t length, int64_t now_ms)
{
	return values_set(&values, &(struct value_change){ name, text, length }, 1, now_ms,
			  &failure);
}

static bool set(const char *name, const char *text, int64_t now_ms)
{
	return set_bytes(name, text, text ? strlen(text) : 0, now_ms);
}

static bool set_large(const char *name, size_t length, int64_t now_ms)
{
	return set_bytes(name, memset(large, 'x', length), length, now_ms);
}

static bool expire(const char *name, int64_t lifetime_ms, int64_t now_ms)
{
	return values_set_lifetime(&values, name, lifetime_ms, now_ms, &failure);
}

static const char *get(const char *name, int64_t now_ms)
{
	const struct value *value = values_get(&values, name, now_ms);

	return value ? value->text : "unknown";
}

static const char *job(int number)
{
	static char name[16];

	snprintf(name, sizeof(name), "job%d", number);
	return name;
}

/* Job N is set at N ms, and lasts a second. */
static void fill_with_jobs(void)
{
	for (int i = 0; i < VALUES_MAX; i++)
		assert_true(expire(job(i), 1000, i) && set(job(i), "1", i));
}

static void the_oldest_expired_value_that_nothing_shows_gives_way(void **state)
{
	values_watch(&values, &watcher);
	fill_with_jobs();
	history_open(&values, "job2", 400, 4, 300);
	assert_false(set("new", "1", 1002));
	assert_non_null(strstr(failure.text, "unset"));
	assert_true(set("new", "1", 2000));
	for (int i = 0; i < VALUES_MAX; i++)
		assert_int_equal(values_find(&values, job(i)) == NULL, i == 3);
	for (int i = 0; i < 3 * VALUES_MAX; i++)
		assert_true(expire(job(1000 + i), 1, 3000 + i));
	assert_int_equal(values_find(&values, "job1")->lifetime_ms, 1000);
}

static void nothing_gives_way_to_a_batch_that_is_refused_or_sets_it(void **state)
{
	struct value_change batch[] = { { "a", "1", 1 }, { "job0", "2", 1 } };

	fill_with_jobs();
	assert_false(values_set(&values, batch, 2, 1000, &failure));
	batch[1].name = "b";
	assert_false(values_set(&values, batch, 2, 1000, &failure));
	assert_non_null(values_find(&values, "job0"));
	batch[1].name = "A";
	assert_true(values_set(&values, batch, 2, 1000, &failure));
	assert_string_equal(get("a", 1000), "2");
}

static void a_layouts_lifetime_takes_no_room_and_never_gives_way(void **state)
{
	fill_with_jobs();
	values_set_layout_lifetime(&values, "temp", 10, 300);
	assert_true(expire("temp", 10, 300));
	assert_false(set("temp", "5", 300));
	assert_true(values_unset(&values, "job9", 300, &failure) && set("temp", "5", 300));
	assert_true(set("other", "1", 310));
	assert_int_equal(values_find(&values, "temp")->lifetime_ms, 10);
	assert_null(values_find(&values, "temp")->text);
}

static void all_values_together_hold_a_mebibyte(void **state)
{
	assert_false(set_large("a", VALUE_MAX_LENGTH + 1, 0));
	assert_true(expire("unset", 1, 0));
	for (int i = 0; i < 16; i++)
		assert_true(set_large(job(i), 64 * 1024, 0));
	assert_false(set("a", "1", 5));
	assert_non_null(strstr(failure.text, "1024 KiB"));
	assert_true(set_large("job0", 64 * 1024 - 1, 5) && set("a", "1", 5));
	assert_true(expire("job7", 10, 5) && set("b", "1", 10));
	assert_null(values_find(&values, "job7"));
	assert_non_null(values_find(&values, "unset"));
	assert_true(set("job1", "small", 10));
	assert_true(values_find(&values, "job1")->room < 100);
}

static void unset_forgets_all_but_a_history_that_is_shown(void **state)
{
	struct history *shown = history_open(&values, "t", 400, 4, 0);
	double means[4];

	history_close(history_open(&values, "t", 800, 4, 0), 0);
	assert_true(expire("t", 500, 0) && set("t", "7", 0));
	assert_true(values_unset(&values, "T", 100, &failure));
	assert_null(values_find(&values, "t"));
	assert_int_equal(values.count + values.bytes, 0);
	assert_int_equal(values.history_count, 1);
	history_read(shown, 100, means);
	assert_true(means[2] == 7 && means[3] != 7);
	assert_true(set("t", "8", 100));
	assert_string_equal(get("t", 9999), "8");
	assert_true(values_unset(&values, "never", 100, &failure));
	assert_false(values_unset(&values, "küche", 100, &failure));
	assert_non_null(strstr(failure.text, "\"küche\""));
}

static void null_makes_a_value_unknown_and_leaves_its_lifetime(void **state)
{
	assert_true(expire("pv", 500, 0) && set("pv", "812", 0) && set("other", "1", 0));
	assert_true(set("pv", NULL, 1) && set("other", NULL, 1) && set("never", NULL, 1));
	assert_string_equal(get("pv", 1), "unknown");
	assert_int_equal(values.count, 1);
	assert_true(set("pv", "3", 2));
	assert_string_equal(get("pv", 502), "unknown");
	assert_string_equal(values_next_any(&values, "")->text, "3");
	assert_null(values_next(&values, "", 502));
}

static void a_history_in_use_is_never_forgotten(void **state)
{
	assert_non_null(history_open(&values, "shown", 400, 4, 0));
	history_close(history_open(&values, "oldest", 400, 4, 1), 1);
	for (int i = 2; i <= HISTORIES_MAX; i++)
		history_close(history_open(&values, job(i), 400, 4, i), i);
	assert_true(set("shown", "1", 999) && set("oldest", "1", 999));
	assert_false(LIST_EMPTY(&values_find(&values, "shown")->histories));
	assert_true(LIST_EMPTY(&values_find(&values, "oldest")->histories));
}

#define SET_LITERAL(literal) set_bytes("v", literal, sizeof(literal) - 1, 0)

static void a_text_is_cleaned(void **state)
{
	assert_true(SET_LITERAL("\xef\xbb\xbf"
				"21,5\r\n"));
	assert_true(values_get(&values, "v", 0)->number == 21.5);
	assert_true(SET_LITERAL("\xff\xfe"
				"o\0n\0\r\0\n\0"));
	assert_string_equal(get("v", 0), "on");
	assert_true(SET_LITERAL("\0Z\0\xfc\0\n"));
	assert_string_equal(get("v", 0), "Zü");
	assert_true(SET_LITERAL("two\n\n"));
	assert_string_equal(get("v", 0), "two\n");
	assert_true(SET_LITERAL("a\0bc"));
	assert_int_equal(values_get(&values, "v", 0)->length, 4);
}

static void names_have_up_to_64_characters_and_an_items_ending(void **state)
{
	char name[80] = "";

	memset(name, 'n', 65);
	assert_false(set(name, "1", 0));
	assert_non_null(strstr(failure.text, "up to 64"));
	name[64] = '\0';
	assert_true(set(name, "1", 0));
	snprintf(name + 64, 16, ".active");
	values_set_range(&values, name, "true", 0);
	assert_string_equal(get(name, 0), "true");
	snprintf(name + 64, 16, ".other");
	assert_false(set(name, "1", 0));
}

static void what_is_true(void **state)
{
	static const char *const falsehoods[] = {
		"", " ", "0", "-0,0", "0 W", "FALSE", " Off ", "no", "unknown", "Unavailable"
	};
	static const char *const truths[] = { "1", "-0.1", "on", "none", "0:30", "offline" };

	assert_false(value_is_true(NULL));
	for (size_t i = 0; i < ARRAY_SIZE(falsehoods); i++)
		assert_false(!set("v", falsehoods[i], 0) ||
			     value_is_true(values_get(&values, "v", 0)));
	assert_int_equal(values_find(&values, "v")->true_generation, 0);
	for (size_t i = 0; i < ARRAY_SIZE(truths); i++) {
		assert_true(set("v", truths[i], 0) && value_is_true(values_get(&values, "v", 0)));
		assert_int_equal(values_find(&values, "v")->true_generation, values.generation);
	}
}

static void only_its_formula_sets_a_result(void **state)
{
	struct value *result = values_claim(&values, "kw", false, 0, &failure);

	assert_ptr_equal(values_next_any(&values, ""), result);
	assert_false(set("KW", "1", 0));
	assert_non_null(strstr(failure.text, "formula"));
	values_set_range(&values, "kw", "1", 0);
	assert_string_equal(get("kw", 0), "unknown");
	assert_true(expire("kw", 100, 0));
	assert_true(values_set_result(&values, result, "3", 1, 40, 50, &failure));
	assert_int_equal(values_next_expiry_ms(&values, 50), 140);

	uint64_t generation = values.generation;

	values_watch(&values, &watcher);
	touches = 0;
	assert_true(values_set_result(&values, result, "3", 1, 60, 60, &failure));
	assert_true(touches == 1 && values.generation == generation);
	assert_true(values_set_result(&values, result, "3", 1, 10, 60, &failure));
	assert_true(values.generation > generation);
	values_release(&values, result, 60);
	assert_string_equal(get("kw", 60), "unknown");
	assert_true(set("kw", "1", 60));
}

static bool restart(int64_t away_ms, int64_t now_ms)
{
	struct keep_writer saved = { 0 };

	values_save(&values, &saved);
	values_finish(&values);

	struct keep_reader reader = { .bytes = saved.bytes,
				      .length = saved.length,
				      .away_ms = away_ms,
				      .written_ms = now_ms };
	bool whole = values_restore(&values, &reader, now_ms);

	free(saved.bytes);
	return whole;
}

static void a_result_is_kept_only_if_its_formula_asks(void **state)
{
	for (int kept = 0; kept < 2; kept++)
		values_set_result(&values, values_claim(&values, job(kept), kept, 0, &failure), "1",
				  1, 0, 0, &failure);
	assert_true(restart(0, 0));
	assert_string_equal(get("job0", 0), "unknown");
	assert_string_equal(get("job1", 0), "1");
}

static void however_many_histories_were_saved_are_restored(void **state)
{
	for (int i = 0; i < 33 * 128; i++)
		history_open(&values, job(i), 400, 4, 0);
	assert_true(restart(0, 0));
	assert_int_equal(values.history_count, 33 * 128);
}

static void a_clock_that_starts_before_the_file_moves_no_history(void **state)
{
	double means[4];

	history_open(&values, "t", 400, 4, 0);
	for (int i = 0; i < 4; i++)
		set("t", job(i) + strlen("job"), 100 * i);
	assert_true(restart(KEEP_AWAY_UNKNOWN, 350));
	history_read(history_open(&values, "t", 400, 4, 350), 350, means);
	for (int i = 0; i < 4; i++)
		assert_true(means[i] == i);
}

static void check_counts_and_order(void)
{
	const char *last = "";
	int count = 0, bytes = 0;

	for (const struct value *value; (value = values_next_any(&values, last));
	     last = value->name) {
		assert_true(strcasecmp(last, value->name) < 0);
		count += value->text || value->lifetime_source == LIFETIME_FROM_CLIENT;
		bytes += (int)value->length;
	}
	assert_true(count == values.count && count <= VALUES_MAX);
	assert_true(bytes == values.bytes && bytes <= VALUES_MAX_BYTES);
}

static void the_limits_hold_whatever_is_done(void **state)
{
	struct rng rng = { 22 };

	for (int now_ms = 0; now_ms < 6000; now_ms++) {
		const char *name = job(rng_below(&rng, 400));
		int choice = rng_below(&rng, 20);

		if (choice == 0)
			values_unset(&values, name, now_ms, &failure);
		else if (choice == 1)
			set(name, NULL, now_ms);
		else if (choice == 2)
			values_set_layout_lifetime(&values, name, rng_below(&rng, 3) * 500, now_ms);
		else if (choice < 6)
			expire(name, rng_below(&rng, 3) * 500, now_ms);
		else
			set_large(name, rng_below(&rng, choice < 9 ? 60000 : 30), now_ms);
		if (now_ms % 1000 == 999)
			assert_true(restart(0, now_ms));
		if (now_ms % 20 == 19)
			check_counts_and_order();
	}
}

#define TEST(name) cmocka_unit_test_teardown(name, empty_store)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(the_oldest_expired_value_that_nothing_shows_gives_way),
		TEST(nothing_gives_way_to_a_batch_that_is_refused_or_sets_it),
		TEST(a_layouts_lifetime_takes_no_room_and_never_gives_way),
		TEST(all_values_together_hold_a_mebibyte),
		TEST(unset_forgets_all_but_a_history_that_is_shown),
		TEST(null_makes_a_value_unknown_and_leaves_its_lifetime),
		TEST(a_history_in_use_is_never_forgotten),
		TEST(a_text_is_cleaned),
		TEST(names_have_up_to_64_characters_and_an_items_ending),
		TEST(what_is_true),
		TEST(only_its_formula_sets_a_result),
		TEST(a_result_is_kept_only_if_its_formula_asks),
		TEST(however_many_histories_were_saved_are_restored),
		TEST(a_clock_that_starts_before_the_file_moves_no_history),
		TEST(the_limits_hold_whatever_is_done),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
