/* A draft is what one client draws between `begin` and `end`, unseen until then. */
#ifndef GLCDD_PROTO_DRAW_CORE_DRAFT_H
#define GLCDD_PROTO_DRAW_CORE_DRAFT_H

#include "proto/draw/core/request.h"

/* A command draws the same on each of these. */
struct draw_targets {
	int count;
	struct canvas canvases[2];
};

/* Accepts the request, and returns the picture or the draft. None after a mistake. */
struct draw_targets draw_accept_drawing(struct draw_request *request);

/* Accepts a request for the live items. In a draft this is false, and it runs again at the end. */
bool draw_accept_live(struct draw_request *request);

/* Blanks the picture or the draft. */
void draw_blank(struct client *client);

/* Forgets the client's draft, if it has one, and counts it as skipped. */
void draw_draft_abandon(struct client *client);
/* For a client that has left `from` for another screen. */
void draw_draft_move(struct client *client, struct screen *from);
/* Shows the drafts that have been open too long. Returns the next deadline, or TICK_NEVER. */
int64_t draw_drafts_tick(struct screen *screen, int64_t now_ms);
void draw_drafts_finish(struct screen *screen);

#endif
