/* The handlers that commands.c calls, once it has checked the number of words. Each replies. */
#ifndef GLCDD_PROTO_LCDPROC_HANDLERS_H
#define GLCDD_PROTO_LCDPROC_HANDLERS_H

#include "proto/lcdproc/session.h"
#include "proto/lcdproc/words.h"

/* `words` are those after the command's name, and end in NULL. */
typedef void lcd_command(struct lcd_session *session, const char *const *words, int count);

/* screens.c */
lcd_command lcd_screen_add, lcd_screen_del, lcd_screen_set;
void lcd_screen_remove(struct lcd_screen *screen);

/* widgets.c */
lcd_command lcd_widget_add, lcd_widget_del, lcd_widget_set;
void lcd_widgets_remove(struct lcd_screen *screen, struct lcd_widgets *widgets);

/* claims.c */
lcd_command lcd_client_add_key, lcd_client_del_key, lcd_key_add, lcd_key_del;
/* Drops the keys that were asked for with that screen, or all the client's keys for NULL. */
void lcd_claims_remove(struct lcd_session *session, const struct lcd_screen *screen);
void lcd_claims_move(struct lcd_session *session, struct lcd_server *from);
/* Sends a key to the client that has a right to it just now. False if no client has. */
bool lcd_claims_send_key(struct lcd_server *server, const char *name);

/* items.c and item_options.c */
lcd_command lcd_menu_add_item, lcd_menu_del_item, lcd_menu_set_item, lcd_menu_goto,
	lcd_menu_set_main;
void lcd_items_remove(struct lcd_session *session);
void lcd_item_set_options(struct lcd_item *item, const char *const *words);
/* Sets an item's `next` or `previous`. If there is no such `id`, sends `huh?` and fails. */
bool lcd_item_set_link(struct lcd_item *item, char **link, const char *id);

#endif
