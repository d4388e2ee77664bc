/* The tree of menus, and where in it the user is. */
#ifndef GLCDD_PROTO_LCDPROC_ITEM_H
#define GLCDD_PROTO_LCDPROC_ITEM_H

#include "proto/lcdproc/grid.h"

#define LCD_MAX_TYPED 1000

enum lcd_item_type {
	LCD_ACTION,
	LCD_CHECKBOX,
	LCD_RING,
	/* The types from here on fill the display when they are opened. */
	LCD_SLIDER,
	LCD_NUMERIC,
	LCD_ALPHA,
	LCD_IP,
	LCD_MENU,
};

TAILQ_HEAD(lcd_items, lcd_item);

struct lcd_item {
	TAILQ_ENTRY(lcd_item) link;
	struct lcd_item *parent;
	struct lcd_session *owner; /* NULL for the server's own */
	const char *id;
	enum lcd_item_type type;
	struct lcd_text text;
	bool hidden;
	char *next, *previous; /* where enter and escape lead: an id, a special word, or NULL */

	/* Only for a menu. */
	struct lcd_items items;
	struct lcd_item *selected; /* NULL for the first */
	bool back_selected;

	/* For the other types. In an alpha, `min` and `max` are limits of its length. */
	int value, min, max, step;
	struct lcd_text string;	 /* the value of an alpha or ip, or a ring's choices between tabs */
	struct lcd_text ends[2]; /* a slider's labels */
	struct lcd_text extra, password;
	bool allow_gray, allow_caps, allow_noncaps, allow_numbers, v6;
};

/* A numeric, alpha or ip while it is being changed. */
struct lcd_editor {
	uint32_t typed[LCD_MAX_TYPED + 1]; /* ends at the first 0 */
	int position;
	int place; /* while a number is counted: 0 for steps of 1, 2 for steps of 100, and so on */
	char complaint[48];
};

struct lcd_menus {
	struct lcd_item main, options, heartbeat, backlight, hold;
	struct lcd_item *entry;	 /* what the menu opens at */
	struct lcd_item *active; /* NULL while it is closed */
	int first_row;		 /* how far a list that is longer than the grid has scrolled */
	int64_t used_ms;
	struct lcd_editor editor;
};

/* Searches `menu` itself and all that it holds, at any depth. NULL if there is no such id. */
struct lcd_item *lcd_item_find(struct lcd_item *menu, const char *id);
bool lcd_item_is_within(const struct lcd_item *item, const struct lcd_item *menu);
/*
 * The next visible item after or before `item`, or NULL at the end of the list. If `item` is NULL,
 * it is the first or the last visible item.
 */
struct lcd_item *lcd_item_beside(const struct lcd_item *menu, const struct lcd_item *item,
				 bool after);
/* NULL on the Back row, or in an empty menu. */
struct lcd_item *lcd_item_highlighted(const struct lcd_item *menu);
/* One step from `value`, within the item's range. If it `goes_round`, one end follows the other. */
int lcd_item_step(const struct lcd_item *item, int64_t value, int64_t step, bool up,
		  bool goes_round);
/* How many values a checkbox or ring has. */
int lcd_item_choices(const struct lcd_item *item);
struct lcd_text lcd_ring_choice(const struct lcd_item *ring);

#endif
