#include "daemon/screens/pages.h"

#include "daemon/config/suggest.h"
#include "daemon/os/timer.h"

#include <string.h>
#include <strings.h>

static void set_timer(struct pages *pages)
{
	timer_at_ms(pages->timer, page_rule_due_ms(&pages->rule));
}

static void turn_to(struct pages *pages, int index, bool was_asked_for)
{
	page_rule_turn_to(&pages->rule, index, clock_now_ms());
	set_timer(pages);
	pages->turned(pages, was_asked_for);
}

static void on_time_up(evutil_socket_t unused, short what, void *context)
{
	struct pages *pages = context;

	turn_to(pages, page_rule_neighbour(&pages->rule, 1), false);
}

bool pages_init(struct pages *pages, struct event_base *base)
{
	pages->timer = evtimer_new(base, on_time_up, pages);
	return pages->timer != NULL;
}

void pages_finish(struct pages *pages)
{
	event_dispose(&pages->timer);
}

void pages_commit(struct pages *pages, const struct pages_config *config, const char *name)
{
	if (SAME(pages->config, *config))
		return;
	pages->rule = (struct page_rule){ .count = config->count,
					  .every_ms = config->every_ms,
					  .chosen = max_int(pages_find(config, name), 0),
					  .turned_ms = clock_now_ms() };
	memcpy(&pages->config, config, sizeof(*config));
}

void pages_follow_facts(struct pages *pages)
{
	page_rule_follow(&pages->rule, pages->gather_facts(pages), clock_now_ms());
	set_timer(pages);
}

void pages_hold(struct pages *pages, bool is_held)
{
	page_rule_hold(&pages->rule, is_held, clock_now_ms());
	set_timer(pages);
}

const char *pages_current(const struct pages *pages)
{
	return pages->config.count ? pages->config.screens[page_rule_shown(&pages->rule)] : NULL;
}

int pages_find(const struct pages_config *config, const char *name)
{
	for (int i = 0; i < config->count; i++)
		if (strcasecmp(config->screens[i], name) == 0)
			return i;
	return -1;
}

/* 0 for the name of a page. */
static int step_of(const char *name)
{
	return (strcasecmp(name, "next") == 0) - (strcasecmp(name, "previous") == 0);
}

bool pages_check_turn(const struct pages_config *config, const char *name, struct failure *failure)
{
	const char *names[PAGES_MAX + 3] = { "next", "previous" };
	char suggestion[SUGGESTION_SIZE];

	if (!config->count)
		return failed(failure, "there are no pages; the configuration needs [pages]");
	if (step_of(name) || pages_find(config, name) >= 0)
		return true;
	for (int i = 0; i < config->count; i++)
		names[2 + i] = config->screens[i];
	return failed(failure, "there is no page \"%.60s\"; %s", name,
		      suggest(name, names, suggestion));
}

bool pages_turn(struct pages *pages, const char *name, struct failure *failure)
{
	int step = step_of(name);

	if (!pages_check_turn(&pages->config, name, failure))
		return false;
	pages_follow_facts(pages); /* the line before may have set the value of a `when` */

	int index =
		step ? page_rule_neighbour(&pages->rule, step) : pages_find(&pages->config, name);

	if (pages->rule.facts.barred >> index & 1 && index != page_rule_shown(&pages->rule))
		return failed(
			failure,
			"the page \"%s\" cannot show while the value of its `when` is not true",
			pages->config.screens[index]);
	turn_to(pages, index, true);
	return true;
}

int pages_step_of_key(const struct pages *pages, const char *key)
{
	return (strcasecmp(key, pages->config.next_key) == 0) -
	       (strcasecmp(key, pages->config.previous_key) == 0);
}

bool pages_take_key(struct pages *pages, const char *key)
{
	int step = pages->rule.is_held ? 0 : pages_step_of_key(pages, key);

	pages->rule.turned_ms = clock_now_ms();
	set_timer(pages);
	if (step)
		turn_to(pages, page_rule_neighbour(&pages->rule, step), true);
	return step != 0;
}
