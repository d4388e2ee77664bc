/* Waiting until all that was sent is on the glass. */
#ifndef GLCDD_DAEMON_API_SYNC_H
#define GLCDD_DAEMON_API_SYNC_H

#include "daemon/input/connections.h"

enum sync_result { SYNC_SHOWN, SYNC_PANEL_IS_SILENT, SYNC_PANEL_IS_SUSPENDED };

struct sync_waiter {
	/* The waiter may be freed in here. */
	void (*done)(struct sync_waiter *waiter, enum sync_result result);
	uint64_t round; /* 0 when not waiting */
	LIST_ENTRY(sync_waiter) link;
};

/* Starts zeroed. Waiters are served in rounds, so that a stream of newcomers starves nobody. */
struct sync {
	/* The owner sets these two. */
	struct connections *connections;
	struct flusher *flusher;

	enum { SYNC_IDLE, SYNC_INPUT, SYNC_FORMULAS, SYNC_GLASS } stage;
	uint64_t round, ticket, formulas_ticket;
	bool ticket_is_whole;	  /* no screen was still at work on its picture */
	uint64_t panel_of_ticket; /* the runner's panels_opened when it was taken */
	struct subscriber slice_ended, bus_ran;
	struct event *timer;
	LIST_HEAD(, sync_waiter) waiters;
};

/* sync_finish() is due whatever the result, once nobody waits. */
bool sync_init(struct sync *sync);
void sync_finish(struct sync *sync);

void sync_wait(struct sync *sync, struct sync_waiter *waiter);
void sync_cancel(struct sync_waiter *waiter);

/* Why the picture is not on the glass, in words for the user; NULL for SYNC_SHOWN. */
const char *sync_explain(enum sync_result result);

#endif
