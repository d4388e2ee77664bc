/* Owns the panel, and gives its bus turns on the loop. */
#ifndef GLCDD_DAEMON_SCREENS_PANEL_RUNNER_H
#define GLCDD_DAEMON_SCREENS_PANEL_RUNNER_H

#include "daemon/os/notifier.h"
#include "panels/panel.h"

#include <event2/event.h>

/* Whoever has taken the panel's lines, to check them with a meter. */
struct pin_hold {
	/* The hold has ended without panel_runner_release_pin(). It may be freed in here. */
	void (*evicted)(struct pin_hold *hold, const char *why);
};

/* Starts zeroed. */
struct panel_runner {
	/* The owner sets these three. */
	struct event_base *base;
	const struct panel_config *config; /* the one that runs */
	struct notifier *changes;

	struct panel *panel, *prepared;
	bool claimed;
	uint64_t panels_opened; /* a ticket of one panel means nothing to the next */
	struct event *bus_timer;
	struct event *news, *prepared_news; /* NULL for a panel that has no descriptor */
	int light;
	struct notifier bus_ran;
	bool submitted; /* since the bus last ran */
	uint64_t progress_reported;
	struct pin_hold *hold; /* NULL unless the panel is suspended for one */
};

/* panel_runner_finish() is due whatever the result. */
bool panel_runner_init(struct panel_runner *runner);
/* Leaves the glass as `on_exit` says. */
void panel_runner_finish(struct panel_runner *runner);

/* The steps of a reload; see daemon/daemon.c. The panel is replaced only if its settings change. */
bool panel_runner_prepare(struct panel_runner *runner, const struct panel_config *wanted,
			  struct failure *failure);
void panel_runner_abort(struct panel_runner *runner);
void panel_runner_release(struct panel_runner *runner);
bool panel_runner_commit(struct panel_runner *runner);

/* As panel_submit(), and has the bus run soon. */
uint64_t panel_runner_submit(struct panel_runner *runner);

/* As panel_set_light(). The level outlasts the panel, and starts at 100. */
void panel_runner_set_light(struct panel_runner *runner, int percent);

/* As diagnose_hold_pin(). It evicts an earlier hold, and so does the closing of the panel. */
bool panel_runner_hold_pin(struct panel_runner *runner, struct pin_hold *hold, const char *name,
			   struct failure *failure);
void panel_runner_release_pin(struct panel_runner *runner);

/* As diagnose_test_ram(). No pin may be held. */
bool panel_runner_test_ram(struct panel_runner *runner, int *ram_size, struct failure *failure);

#endif
