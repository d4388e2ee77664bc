#include "daemon/screens/pages.h"

#include "daemon/config/suggest.h"
#include "daemon/os/timer.h"

#include <string.h>
#include <strings.h>

static void start_time(struct pages *pages)
{
	if (pages->config.every_ms && pages->config.count > 1)
		timer_after(pages->timer, pages->config.every_ms * NS_PER_MS);
	else
		evtimer_del(pages->timer);
}

static void turn_to(struct pages *pages, int index, bool by_time)
{
	pages->current = (index + pages->config.count) % pages->config.count;
	pages->turned_by_time = by_time;
	start_time(pages);
	notifier_notify(&pages->turned);
}

static void on_time_up(evutil_socket_t unused, short what, void *context)
{
	struct pages *pages = context;

	turn_to(pages, pages->current + 1, true);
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
	pages->current = max_int(pages_find(config, name), 0);
	memcpy(&pages->config, config, sizeof(*config));
	start_time(pages);
}

const char *pages_current(const struct pages *pages)
{
	return pages->config.count ? pages->config.screens[pages->current] : NULL;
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
	turn_to(pages, step ? pages->current + step : pages_find(&pages->config, name), false);
	return true;
}

int pages_step_of_key(const struct pages *pages, const char *key)
{
	return (strcasecmp(key, pages->config.next_key) == 0) -
	       (strcasecmp(key, pages->config.previous_key) == 0);
}

bool pages_take_key(struct pages *pages, const char *key)
{
	int step = pages_step_of_key(pages, key);

	if (step)
		turn_to(pages, pages->current + step, false);
	return step != 0;
}
