/* All the screens, kept as configured. */
#ifndef GLCDD_DAEMON_SCREENS_SCREENS_H
#define GLCDD_DAEMON_SCREENS_SCREENS_H

#include "daemon/screens/keeper.h"

/* Starts zeroed. */
struct screens {
	/* The owner sets this, and the first three members of `services`. */
	const struct config *config; /* the one that runs */
	struct screen_services services;

	struct screen_list running; /* in the configuration's order */
	struct screen_list prepared;
	struct key_listener key_listener; /* passes keys on to the screens */
	/*
	 * `running` may have changed. The screens that have left it exist until this returns, and
	 * their clients must leave them by then.
	 */
	struct notifier replaced;
	struct notifier key_pressed;
	const char *pressed_key; /* its name, during that notice */

	struct keeper keeper;
	struct subscriber written;
};

/* screens_finish() is due whatever the result. */
bool screens_init(struct screens *screens);
/* Due first. It takes the alerts away, so that a picture that stays on the glass has none. */
void screens_stop(struct screens *screens);
/* Writes what is unsaved, and waits for it. */
void screens_finish(struct screens *screens);

/* The steps of a reload; see daemon/daemon.c. */
bool screens_prepare(struct screens *screens, const struct config *wanted, struct failure *failure);
void screens_abort(struct screens *screens);
void screens_commit(struct screens *screens);

/* By its name, in any letter case. NULL where there is none. */
struct hosted_screen *screens_find(const struct screens *screens, const char *name);

void screens_add_tracer(struct screens *screens, struct tracer *tracer);
/* Harmless if it was never added. */
void screens_remove_tracer(struct screens *screens, struct tracer *tracer);

#endif
