/* Wakes an input when a path changes, so that it need not poll. */
#ifndef GLCDD_DAEMON_INPUT_PATH_WATCH_H
#define GLCDD_DAEMON_INPUT_PATH_WATCH_H

#include <event2/event.h>
#include <stdbool.h>
#include <stdint.h>

struct path_watch {
	/* The owner sets this. It may be called when nothing of interest happened. */
	void (*changed)(struct path_watch *watch);

	struct event *notified, *timer;
	int descriptor;	     /* inotify's, for the path; 0 for none */
	uint32_t last_event; /* an IN_ mask */
};

/* path_watch_finish() is due whatever the result. */
bool path_watch_init(struct path_watch *watch, struct event_base *base);
void path_watch_finish(struct path_watch *watch);

/* Each of these replaces the last. Where inotify cannot serve, they poll. */
void path_watch_follow(struct path_watch *watch, const char *path, uint32_t mask);
void path_watch_await(struct path_watch *watch, const char *missing_path);
void path_watch_poll(struct path_watch *watch);
void path_watch_stop(struct path_watch *watch);

/* Reads the events that wait, for last_event, and has `changed` called later if there were any. */
void path_watch_catch_up(struct path_watch *watch);

#endif
