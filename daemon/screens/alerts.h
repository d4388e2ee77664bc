/* Messages that show in a box over every screen, one after another. */
#ifndef GLCDD_DAEMON_SCREENS_ALERTS_H
#define GLCDD_DAEMON_SCREENS_ALERTS_H

#include "common/control.h"
#include "daemon/screens/alert_box.h"
#include "daemon/screens/flusher.h"

#define ALERTS_MAX_WAITING 8
#define ALERT_MAX_FALLBACKS 16

/* Starts zeroed. */
struct alerts {
	/* The owner sets these two. */
	struct flusher *flusher;
	void (*box_changed)(struct alerts *alerts); /* another alert shows, or none */

	TAILQ_HEAD(, alert) queue; /* the first one shows */
	int count;
	struct event *timer, *painting_timer;
	struct alert_box *box; /* only while one shows */
	bool box_is_painted;
	struct stack_entry entry;
	struct font *fonts[SCREEN_MAX_FONTS + 2], *prepared_fonts[SCREEN_MAX_FONTS + 2];
	struct font *fallbacks[ALERT_MAX_FALLBACKS + 1];
};

/* alerts_finish() is due whatever the result. */
bool alerts_init(struct alerts *alerts, struct event_base *base);
void alerts_finish(struct alerts *alerts);

/* The steps of a reload; see daemon/daemon.c. */
bool alerts_prepare(struct alerts *alerts, struct failure *failure);
void alerts_abort(struct alerts *alerts);
void alerts_commit(struct alerts *alerts);
/* After a commit: characters that alerts lack may come from these fonts, until the next one. */
void alerts_borrow_fonts(struct alerts *alerts, struct font *const *fonts);

/*
 * 0 seconds is until it is dismissed. `name` may be NULL; otherwise the alert takes the place of
 * the one of that name. The first function says only whether such an alert can be.
 */
bool alert_check(const char *name, int seconds, const char *text, size_t length,
		 struct failure *failure);
bool alerts_add(struct alerts *alerts, const char *name, int seconds, const char *text,
		size_t length, struct failure *failure);
/* Ends the one of that name, or for NULL the one that shows. Says whether there was one. */
bool alerts_dismiss(struct alerts *alerts, const char *name);

#endif
