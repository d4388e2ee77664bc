/* Decides when the screens go to the panel, and gives the panel its turns on the loop. */
#ifndef GLCDD_DAEMON_DISPLAY_H
#define GLCDD_DAEMON_DISPLAY_H

#include "daemon/compositor.h"
#include "panels/panel.h"

struct daemon;

struct display {
	struct panel *panel;
	struct panel_config config;
	struct compositor compositor;
	struct event *flush_timer, *bus_timer;
	bool changed;
	int64_t first_change, last_change;
	uint64_t writes_reported;
};

bool display_init(struct daemon *daemon);
/* The views must still exist: `on_exit = keep` shows what they last took in. */
void display_finish(struct daemon *daemon);

/* Reopens the panel only if its own settings changed. */
bool display_configure(struct daemon *daemon, const struct config *config, struct failure *failure);

/* A screen may look different. It is flushed once input has been quiet, or has gone on too long. */
void display_note_change(struct daemon *daemon);
/* Hands the picture to the panel now. Returns a ticket for panel_has_shown(). */
uint64_t display_flush(struct daemon *daemon);

#endif
