#include "proto/lcdproc/menu.h"

#include "proto/lcdproc/counter.h"
#include "proto/lcdproc/editor.h"
#include "proto/lcdproc/keyset.h"
#include "proto/lcdproc/session.h"

#include <stdlib.h>
#include <string.h>

void lcd_menu_insert(struct lcd_item *menu, struct lcd_item *item)
{
	item->parent = menu;
	TAILQ_INSERT_TAIL(&menu->items, item, link);
}

static void init_own(struct lcd_item *item, struct lcd_item *menu, enum lcd_item_type type,
		     struct lcd_text text)
{
	*item = (struct lcd_item){ .type = type, .text = text };
	TAILQ_INIT(&item->items);
	if (menu)
		lcd_menu_insert(menu, item);
}

void lcd_menus_init(struct lcd_menus *menus)
{
	init_own(&menus->main, NULL, LCD_MENU, LCD_LITERAL("Menu"));
	init_own(&menus->options, &menus->main, LCD_MENU, LCD_LITERAL("Options"));
	init_own(&menus->heartbeat, &menus->options, LCD_CHECKBOX, LCD_LITERAL("Heartbeat"));
	init_own(&menus->backlight, &menus->options, LCD_CHECKBOX, LCD_LITERAL("Backlight"));
	init_own(&menus->hold, &menus->options, LCD_CHECKBOX, LCD_LITERAL("Hold screen"));
	menus->heartbeat.allow_gray = menus->backlight.allow_gray = true;
	menus->heartbeat.value = menus->backlight.value = LCD_OPEN;
	menus->entry = &menus->main;
}

static void tell(const struct lcd_item *item, const char *event)
{
	if (item && item->owner)
		lcd_send(item->owner, "menuevent %s %s", event, item->id);
}

static void tell_value(const struct lcd_item *item, const char *event)
{
	static const char *const ticks[] = { "off", "on", "gray" };

	if (item->owner && item->type == LCD_CHECKBOX)
		lcd_send(item->owner, "menuevent %s %s %s", event, item->id, ticks[item->value]);
	else if (item->owner)
		lcd_send(item->owner, "menuevent %s %s %d", event, item->id, item->value);
}

static void highlight(struct lcd_item *menu, struct lcd_item *item)
{
	menu->selected = item;
	menu->back_selected = false;
}

static void activate(struct lcd_server *server, struct lcd_item *item)
{
	struct lcd_menus *menus = &server->menus;
	struct lcd_item *old = menus->active;

	menus->active = item;
	menus->first_row = 0;
	menus->used_ms = server->now_ms;
	if (item) {
		highlight(item, old && old->parent == item ? old : NULL);
		lcd_editor_start(&menus->editor, item);
	}
	tell(old, "leave");
	tell(item, "enter");
}

void lcd_menu_go_to(struct lcd_server *server, struct lcd_item *item)
{
	if (!item || item->type >= LCD_SLIDER) {
		activate(server, item);
		return;
	}
	if (server->menus.active != item->parent)
		activate(server, item->parent);
	highlight(item->parent, item);
}

void lcd_menu_take_out(struct lcd_server *server, struct lcd_item *item)
{
	struct lcd_menus *menus = &server->menus;
	struct lcd_item *menu = item->parent;
	bool holds_entry = lcd_item_is_within(menus->entry, item);

	if (holds_entry)
		menus->entry = &menus->main;
	if (lcd_item_is_within(menus->active, item)) {
		activate(server, holds_entry ? NULL : menu);
		highlight(menu, item);
	}
	if (menu->selected == item)
		menu->selected = lcd_item_beside(menu, item, false);
	TAILQ_REMOVE(&menu->items, item, link);
	item->parent = NULL;
}

static void go_back(struct lcd_server *server)
{
	struct lcd_menus *menus = &server->menus;

	activate(server, menus->active == menus->entry ? NULL : menus->active->parent);
}

/*
 * Goes where `link`, the item's `next` or `previous`, leads. With no link, or one to a deleted
 * item, it goes up a level if `else_back` is set.
 */
static void follow(struct lcd_server *server, const struct lcd_item *item, const char *link,
		   bool else_back)
{
	struct lcd_item *target = link ? lcd_item_find(&item->owner->menu, link) : NULL;

	if (link && strcmp(link, "_none_") == 0)
		return;
	if (link && strcmp(link, "_quit_") == 0)
		activate(server, NULL);
	else if (target)
		lcd_menu_go_to(server, target);
	else if (else_back || (link && strcmp(link, "_close_") == 0))
		go_back(server);
}

static void choose(struct lcd_item *item, bool next)
{
	int count = lcd_item_choices(item);

	item->value = (item->value + (next ? 1 : count - 1)) % count;
	tell_value(item, "update");
}

/* The highlight wraps round at the ends, and stops on the Back row if the list has one. */
static void move_highlight(struct lcd_server *server, struct lcd_item *menu, bool down)
{
	struct lcd_item *item = lcd_item_beside(menu, lcd_item_highlighted(menu), down);

	highlight(menu, item ? item : lcd_item_beside(menu, NULL, down));
	menu->back_selected = !item && !lcd_has_escape(server);
}

static void escape_list(struct lcd_server *server, struct lcd_item *menu)
{
	const struct lcd_item *item = lcd_item_highlighted(menu);

	if (!item || item->type >= LCD_SLIDER || !item->previous)
		item = menu;
	follow(server, item, item->previous, true);
}

static void enter_row(struct lcd_server *server, struct lcd_item *item)
{
	if (item->type == LCD_ACTION) {
		tell(item, "select");
		follow(server, item, item->next, false);
	} else if (item->type < LCD_SLIDER && !item->next) {
		choose(item, true);
	} else if (item->type < LCD_SLIDER && lcd_can_go_sideways(server)) {
		follow(server, item, item->next, false);
	} else {
		/* A checkbox or ring with a -next opens too, as no key changes it in the list. */
		activate(server, item);
	}
}

static void press_in_list(struct lcd_server *server, struct lcd_item *menu, enum lcd_key key)
{
	struct lcd_item *item = lcd_item_highlighted(menu);
	bool sideways = key == LCD_LEFT || key == LCD_RIGHT;

	if (key == LCD_UP || key == LCD_DOWN || (sideways && lcd_is_knob(server)))
		move_highlight(server, menu, key == LCD_DOWN || key == LCD_RIGHT);
	else if (key == LCD_ESCAPE || (key == LCD_ENTER && !item))
		escape_list(server, menu);
	else if (key == LCD_ENTER || (key == LCD_RIGHT && item && item->type == LCD_MENU))
		enter_row(server, item);
	else if (sideways && item && (item->type == LCD_CHECKBOX || item->type == LCD_RING))
		choose(item, key == LCD_RIGHT);
}

static void slide(struct lcd_server *server, struct lcd_item *item, bool up)
{
	item->value =
		lcd_item_step(item, item->value, item->step, up, !lcd_can_turn_back(server, up));
	tell_value(item, up ? "plus" : "minus");
}

static void press_on_value(struct lcd_server *server, struct lcd_item *item, enum lcd_key key)
{
	bool up = key == LCD_UP || key == LCD_RIGHT;

	if (key == LCD_ENTER || key == LCD_ESCAPE)
		follow(server, item, key == LCD_ENTER ? item->next : item->previous, true);
	else if (key != LCD_OTHER_KEY && item->type == LCD_SLIDER)
		slide(server, item, up);
	else if (key != LCD_OTHER_KEY)
		choose(item, up);
}

static void accept(struct lcd_server *server, struct lcd_item *item)
{
	struct lcd_editor *editor = &server->menus.editor;
	char result[LCD_TYPED_SIZE];

	if (!lcd_editor_result(editor, item, result)) {
		editor->position = editor->place = 0;
		return;
	}
	if (item->type == LCD_NUMERIC)
		item->value = (int)strtol(result, NULL, 10);
	else if (!lcd_text_set(item->owner, &item->string, result, NULL))
		return;
	lcd_send(item->owner, "menuevent update %s %s", item->id, result);
	follow(server, item, item->next, true);
}

static void press_in_editor(struct lcd_server *server, struct lcd_item *item, enum lcd_key key,
			    const char *name)
{
	struct lcd_editor *editor = &server->menus.editor;
	bool sideways = key == LCD_LEFT || key == LCD_RIGHT;

	editor->complaint[0] = 0;
	if (key == LCD_UP || key == LCD_DOWN || (sideways && lcd_is_knob(server)))
		lcd_editor_spin(editor, item, key == LCD_UP || key == LCD_RIGHT);
	else if (sideways)
		lcd_editor_move(editor, item, key == LCD_RIGHT);
	else if (key == LCD_ESCAPE && editor->position)
		lcd_editor_start(editor, item);
	else if (key == LCD_ESCAPE)
		follow(server, item, item->previous, true);
	else if (key == LCD_OTHER_KEY && strlen(name) == 1)
		lcd_editor_type(editor, item, *name);
	else if (key == LCD_ENTER &&
		 (lcd_can_go_sideways(server) || !lcd_editor_move(editor, item, true)))
		accept(server, item);
}

static void press_on_counter(struct lcd_server *server, struct lcd_item *item, enum lcd_key key,
			     const char *name)
{
	struct lcd_editor *editor = &server->menus.editor;
	bool up = key == LCD_UP || key == LCD_RIGHT;

	editor->complaint[0] = 0;
	if (key < LCD_ENTER)
		lcd_counter_turn(editor, item, up, !lcd_can_turn_back(server, up));
	else if (key == LCD_ESCAPE)
		follow(server, item, item->previous, true);
	else if (key == LCD_OTHER_KEY && strlen(name) == 1)
		lcd_counter_type(editor, item, *name);
	else if (key == LCD_ENTER && !lcd_counter_coarsen(editor, item))
		accept(server, item);
}

void lcd_menu_press(struct lcd_server *server, enum lcd_key key, const char *name)
{
	struct lcd_item *item = server->menus.active;

	server->menus.used_ms = server->now_ms;
	if (item->type == LCD_MENU)
		press_in_list(server, item, key);
	else if (lcd_is_counted(server, item))
		press_on_counter(server, item, key, name);
	else if (lcd_is_typed(item))
		press_in_editor(server, item, key, name);
	else
		press_on_value(server, item, key);
}
