/* [pages]: which one of a list of screens is to show. screens.c hides the others. */
#ifndef GLCDD_DAEMON_SCREENS_PAGES_H
#define GLCDD_DAEMON_SCREENS_PAGES_H

#include "daemon/config/config.h"
#include "daemon/os/notifier.h"

#include <event2/event.h>

/* Starts zeroed. */
struct pages {
	struct pages_config config;
	int current;
	bool turned_by_time; /* `every` made the last turn, not a key or a command */
	struct event *timer;
	struct notifier turned;
};

/* pages_finish() is due whatever the result. */
bool pages_init(struct pages *pages, struct event_base *base);
void pages_finish(struct pages *pages);
/* Opens new pages at `name` if that is one of them, else at the first. Notifies nobody. */
void pages_commit(struct pages *pages, const struct pages_config *config, const char *name);

/* The name of the page that shows, or NULL without [pages]. */
const char *pages_current(const struct pages *pages);
/* The index of the page of that name, in any letter case, or -1. */
int pages_find(const struct pages_config *config, const char *name);

/* `name` is a page's, "next" or "previous". The first only says whether the second would work. */
bool pages_check_turn(const struct pages_config *config, const char *name, struct failure *failure);
bool pages_turn(struct pages *pages, const char *name, struct failure *failure);
/* 1 for the key `next`, -1 for `previous`, and otherwise 0. */
int pages_step_of_key(const struct pages *pages, const char *key);
/* Turns the page if this is one of the two paging keys, and says whether it was. */
bool pages_take_key(struct pages *pages, const char *key);

#endif
