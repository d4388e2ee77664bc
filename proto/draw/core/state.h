/* What a draw screen and each of its clients remember. */
#ifndef GLCDD_PROTO_DRAW_CORE_STATE_H
#define GLCDD_PROTO_DRAW_CORE_STATE_H

#include "proto/draw/core/buffer.h"
#include "proto/draw/core/live.h"
#include "proto/draw/core/painter.h"
#include "proto/values/values.h"

enum { DRAW_OPTION_MARQUEE_SPEED };

struct draw_draft;

struct draw_state {
	/* What has been drawn, without the live items. Its marks say where screen->frame is out of
	 * date. */
	struct frame picture;
	struct draw_items items;
	struct draw_painter painter;
	LIST_HEAD(, draw_draft) drafts;
	struct draw_draft *spare_draft; /* the last one closed, used again to save allocating */
};

struct draw_parser {
	struct draw_style style;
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

static inline struct draw_parser *draw_parser_of(const struct client *client)
{
	return client->parser;
}

#endif
