/* What a draw screen and each of its clients remember. */
#ifndef GLCDD_PROTO_DRAW_CORE_STATE_H
#define GLCDD_PROTO_DRAW_CORE_STATE_H

#include "proto/draw/core/buffer.h"
#include "proto/draw/core/live.h"
#include "proto/draw/core/painter.h"
#include "proto/values/formula/formulas.h"

#define DRAW_MAX_LOGGED_ICONS 64

enum { DRAW_OPTION_MARQUEE_SPEED };

struct draw_draft;

struct draw_state {
	/* What has been drawn, without the live items. Its marks say where screen->frame is out of
	 * date. */
	struct frame picture;
	struct draw_items items;
	struct draw_painter painter;
	struct values_watcher watcher;	     /* tells the store which values the items use */
	uint64_t tick_ticket, render_ticket; /* for formulas_are_ready() */
	bool has_rules;			     /* or had at the last check */
	bool is_running;		     /* between start() and retire() */
	bool was_settling; /* and the rules have not yet seen the values that it ended with */
	/* From restore() until start(): each formula's name and expression, with a NUL after each.
	 */
	struct text_buffer kept_formulas;
	/* The hashes of the unknown icon names that have been logged. */
	uint32_t logged_icons[DRAW_MAX_LOGGED_ICONS];
	int logged_icon_count;
	LIST_HEAD(, draw_draft) drafts;
	struct draw_draft *spare_draft; /* the last one closed, used again to save allocating */
};

struct draw_parser {
	struct draw_style style;
	bool restores;	 /* the client is `keep`, and the screen may not have started */
	bool has_failed; /* in any line so far */
	bool wants_keys;
	bool told_of_encoding;
	bool is_quiet;	  /* its last command did not count as writing to the screen */
	bool draft_wrote; /* a command in its open draft did count */

	struct draw_draft *draft; /* between `begin` and `end` */
	bool owes_end; /* its draft was refused or timed out, so a lone `end` is no mistake */

	uint64_t lines_ended;
	bool after_cr;
	bool dropping; /* the rest of this line is skipped, as it found no room */
	struct draw_buffer line;
};

static inline struct draw_state *draw_state_of(const struct screen *screen)
{
	return screen->state;
}

static inline struct values *draw_values_of(struct screen *screen)
{
	return screen->host->values(screen);
}

static inline struct formulas *draw_formulas_of(struct screen *screen)
{
	return screen->host->formulas(screen);
}

/* After a change of values, so that a formula sees each one of a burst. */
static inline void draw_update_formulas(struct screen *screen, int64_t now_ms)
{
	if (!screen->settling)
		formulas_keep_up(draw_formulas_of(screen), now_ms);
}

static inline struct draw_parser *draw_parser_of(const struct client *client)
{
	return client->parser;
}

#endif
