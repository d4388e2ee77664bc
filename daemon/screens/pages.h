/* [pages]: gives their rule its time, names and keys. stage.c hides the pages that do not show. */
#ifndef GLCDD_DAEMON_SCREENS_PAGES_H
#define GLCDD_DAEMON_SCREENS_PAGES_H

#include "daemon/config/config.h"
#include "daemon/screens/rules/page_rule.h"

#include <event2/event.h>

/* Starts zeroed. */
struct pages {
	/* The owner sets these two. */
	struct page_facts (*gather_facts)(struct pages *pages);
	/* A key or a command has asked for rule.chosen, or else `every` has turned to it. */
	void (*turned)(struct pages *pages, bool was_asked_for);

	struct pages_config config;
	struct page_rule rule;
	struct event *timer;
};

/* pages_finish() is due whatever the result. */
bool pages_init(struct pages *pages, struct event_base *base);
void pages_finish(struct pages *pages);
/* Opens new pages at `name` if that is one of them, else at the first. */
void pages_commit(struct pages *pages, const struct pages_config *config, const char *name);

/* These two pass on to the rule what has changed. Neither calls turned(). */
void pages_follow_facts(struct pages *pages);
void pages_hold(struct pages *pages, bool is_held);

/* The name of the page that shows, or NULL without [pages]. */
const char *pages_current(const struct pages *pages);
/* The index of the page of that name, in any letter case, or -1. */
int pages_find(const struct pages_config *config, const char *name);

/* `name` is a page's, "next" or "previous". The first only says whether there is such a page. */
bool pages_check_turn(const struct pages_config *config, const char *name, struct failure *failure);
bool pages_turn(struct pages *pages, const char *name, struct failure *failure);
/* 1 for the key `next`, -1 for `previous`, and otherwise 0. */
int pages_step_of_key(const struct pages *pages, const char *key);
/* Any key starts the page's time afresh. Returns whether this one turned the page. */
bool pages_take_key(struct pages *pages, const char *key);

#endif
