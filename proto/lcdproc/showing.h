/* What shows just now: the menu, or a screen with its heartbeat and backlight. */
#ifndef GLCDD_PROTO_LCDPROC_SHOWING_H
#define GLCDD_PROTO_LCDPROC_SHOWING_H

#include "proto/lcdproc/server.h"

/* Lays the grid out afresh, and sets server->layout_due_ms to when something next moves. */
void lcd_showing_update(struct lcd_server *server);
struct screen_wishes lcd_showing_wishes(const struct lcd_server *server);

#endif
