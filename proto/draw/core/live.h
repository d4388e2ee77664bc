/*
 * Live items: named things that lie over the picture and that the daemon keeps up to date. Rules
 * and knobs are items that paint nothing, so drafts, `clear` and `keep` treat them like the rest.
 */
#ifndef GLCDD_PROTO_DRAW_CORE_LIVE_H
#define GLCDD_PROTO_DRAW_CORE_LIVE_H

#include "proto/draw/core/request.h"

#define DRAW_MAX_ITEMS 128

struct draw_item;

struct draw_item_kind {
	size_t data_size; /* of what only this kind of item remembers */

	/* The rest are optional. */
	/*
	 * Does one short step of the painting, and returns true if another step follows. Steps
	 * count from 0. One may start the painter's line of text, which is finished before the next
	 * step.
	 */
	bool (*paint)(struct screen *screen, struct canvas canvas, struct draw_item *item,
		      int step);
	/* Brings the item up to now, and may move `due_ms` up from never. True if it now looks
	 * different. */
	bool (*advance)(struct screen *screen, struct draw_item *item, int64_t now_ms);
	void (*release)(struct screen *screen, struct draw_item *item);
	/* For `keep`: whatever running its definition again would not bring back. */
	void (*save)(const struct draw_item *item, struct keep_writer *writer);
	void (*restore)(struct draw_item *item, struct keep_reader *reader, int64_t now_ms);
	bool sets_values; /* it then advances before the items that may show them */
};

struct draw_item {
	const struct draw_item_kind *kind;
	char name[VALUE_NAME_SIZE];
	size_t name_length;
	struct text_buffer definition; /* its command, with single blanks and no comment */
	struct draw_style style;
	struct rect area; /* it paints nothing outside this */
	int64_t due_ms;
	bool is_hidden; /* by its `when` */
	bool cleared;	/* draw_items_sweep() removes it, unless a command names it first */

	struct text_buffer words;   /* its template, or a marquee's text */
	struct text_buffer watched; /* the names of the values that it uses, each with a NUL */
	uint64_t name_bits;	    /* the value_name_bit() of each */
	struct text_buffer shown;   /* what the template last gave */
	bool is_unknown;	    /* a value in `shown` was unknown */
	void *data;		    /* kind->data_size bytes */
};

/* Starts zeroed. The items are in order from the bottom up. */
struct draw_items {
	int count;
	struct draw_item *stack[DRAW_MAX_ITEMS];
	/*
	 * An advance() with too much to do at once puts its item here. It is then called again,
	 * ahead of every other, until it has taken the item out.
	 */
	struct draw_item *unfinished;
	uint64_t generation; /* the store's generation when the items last looked for changes */
};

/*
 * Puts the item of that name on top, at `area` and in the request's style.
 * If it replaces an item of the same kind, it keeps that one's data; otherwise its data is zeroed.
 * On a full screen the request fails, and this returns NULL.
 */
struct draw_item *draw_item_define(struct draw_request *request, struct text name,
				   const struct draw_item_kind *kind, struct rect area);
/*
 * The item that one of this name and kind would replace, or NULL. All kinds that paint share their
 * names, and a `kind` of NULL stands for those. Every other kind has names of its own.
 */
struct draw_item *draw_item_find(struct screen *screen, struct text name,
				 const struct draw_item_kind *kind);
/* Has the item advanced whenever that value changes, until it is next defined. */
void draw_item_watch(struct draw_item *item, const char *name);
/* Goes through those names. `name` starts as NULL, and the last gives NULL. */
const char *draw_item_next_watched(const struct draw_item *item, const char *name);
void draw_item_remove(struct screen *screen, struct draw_item *item);
/* Marks its area to be painted again. */
void draw_item_touch(struct screen *screen, const struct draw_item *item);

/*
 * Clearing only marks the items, and the sweep removes those that are still marked. So an item
 * keeps its data if a draft clears the screen and then defines it again.
 */
void draw_items_clear(struct screen *screen);
void draw_items_sweep(struct screen *screen);

struct text_box draw_item_box(const struct screen *screen, const struct draw_item *item);

#endif
