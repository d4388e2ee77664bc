/*
 * An action is something that can be asked of the running daemon. Each is one function, and one
 * line in action_table.c. control/ and http/ only turn what a client sent into a struct request,
 * and send back the answer.
 */
#ifndef GLCDD_DAEMON_API_ACTIONS_H
#define GLCDD_DAEMON_API_ACTIONS_H

#include "daemon/api/sync.h"
#include "daemon/input/inputs.h"

#include <event2/buffer.h>

#define REQUEST_MAX_WORDS 2

/* Whoever presses keys from software. A key is down while any holder holds it. Starts zeroed. */
struct key_holder {
	uint64_t down;		  /* bit n is key n */
	uint64_t keys_generation; /* when `down` was set; a reload that ends it releases the keys */
	LIST_ENTRY(key_holder) link;
};

/* The parts that the actions work on. The owner sets the first group. */
struct actions {
	struct event_base *base;
	const struct config *config;
	struct notifier *changes; /* fires when the glass or the status may have changed */
	struct peripherals *peripherals;
	struct flusher *flusher;
	struct screens *screens;
	struct connection_pool *connections;
	struct inputs *inputs;
	struct sync *sync;

	LIST_HEAD(, key_holder) key_holders;
	struct key_holder lasting_holder; /* for keys that stay down when their client has gone */
	bool has_met_code_page;		  /* which is logged once */
};

/* Why an action did nothing. The text may quote the request, so escape it. */
struct refusal {
	enum {
		REFUSED_BAD_REQUEST,
		REFUSED_UNKNOWN_NAME,
		REFUSED_FOR_NOW,
		REFUSED_THIS_PASS, /* no answer yet: the action is soon called again */
	} kind;
	struct failure why;
};

/* Fills in a refusal, and is false. */
#define action_refused(refusal, its_kind, ...)                                                     \
	((refusal)->kind = (its_kind), failed(&(refusal)->why, __VA_ARGS__))

/* The rest of an answer that is too long to hold at once. It is one block, for free(). */
struct long_answer {
	/* Adds the next piece, when the client has read the last. False when memory runs out. */
	bool (*add_piece)(struct long_answer *answer, struct evbuffer *out);
	bool is_complete;
};

/* One call of an action, which returns true with `answer` filled in, or false with `refusal`. */
struct request {
	struct actions *actions;
	const char *words[REQUEST_MAX_WORDS]; /* as the table lists them; NULL where left out */
	const char *body;		      /* `length` bytes of any kind, and then a NUL */
	size_t length;
	uint64_t ticket; /* the action's own: 0 at first, and kept after REFUSED_THIS_PASS */
	struct evbuffer *answer;
	struct long_answer *rest; /* optional */
	struct refusal refusal;	  /* its kind starts as REFUSED_BAD_REQUEST */
};

static inline struct values *actions_values(const struct actions *actions)
{
	return &actions->screens->services.values;
}

static inline struct formulas *actions_formulas(const struct actions *actions)
{
	return &actions->screens->services.formulas;
}

bool request_answer(struct request *request, const void *bytes, size_t length);
/* Refuses the request, and is false. */
bool request_lacks_memory(struct request *request);
/* For an action that reads values: false, with REFUSED_THIS_PASS, while formulas are at work. */
bool request_await_formulas(struct request *request);
/* Answers with `text`, and frees it. NULL means that memory ran out. */
bool request_answer_and_free(struct request *request, char *text);

/* What the glass shows now. It is valid until the caller returns to the loop. */
const struct frame *action_screenshot(const struct actions *actions);

struct hosted_screen *action_find_screen(const struct actions *actions, const char *name,
					 struct refusal *refusal);
/* The route for sending to a screen. `port` may be NULL. */
bool action_route(const struct actions *actions, const char *screen, const char *port,
		  struct route *route, struct refusal *refusal);

/* `motion` is "down" or "up", or NULL to press the key and let go a moment later. */
bool action_move_key(struct actions *actions, struct key_holder *holder, const char *name,
		     const char *motion, struct refusal *refusal);
bool action_key(struct request *request);
/* Must be called before a holder is freed. */
void action_release_keys(struct actions *actions, struct key_holder *holder);

#endif
