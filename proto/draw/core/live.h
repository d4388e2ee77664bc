/* Live items: named things that lie over the picture and that the daemon keeps up to date. */
#ifndef GLCDD_PROTO_DRAW_CORE_LIVE_H
#define GLCDD_PROTO_DRAW_CORE_LIVE_H

#include "proto/draw/core/request.h"
#include "proto/draw/items/scroll.h"
#include "proto/values/template.h"

#define DRAW_MAX_ITEMS 128
#define DRAW_MAX_SAMPLES FRAME_MAX_WIDTH
#define DRAW_MAX_PLOT FRAME_MAX_WIDTH
#define DRAW_PLOT_GAP (-1)
#define DRAW_MAX_TIME 127

struct draw_item;

struct draw_item_kind {
	/*
	 * Does one short step of the painting, from 0, and is true if another follows. A step may
	 * start the painter's line of text, which is finished before the next.
	 */
	bool (*paint)(struct screen *screen, struct canvas canvas, struct draw_item *item,
		      int step);

	/* The rest are optional. */
	/* Brings the item up to now and sets `due_ms`. True if it now looks different. */
	bool (*advance)(struct screen *screen, struct draw_item *item, int64_t now_ms);
	void (*release)(struct screen *screen, struct draw_item *item);
	/* What its definition does not say. */
	void (*save)(const struct draw_item *item, struct keep_writer *writer);
	void (*restore)(struct draw_item *item, struct keep_reader *reader, int64_t now_ms);
	bool sets_values; /* so it advances before the others */
};

struct draw_label {
	bool is_laid_out, moves;
	struct text_layout layout;
	int next_line; /* to be painted */
	struct draw_scroll scroll;
	/* Of its text; and of the text that it had until `changed_ms`. */
	uint32_t hash, old_hash;
	int64_t changed_ms, old_start_ms;
};

struct draw_bar {
	struct draw_box box;
	double min, max;
	struct rect level;
};

struct draw_plot {
	double min, max; /* equal where the numbers decide */
	enum draw_plot_look { DRAW_PLOT_LINE, DRAW_PLOT_FILL, DRAW_PLOT_BARS } look;
	struct history *history; /* NULL for a list */
	double published[2];	 /* as NAME.min and NAME.max */
	int count;
	int16_t levels[DRAW_MAX_PLOT]; /* from the bottom row */
};

struct draw_qr {
	bool is_encoded;
	struct frame modules; /* empty if there is no code */
};

struct draw_chart {
	double min, max; /* equal where the samples decide */
	bool filled;
	int count, next; /* the samples are a ring */
	double *samples;
};

struct draw_clock {
	struct draw_circle face;
	int seconds; /* since 12 o'clock */
};

struct draw_time {
	int x;
	char format[DRAW_MAX_TIME + 1], text[DRAW_MAX_TIME + 1];
};

struct draw_item {
	const struct draw_item_kind *kind;
	char name[DRAW_MAX_NAME];
	size_t name_length;
	struct text_buffer definition; /* its command, with single blanks and no comment */
	struct draw_style style;
	struct rect area; /* it paints nothing outside this */
	int64_t due_ms;
	bool cleared; /* it goes at the next sweep unless it is named before that */

	struct text_buffer words; /* its template, or a marquee's text */
	uint64_t name_bits;	  /* of the values that it shows */
	struct text_buffer shown; /* what the template last gave */
	bool is_unknown;	  /* one of its values was, then */
	union {
		struct draw_label label;
		struct draw_bar gauge;
		struct draw_plot plot;
		struct draw_qr qr;
		struct draw_chart chart;
		struct draw_scroll marquee;
		struct draw_clock clock;
		struct draw_time time;
	};
};

/* Starts zeroed. The items are in order from the bottom up. */
struct draw_items {
	int count;
	struct draw_item *stack[DRAW_MAX_ITEMS];
	uint64_t generation; /* of the values, when the items last heard of their changes */
};

/*
 * The item of that name, put at `area` in the request's style and due at once. One of the same kind
 * keeps its own data; otherwise that is zeroed. At the limit the request fails and this is NULL.
 */
struct draw_item *draw_item_define(struct draw_request *request, struct text name,
				   const struct draw_item_kind *kind, struct rect area);
/* NULL when there is none. */
struct draw_item *draw_item_find(struct screen *screen, struct text name);
/* Has it painted again. */
void draw_item_touch(struct screen *screen, const struct draw_item *item);

/* Two steps, so that a draft can clear the screen and still keep the items that it names. */
void draw_items_clear(struct screen *screen);
void draw_items_sweep(struct screen *screen);

/*
 * Advances the items that are due, or whose values have changed. `cursor` starts at 0. False if the
 * screen had to yield; it then goes on from the cursor.
 */
bool draw_items_advance(struct screen *screen, int *cursor, int64_t deadline_us);
/* When the next is due, or TICK_NEVER. */
int64_t draw_items_due_ms(const struct screen *screen);

struct text_box draw_item_box(const struct screen *screen, const struct draw_item *item);

/* values.c: for the items that have a template. */
struct text draw_take_template(struct draw_request *request);
struct text draw_take_template_word(struct draw_request *request);
void draw_item_set_template(struct draw_item *item, struct text template);
/* Also has the item due when one of its values expires. */
void draw_item_fill(struct screen *screen, struct draw_item *item, int64_t now_ms,
		    struct template_result *result);
/* Puts the text in `shown`. True if it differs from what was there. */
bool draw_item_show(struct draw_item *item, struct text text);
/* An advance() that keeps `shown` and `is_unknown` up to date. */
bool draw_item_advance_text(struct screen *screen, struct draw_item *item, int64_t now_ms);
/* In place of a picture: "--" for an unknown value, and "?" for a text that gives none. */
void draw_item_paint_lack(struct screen *screen, struct canvas canvas,
			  const struct draw_item *item);

/* plot_paint.c */
void draw_paint_levels(struct canvas canvas, struct rect area, const struct draw_plot *plot,
		       enum ink ink);

#endif
