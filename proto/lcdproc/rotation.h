/* Which of the clients' screens has its turn to show. */
#ifndef GLCDD_PROTO_LCDPROC_ROTATION_H
#define GLCDD_PROTO_LCDPROC_ROTATION_H

#include "proto/lcdproc/server.h"

/* Sets the server's time, and adds the time that has passed to the screen that shows. */
void lcd_rotation_advance(struct lcd_server *server, int64_t now_ms);
/* Gets the server ready for a change: brings its time up to date, and asks for a new layout. */
struct lcd_server *lcd_woken(struct screen *screen);
/* Passes the turn on if it is due, and sends `ignore` and `listen`. Cheap when nothing is due. */
void lcd_rotation_settle(struct lcd_server *server);
/* When the screen that shows will have had its turn, or will time out. */
int64_t lcd_rotation_due_ms(const struct lcd_server *server);
/* Gives the turn to the next screen of the same priority, or to the one before. */
void lcd_rotation_turn(struct lcd_server *server, bool forwards);
/* Call this when a screen has been unlinked from its client, or has moved to another server. */
void lcd_rotation_forget(struct lcd_server *server, const struct lcd_screen *screen);

#endif
