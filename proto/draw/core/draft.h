/*
 * A draft is what one client draws between `begin` and `end`. It is unseen until `end`, when it
 * lands on the picture. The manual and the messages call it a frame.
 */
#ifndef GLCDD_PROTO_DRAW_CORE_DRAFT_H
#define GLCDD_PROTO_DRAW_CORE_DRAFT_H

#include "proto/draw/core/buffer.h"
#include "proto/draw/core/live.h"

struct draw_draft {
	struct client *client;
	uint64_t line_number; /* of its `begin` */
	int64_t deadline_ms;
	struct frame over_light, over_dark;
	bool opaque;		    /* it was cleared, so `over_dark` is not used */
	struct draw_buffer waiting; /* the held lines, each after a header */
	size_t command_cost, value_bytes, formula_cost; /* of those lines */
	int history_columns;				/* that those lines open */
	LIST_ENTRY(draw_draft) link;
};

/* Where a command draws: on the picture, or alike on both of a draft's pictures. */
struct draw_targets {
	int count;
	struct canvas canvases[2];
};

/* draw_accept() for a command that draws. After a mistake there are no targets. */
struct draw_targets draw_accept_drawing(struct draw_request *request);

/*
 * draw_accept() for a command that changes live items or values. In a draft it holds the line and
 * returns false; the command runs again when the draft lands, and then this returns true.
 */
bool draw_accept_live(struct draw_request *request);
/* The same for `let`. A draft holds only so many, to keep its landing quick. */
bool draw_accept_formula(struct draw_request *request, struct text source);
/* draw_accept_live(), and then draw_item_define(). NULL if there is no item to fill in. */
struct draw_item *draw_accept_item(struct draw_request *request, struct text name,
				   const struct draw_item_kind *kind, struct rect area);

/* Blanks the picture or the draft. */
void draw_blank(struct client *client);

/* Gives the client a draft. False when too many are open. */
bool draw_draft_open(struct client *client);
void draw_draft_land(struct draw_draft *draft);
/* Forgets the client's draft. */
void draw_draft_close(struct client *client);
/* The same if it has one, which then counts as skipped. */
void draw_draft_abandon(struct client *client);
/* For a client that has left `from` for another screen. */
void draw_draft_move(struct client *client, struct screen *from);
void draw_drafts_finish(struct screen *screen);

#endif
