/* Which keys the display has. The menu makes do with fewer than its six. */
#ifndef GLCDD_PROTO_LCDPROC_KEYSET_H
#define GLCDD_PROTO_LCDPROC_KEYSET_H

#include "proto/lcdproc/server.h"

static inline bool lcd_has_key(const struct lcd_server *server, const char *name)
{
	return server->screen->host->has_key(server->screen, name);
}

/* Without an escape key, enter opens the menu, and each list ends in a Back row. */
static inline bool lcd_has_escape(const struct lcd_server *server)
{
	return lcd_has_key(server, "escape");
}

/* With neither up nor down, left and right stand in for them. */
static inline bool lcd_is_knob(const struct lcd_server *server)
{
	return !lcd_has_key(server, "up") && !lcd_has_key(server, "down");
}

static inline bool lcd_can_go_sideways(const struct lcd_server *server)
{
	return !lcd_is_knob(server) && lcd_has_key(server, "right");
}

/* Whether any key turns a value the other way. If none does, the value must go round. */
static inline bool lcd_can_turn_back(const struct lcd_server *server, bool up)
{
	return up ? lcd_has_key(server, "down") || lcd_has_key(server, "left")
		  : lcd_has_key(server, "up") || lcd_has_key(server, "right");
}

/* With no key to move a cursor, a number is counted up and down, not changed digit by digit. */
static inline bool lcd_is_counted(const struct lcd_server *server, const struct lcd_item *item)
{
	return item->type == LCD_NUMERIC && !lcd_can_go_sideways(server);
}

#endif
