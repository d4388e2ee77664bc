/*
 * The state of the command set. In this folder, as in LCDproc, the "server" is the whole display,
 * and a "screen" (struct lcd_screen) is a page of widgets that a client adds to it.
 *
 * Commands and keys only change these structs. A tick then lays out
 * what is to show as a grid of cells, and a render draws the cells that have changed.
 */
#ifndef GLCDD_PROTO_LCDPROC_SERVER_H
#define GLCDD_PROTO_LCDPROC_SERVER_H

#include "proto/client.h"
#include "proto/lcdproc/item.h"

#define LCD_MAX_LINE 8192
#define LCD_MAX_WORDS 64
#define LCD_MAX_ID 255
#define LCD_MAX_SCREENS 64  /* of a client */
#define LCD_MAX_WIDGETS 512 /* on a screen */
#define LCD_MAX_FRAME_DEPTH 8
#define LCD_MAX_ITEMS 1024 /* of a client */
#define LCD_MAX_MENU_DEPTH 16
#define LCD_MAX_KEYS 64 /* of a client */
#define LCD_MAX_ALL_KEYS 1024

/* The protocol's unit of time is an eighth of a second. */
#define LCD_EIGHTH_MS 125

enum { LCD_OPTION_PROTOCOL, LCD_OPTION_HEARTBEAT, LCD_OPTION_DURATION, LCD_OPTION_GRID };
enum { LCD_PROTOCOL_0_3, LCD_PROTOCOL_0_4 };

enum lcd_priority { LCD_HIDDEN, LCD_BACKGROUND, LCD_INFO, LCD_FOREGROUND, LCD_ALERT, LCD_INPUT };
/* In the order of a checkbox's values. LCD_OPEN leaves the choice to somebody else. */
enum lcd_switch { LCD_OFF, LCD_ON, LCD_OPEN };
enum lcd_cursor { LCD_NO_CURSOR, LCD_CURSOR_ON, LCD_CURSOR_BLOCK, LCD_CURSOR_UNDER };

struct lcd_light {
	enum lcd_switch level;
	enum { LCD_STEADY, LCD_BLINK, LCD_FLASH } effect;
};

enum lcd_widget_type {
	LCD_STRING,
	LCD_TITLE,
	LCD_HBAR,
	LCD_VBAR,
	LCD_PBAR,
	LCD_ICON,
	LCD_SCROLLER,
	LCD_FRAME,
	LCD_NUM,
};

/* The numbers of a widget_set, as the client sent them. Places are in cells, from 1. */
struct lcd_shape {
	int x, y, right, bottom, width, height;
	int value; /* a bar's length, an icon or a digit */
	int speed;
	int direction; /* a letter */
};

TAILQ_HEAD(lcd_widgets, lcd_widget);

struct lcd_widget {
	TAILQ_ENTRY(lcd_widget) link;
	struct lcd_widget *frame; /* the frame that holds it, or NULL */
	struct lcd_widgets inside;
	enum lcd_widget_type type;
	struct lcd_shape shape;
	struct lcd_text text, end_label;
	bool is_set;
	int64_t text_set_ms;
	int64_t moves_from_ms; /* its screen's shown_ms when it began to scroll */
	char id[];
};

struct lcd_screen {
	TAILQ_ENTRY(lcd_screen) link;
	struct lcd_session *owner;
	uint64_t serial; /* screens take turns in this order */
	struct lcd_widgets widgets;
	int widget_count;

	enum lcd_priority priority;
	int width, height; /* in cells; 0 stands for the grid's own size */
	int64_t duration_ms;
	int64_t shown_ms;   /* for how long it has shown, over all its turns */
	int64_t expires_ms; /* the shown_ms at which it is deleted, or TICK_NEVER */
	enum lcd_switch heartbeat;
	struct lcd_light light;
	enum lcd_cursor cursor;
	int cursor_x, cursor_y;
	char id[];
};

/* A key that a client has asked for. */
struct lcd_claim {
	TAILQ_ENTRY(lcd_claim) link;
	struct lcd_session *owner;
	struct lcd_screen *screen; /* only for key_add */
	bool exclusive;
	char name[];
};

/* A client's parser, and all that the client owns. */
struct lcd_session {
	struct client *client;
	bool greeted, named;
	size_t bytes; /* the memory that it holds, which session.c limits */
	TAILQ_HEAD(, lcd_screen) screens;
	int screen_count, item_count, claim_count;
	struct lcd_item menu; /* its own menu, listed in the main menu while it has items */
	struct lcd_light light;

	/* See pace.h. */
	bool has_changed;
	int futile_lines;
	int64_t last_line_ms;

	size_t line_length;
	bool line_too_long;
	char line[LCD_MAX_LINE + 1];
};

enum lcd_key { LCD_UP, LCD_DOWN, LCD_LEFT, LCD_RIGHT, LCD_ENTER, LCD_ESCAPE, LCD_OTHER_KEY };

struct lcd_server {
	struct screen *screen;
	int64_t now_ms;
	size_t bytes;
	int greeted; /* how many clients have said hello */
	enum light_wish light;
	uint8_t pins;
	bool unseen; /* screen->unseen, as it has been since now_ms */

	struct lcd_screen *current;  /* the screen whose turn it is */
	struct lcd_screen *listened; /* the one that shows: `current`, or NULL under the menu */
	int64_t turn_ms;	     /* how long the current turn has lasted */
	uint64_t last_serial;
	bool has_rival;	  /* another screen waits for its turn */
	bool must_choose; /* screens have come or gone, or have changed their priority */

	TAILQ_HEAD(, lcd_claim) claims;
	int claim_count;
	enum lcd_key held;
	bool enter_waits; /* enter is down, and acts once the press proves short or long */
	int repeats;
	int64_t held_due_ms; /* when `held` repeats or becomes a long press, or TICK_NEVER */

	struct lcd_menus menus;
	const char *notice;
	int64_t notice_ends_ms;

	struct lcd_grid grid;
	int64_t layout_due_ms;
	bool must_lay_out;
};

static inline struct lcd_server *lcd_server_of(const struct lcd_session *session)
{
	return session->client->screen->state;
}

static inline bool lcd_is_urgent(const struct lcd_screen *screen)
{
	return screen && screen->priority >= LCD_ALERT;
}

static inline int lcd_option(const struct lcd_server *server, int option)
{
	return server->screen->setup.options[option];
}

#endif
