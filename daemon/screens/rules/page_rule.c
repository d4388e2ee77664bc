#include "daemon/screens/rules/page_rule.h"

static bool has(uint32_t pages, int page)
{
	return pages >> page & 1;
}

static uint32_t passed_over(const struct page_rule *rule)
{
	return rule->facts.barred | rule->facts.empty;
}

static uint32_t interrupting(const struct page_rule *rule)
{
	return rule->facts.urgent & ~rule->facts.barred & ~rule->dismissed;
}

/* It goes round as far as `from` itself, and is the first page if none can show. */
static int next_from(const struct page_rule *rule, int from, int step)
{
	for (int i = 1; i <= rule->count; i++) {
		int page = (from + i * step + rule->count) % rule->count;

		if (!has(passed_over(rule), page))
			return page;
	}
	return 0;
}

int page_rule_shown(const struct page_rule *rule)
{
	uint32_t urgent = interrupting(rule);

	return urgent && !has(urgent, rule->chosen) ? __builtin_ctz(urgent) : rule->chosen;
}

int page_rule_neighbour(const struct page_rule *rule, int step)
{
	return next_from(rule, page_rule_shown(rule), step);
}

int64_t page_rule_due_ms(const struct page_rule *rule)
{
	bool stays = !rule->every_ms || rule->is_held || interrupting(rule) ||
		     page_rule_neighbour(rule, 1) == rule->chosen;

	return stays ? INT64_MAX : rule->turned_ms + rule->every_ms;
}

/* A page's time does not run while nothing could turn it. */
static void skip_time_that_stood_still(struct page_rule *rule, int64_t now_ms)
{
	if (page_rule_due_ms(rule) == INT64_MAX)
		rule->turned_ms = now_ms;
}

void page_rule_follow(struct page_rule *rule, struct page_facts facts, int64_t now_ms)
{
	uint32_t passed_over_before = passed_over(rule);

	skip_time_that_stood_still(rule, now_ms);
	rule->facts = facts;
	rule->dismissed &= facts.urgent;

	/* An empty page that was asked for by name stays, since its client may be about to come. */
	bool must_leave =
		has(facts.barred, rule->chosen) ||
		(has(facts.empty, rule->chosen) && passed_over(rule) != passed_over_before);

	if (must_leave) {
		rule->chosen = next_from(rule, rule->chosen, 1);
		rule->turned_ms = now_ms;
	}
}

void page_rule_hold(struct page_rule *rule, bool is_held, int64_t now_ms)
{
	skip_time_that_stood_still(rule, now_ms);
	rule->is_held = is_held;
}

void page_rule_turn_to(struct page_rule *rule, int page, int64_t now_ms)
{
	rule->chosen = page;
	rule->dismissed = rule->facts.urgent & ~(UINT32_C(1) << page);
	rule->turned_ms = now_ms;
}
