/* The commands for a client's menu. */
#include "proto/lcdproc/handlers.h"
#include "proto/lcdproc/menu.h"

#include <string.h>

static struct lcd_item *need(struct lcd_session *session, const char *id)
{
	struct lcd_item *item = session->item_count ? lcd_item_find(&session->menu, id) : NULL;

	if (!item)
		lcd_fail(session, "this client has no menu item \"%.40s\"", id);
	return item;
}

static bool can_add(struct lcd_session *session, const struct lcd_item *menu, const char *id,
		    int type)
{
	int depth = type == LCD_MENU;

	for (const struct lcd_item *outer = menu; outer != &session->menu; outer = outer->parent)
		depth++;
	if (menu->type != LCD_MENU)
		lcd_fail(session, "item \"%.40s\" is not a menu", menu->id);
	else if (lcd_item_find(&session->menu, id))
		lcd_fail(session, "this client has a menu item \"%.40s\" already", id);
	else if (type < 0)
		lcd_fail(session,
			 "an item is an action, checkbox, ring, slider, numeric, alpha, ip "
			 "or menu");
	else if (session->item_count == LCD_MAX_ITEMS)
		lcd_fail(session, "a client has at most %d menu items", LCD_MAX_ITEMS);
	else if (depth > LCD_MAX_MENU_DEPTH)
		lcd_fail(session, "menus nest at most %d deep", LCD_MAX_MENU_DEPTH);
	else
		return true;
	return false;
}

static void release(struct lcd_item *item)
{
	struct lcd_text *texts[] = { &item->text,    &item->string, &item->ends[0],
				     &item->ends[1], &item->extra,  &item->password };

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++)
		lcd_text_release(item->owner, texts[i]);
	lcd_release(item->owner, item->next);
	lcd_release(item->owner, item->previous);
	lcd_release(item->owner, item);
}

/* The defaults are those that LCDd really uses. Its documentation gives some others. */
static struct lcd_item *create(struct lcd_session *session, const char *id, int type,
			       const char *text)
{
	struct lcd_item *item = lcd_allocate_named(session, sizeof(*item), id);

	if (!item)
		return NULL;
	*item = (struct lcd_item){ .owner = session,
				   .id = (const char *)(item + 1),
				   .type = type,
				   .value = type == LCD_SLIDER ? 25 : 0,
				   .max = type == LCD_ALPHA ? 10 : 100,
				   .step = 1,
				   .allow_caps = true,
				   .allow_numbers = true };
	TAILQ_INIT(&item->items);
	if (lcd_text_set(session, &item->text, text, NULL) &&
	    lcd_text_set(session, &item->extra, type == LCD_ALPHA ? "-./" : "", NULL) &&
	    lcd_text_set(session, &item->string, type == LCD_IP ? "192.168.1.245" : "", NULL))
		return item;
	release(item);
	return NULL;
}

void lcd_menu_add_item(struct lcd_session *session, const char *const *words, int count)
{
	static const char *const types[] = { "action", "checkbox", "ring", "slider", "numeric",
					     "alpha",  "ip",	   "menu", NULL };
	int type = lcd_choice(words[2], types);
	bool has_text = count > 3 && *words[3] != '-';

	if (!session->named) {
		lcd_fail(session,
			 "a client's menu needs its name: send client_set -name NAME first");
		return;
	}

	struct lcd_item *menu = *words[0] ? need(session, words[0]) : &session->menu;
	struct lcd_item *item = menu && can_add(session, menu, words[1], type)
					? create(session, words[1], type, has_text ? words[3] : "")
					: NULL;

	if (!item)
		return;
	if (session->item_count++ == 0)
		lcd_menu_insert(&lcd_server_of(session)->menus.main, &session->menu);
	lcd_menu_insert(menu, item);
	lcd_item_set_options(item, words + 3 + has_text);
	lcd_succeed(session);
}

static void release_inside(struct lcd_item *menu)
{
	while (!TAILQ_EMPTY(&menu->items)) {
		struct lcd_item *item = TAILQ_FIRST(&menu->items);

		while (!TAILQ_EMPTY(&item->items))
			item = TAILQ_FIRST(&item->items);
		TAILQ_REMOVE(&item->parent->items, item, link);
		menu->owner->item_count--;
		release(item);
	}
	menu->selected = NULL;
}

static void empty_own_menu(struct lcd_session *session)
{
	lcd_menu_take_out(lcd_server_of(session), &session->menu);
	release_inside(&session->menu);
	lcd_release(session, session->menu.previous);
	session->menu.previous = NULL;
	session->menu.hidden = false;
}

void lcd_items_remove(struct lcd_session *session)
{
	if (session->item_count)
		empty_own_menu(session);
}

void lcd_menu_del_item(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_item *item = need(session, words[count - 1]);

	if (!item)
		return;

	bool is_own_menu = item == &session->menu;

	if (!is_own_menu) {
		lcd_menu_take_out(lcd_server_of(session), item);
		release_inside(item);
		release(item);
		session->item_count--;
	}
	if (is_own_menu || !session->item_count)
		empty_own_menu(session);
	lcd_succeed(session);
}

void lcd_menu_set_item(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_item *item = need(session, words[1]);

	if (item) {
		lcd_item_set_options(item, words + 2);
		lcd_succeed(session);
	}
}

void lcd_menu_goto(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_item *item = NULL;

	if (strcmp(words[0], "_quit_") != 0) {
		item = need(session, *words[0] ? words[0] : session->menu.id);
		if (!item)
			return;
		if (count == 2)
			lcd_item_set_link(item, &item->previous, words[1]);
	}
	lcd_menu_go_to(lcd_server_of(session), item);
	lcd_succeed(session);
}

void lcd_menu_set_main(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_menus *menus = &lcd_server_of(session)->menus;
	struct lcd_item *entry = &menus->main;

	if (!*words[0] && session->item_count)
		entry = &session->menu;
	else if (*words[0] && strcmp(words[0], "_main_") != 0)
		entry = need(session, words[0]);
	if (entry) {
		menus->entry = entry;
		lcd_succeed(session);
	}
}
