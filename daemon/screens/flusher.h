/* Decides when the stacked screens are drawn and handed to the panel, which is called a flush. */
#ifndef GLCDD_DAEMON_SCREENS_FLUSHER_H
#define GLCDD_DAEMON_SCREENS_FLUSHER_H

#include "daemon/screens/compositor.h"
#include "daemon/screens/panel_runner.h"

/* What the flusher asks about input. */
struct input_activity {
	/* Whether some client may have more to be read just now. */
	bool (*is_busy)(struct input_activity *activity);
	/*
	 * When the first client to change something since then had no more to send, or TIME_NEVER.
	 * The time that its last bytes took to run counts as quiet.
	 */
	int64_t (*first_to_fall_quiet)(struct input_activity *activity, int64_t since);
};

/* Starts zeroed. */
struct flusher {
	/* The owner sets these two. */
	struct panel_runner *runner;
	struct input_activity *input;

	struct compositor compositor;
	struct frame prepared_picture;
	struct event *timer;
	bool changed;
	int64_t first_change, last_change;
	bool shows_pattern, pattern_is_drawn;
};

/* flusher_finish() is due whatever the result. */
bool flusher_init(struct flusher *flusher);
/* The screens must still exist: `on_exit = keep` shows what they last took in. */
void flusher_flush_last(struct flusher *flusher);
void flusher_finish(struct flusher *flusher);

/* The steps of a reload; see daemon/daemon.c. */
bool flusher_prepare(struct flusher *flusher, const struct config *wanted, struct failure *failure);
void flusher_abort(struct flusher *flusher);
void flusher_commit(struct flusher *flusher, const struct config *config);

/* A screen may look different. It is flushed once input has been quiet, or has gone on too long. */
void flusher_note_change(struct flusher *flusher);
/* Hands the picture to the panel now. Returns a ticket for panel_has_shown(). */
uint64_t flusher_flush(struct flusher *flusher);
/* Whether the last flush held all that there was at compositor_demand_pictures(). */
bool flusher_is_up_to_date(const struct flusher *flusher);

/*
 * The test pattern takes the place of the screens, which run on unseen. It outlasts a reload. Each
 * call with `on` starts the controller afresh.
 */
void flusher_show_pattern(struct flusher *flusher, bool on);

#endif
