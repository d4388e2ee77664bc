#include "proto/lcdproc/keys.h"

#include "proto/lcdproc/handlers.h"
#include "proto/lcdproc/keyset.h"
#include "proto/lcdproc/menu.h"
#include "proto/lcdproc/rotation.h"

#include <strings.h>

#define LONG_PRESS_MS 1000
#define REPEAT_AFTER_MS 500
#define REPEAT_MS 125
/* A stuck key must not keep the daemon awake. */
#define MAX_REPEATS 500
#define NOTICE_MS 1000

static const char *const names[] = { "up", "down", "left", "right", "enter", "escape" };

static enum lcd_key key_named(const char *name)
{
	enum lcd_key key = 0;

	while (key < LCD_OTHER_KEY && strcasecmp(name, names[key]) != 0)
		key++;
	return key;
}

static void open_menu(struct lcd_server *server)
{
	/* With no client, the key is meant for another of the daemon's screens. */
	if (server->greeted)
		lcd_menu_go_to(server, server->menus.entry);
}

static void toggle_hold(struct lcd_server *server)
{
	server->menus.hold.value = !server->menus.hold.value;
	server->notice = server->menus.hold.value ? " Hold " : " Rotate ";
	server->notice_ends_ms = server->now_ms + NOTICE_MS;
}

static void press(struct lcd_server *server, enum lcd_key key, const char *name)
{
	bool is_open = server->menus.active != NULL;

	if ((!is_open || key == LCD_OTHER_KEY) && lcd_claims_send_key(server, name))
		return;
	if (is_open)
		lcd_menu_press(server, key, name);
	else if (key == LCD_ESCAPE || (key == LCD_ENTER && !lcd_has_escape(server)))
		open_menu(server);
	else if (key == LCD_ENTER && server->current)
		toggle_hold(server);
	else if (key == LCD_LEFT || key == LCD_RIGHT)
		lcd_rotation_turn(server, key == LCD_RIGHT);
}

static void hold(struct lcd_server *server, enum lcd_key key, int for_ms)
{
	server->held = key;
	server->held_due_ms = server->now_ms + for_ms;
}

void lcd_keys_take(struct lcd_server *server, const struct key_event *event)
{
	enum lcd_key key = key_named(event->name);
	bool may_be_escape = key == LCD_ENTER && !lcd_has_escape(server);

	/* A hold ends with its key's release, or when another key is pressed. */
	if (server->held_due_ms != TICK_NEVER && (event->pressed || key == server->held)) {
		server->held_due_ms = TICK_NEVER;
		if (server->enter_waits && server->menus.active)
			lcd_menu_press(server, LCD_ENTER, names[LCD_ENTER]);
		lcd_rotation_settle(server);
	}
	if (!event->pressed)
		return;

	const struct lcd_item *active = server->menus.active;

	/* With no escape key, a long enter leaves a value. A list has a Back row instead. */
	server->enter_waits = may_be_escape && active && active->type != LCD_MENU;
	server->repeats = 0;
	if (!server->enter_waits)
		press(server, key, event->name);
	if (server->enter_waits || (may_be_escape && !active && !server->menus.active))
		hold(server, key, LONG_PRESS_MS);
	else if (server->menus.active && key < LCD_ENTER)
		hold(server, key, REPEAT_AFTER_MS);
}

void lcd_keys_held(struct lcd_server *server)
{
	enum lcd_key key = server->held;

	server->held_due_ms = TICK_NEVER;
	if (!server->menus.active) {
		/* A client got the short press of enter, so a long one opens the menu. */
		if (key == LCD_ENTER)
			open_menu(server);
	} else if (server->enter_waits) {
		lcd_menu_press(server, LCD_ESCAPE, names[LCD_ESCAPE]);
	} else if (key != LCD_ENTER) {
		lcd_menu_press(server, key, names[key]);
		if (++server->repeats < MAX_REPEATS)
			hold(server, key, REPEAT_MS);
	}
}
