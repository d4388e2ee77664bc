/*
 * What can be asked of a running daemon. Each action is written once, here or in a file beside this
 * one. control/ and http/ only turn requests into these calls, and results into answers.
 */
#ifndef GLCDD_DAEMON_API_ACTIONS_H
#define GLCDD_DAEMON_API_ACTIONS_H

#include "daemon/api/sync.h"
#include "daemon/input/inputs.h"

/* The parts that the actions work on. The owner sets all but the last. */
struct actions {
	struct event_base *base;
	const struct config *config;
	struct notifier *changes; /* the glass or the status may have changed */
	struct peripherals *peripherals;
	struct dimmer *dimmer;
	struct flusher *flusher;
	struct screens *screens;
	struct connection_pool *connections;
	struct inputs *inputs;
	struct sync *sync;

	LIST_HEAD(, key_holder) key_holders;
};

/* Why an action did nothing. The text may quote the request, so escape it. */
struct refusal {
	enum { REFUSED_BAD_REQUEST, REFUSED_UNKNOWN_NAME, REFUSED_FOR_NOW } kind;
	struct failure why;
};

/* For `return refused(refusal, kind, ...);` */
#define refused(refusal, its_kind, ...)                                                            \
	((refusal)->kind = (its_kind), failed(&(refusal)->why, __VA_ARGS__))

/* What the glass shows now. It is valid until the caller returns to the loop. */
const struct frame *action_screenshot(const struct actions *actions);

struct hosted_screen *action_find_screen(const struct actions *actions, const char *name,
					 struct refusal *refusal);
/* The route for sending to a screen. `port` may be NULL. */
bool action_route(const struct actions *actions, const char *screen, const char *port,
		  struct route *route, struct refusal *refusal);

/* Whoever presses keys from software. A key is down while any holder holds it. Starts zeroed. */
struct key_holder {
	uint64_t down;		  /* bit n is key n */
	uint64_t keys_generation; /* when `down` was set; a reload that ends it releases the keys */
	LIST_ENTRY(key_holder) link;
};

/* `motion` is "down" or "up", or NULL to press the key and let go a moment later. */
bool action_key(struct actions *actions, struct key_holder *holder, const char *name,
		const char *motion, struct refusal *refusal);
/* Due before a holder is freed. */
void action_release_keys(struct actions *actions, struct key_holder *holder);

#endif
