/*
 * Which page shows. It keeps no timer and knows no screen: each call is told the monotonic time.
 * [pages] in glcdd.conf(5) states the rule for users.
 */
#ifndef GLCDD_DAEMON_SCREENS_RULES_PAGE_RULE_H
#define GLCDD_DAEMON_SCREENS_RULES_PAGE_RULE_H

#include <stdbool.h>
#include <stdint.h>

/* In each set, bit n is page n. */
struct page_facts {
	uint32_t barred; /* by its `when` */
	uint32_t empty, urgent;
};

struct page_rule {
	/* The owner sets these four, and zeroes the rest. */
	int count, every_ms;
	int chosen; /* it shows, unless an urgent page interrupts it */
	int64_t turned_ms;

	struct page_facts facts;
	uint32_t dismissed; /* urgent pages from which somebody has turned away */
	bool is_held;
};

void page_rule_follow(struct page_rule *rule, struct page_facts facts, int64_t now_ms);
/* While a screen is in use, time turns no page. */
void page_rule_hold(struct page_rule *rule, bool is_held, int64_t now_ms);

/* The next page that can show after the one that does, or with a `step` of -1 before it. */
int page_rule_neighbour(const struct page_rule *rule, int step);
void page_rule_turn_to(struct page_rule *rule, int page, int64_t now_ms);

int page_rule_shown(const struct page_rule *rule);
/* When `every` is to turn to the neighbour, or INT64_MAX. */
int64_t page_rule_due_ms(const struct page_rule *rule);

#endif
