#include "daemon/screens/rules/page_rule.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#define EVERY 3000
#define PAGE(n) (UINT32_C(1) << (n))

static struct page_rule rule;

static void start(int count, int chosen)
{
	rule = (struct page_rule){ .count = count, .every_ms = EVERY, .chosen = chosen };
}

static int shown_after(struct page_facts facts, int64_t now_ms)
{
	page_rule_follow(&rule, facts, now_ms);
	return page_rule_shown(&rule);
}

static void pages_that_cannot_show_are_passed_over_both_ways(void **state)
{
	start(32, 30);
	assert_int_equal(
		shown_after((struct page_facts){ .barred = PAGE(31) | PAGE(29), .empty = PAGE(0) },
			    0),
		30);
	assert_int_equal(page_rule_neighbour(&rule, 1), 1);
	assert_int_equal(page_rule_neighbour(&rule, -1), 28);
}

static void such_a_page_is_left_and_the_first_shows_if_none_can(void **state)
{
	start(3, 1);
	assert_int_equal(shown_after((struct page_facts){ .barred = PAGE(1) }, 100), 2);
	assert_int_equal(page_rule_due_ms(&rule), 100 + EVERY);
	assert_int_equal(shown_after((struct page_facts){ 0 }, 200), 2);
	assert_int_equal(shown_after((struct page_facts){ .barred = 3, .empty = PAGE(2) }, 300), 0);
	assert_int_equal(page_rule_due_ms(&rule), INT64_MAX);
	assert_int_equal(shown_after((struct page_facts){ .barred = 3 }, 400), 2);
	assert_int_equal(page_rule_due_ms(&rule), INT64_MAX);
	assert_int_equal(shown_after((struct page_facts){ 0 }, 90000), 2);
	assert_int_equal(page_rule_due_ms(&rule), 90000 + EVERY);
}

static void an_empty_page_shows_if_it_is_asked_for(void **state)
{
	const struct page_facts empty = { .empty = PAGE(0) };

	start(2, 0);
	assert_int_equal(shown_after(empty, 0), 1);
	page_rule_turn_to(&rule, 0, 0);
	assert_int_equal(shown_after(empty, 0), 0);
	assert_int_equal(shown_after((struct page_facts){ 0 }, 0), 0);
	assert_int_equal(shown_after(empty, 0), 1);
}

static void an_urgent_page_interrupts_and_the_other_comes_back(void **state)
{
	start(3, 1);
	assert_int_equal(
		shown_after((struct page_facts){ .urgent = PAGE(2), .barred = PAGE(2) }, 0), 1);
	assert_int_equal(shown_after((struct page_facts){ .urgent = PAGE(2) }, 1000), 2);
	assert_int_equal(page_rule_due_ms(&rule), INT64_MAX);
	assert_int_equal(shown_after((struct page_facts){ 0 }, 9000), 1);
	assert_int_equal(page_rule_due_ms(&rule), 9000 + EVERY);
}

static void one_can_turn_away_from_an_urgent_page_until_it_is_urgent_anew(void **state)
{
	const struct page_facts urgent = { .urgent = PAGE(2) };

	start(3, 1);
	shown_after(urgent, 0);
	page_rule_turn_to(&rule, page_rule_neighbour(&rule, 1), 0);
	assert_int_equal(shown_after(urgent, 0), 0);
	assert_int_equal(shown_after((struct page_facts){ 0 }, 0), 0);
	assert_int_equal(shown_after(urgent, 0), 2);
}

static void the_time_starts_afresh_after_a_hold(void **state)
{
	start(2, 0);
	page_rule_hold(&rule, false, 1000);
	assert_int_equal(page_rule_due_ms(&rule), EVERY);
	page_rule_hold(&rule, true, 2000);
	assert_int_equal(page_rule_due_ms(&rule), INT64_MAX);
	page_rule_hold(&rule, false, 50000);
	assert_int_equal(page_rule_due_ms(&rule), 50000 + EVERY);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(pages_that_cannot_show_are_passed_over_both_ways),
		cmocka_unit_test(such_a_page_is_left_and_the_first_shows_if_none_can),
		cmocka_unit_test(an_empty_page_shows_if_it_is_asked_for),
		cmocka_unit_test(an_urgent_page_interrupts_and_the_other_comes_back),
		cmocka_unit_test(one_can_turn_away_from_an_urgent_page_until_it_is_urgent_anew),
		cmocka_unit_test(the_time_starts_afresh_after_a_hold),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
