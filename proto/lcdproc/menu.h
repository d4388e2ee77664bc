/* Moving through the menus, and telling each item's client what the user does. */
#ifndef GLCDD_PROTO_LCDPROC_MENU_H
#define GLCDD_PROTO_LCDPROC_MENU_H

#include "proto/lcdproc/server.h"

void lcd_menus_init(struct lcd_menus *menus);
void lcd_menu_insert(struct lcd_item *menu, struct lcd_item *item);
/* Unlinks an item from its menu. If the user is inside the item, that menu opens instead. */
void lcd_menu_take_out(struct lcd_server *server, struct lcd_item *item);
/* Opens an item, or highlights one that has no view of its own. NULL closes the menu. */
void lcd_menu_go_to(struct lcd_server *server, struct lcd_item *item);
/* Acts on a key while the menu is open. `name` is used only for LCD_OTHER_KEY. */
void lcd_menu_press(struct lcd_server *server, enum lcd_key key, const char *name);

#endif
