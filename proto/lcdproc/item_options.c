/* The options of menu items. A bad one gets its own `huh?`, and the others are still set. */
#include "proto/lcdproc/editor.h"
#include "proto/lcdproc/handlers.h"

#include <limits.h>
#include <string.h>

#define OF(type) (1 << (type))
#define OF_ALL (OF(LCD_MENU + 1) - 1)
#define OF_NUMBERS (OF(LCD_SLIDER) | OF(LCD_NUMERIC))
#define AT(field) offsetof(struct lcd_item, field)

static const struct option {
	const char *name;
	unsigned types;
	enum { TEXT, SWITCH, NUMBER, LENGTH, TICK, LINK, RESULT } kind;
	size_t offset;
} options[] = {
	{ "-text", OF_ALL, TEXT, AT(text) },
	{ "-is_hidden", OF_ALL, SWITCH, AT(hidden) },
	{ "-prev", OF_ALL, LINK, AT(previous) },
	{ "-parent", OF(LCD_MENU), LINK, AT(previous) },
	{ "-next", OF_ALL, LINK, AT(next) },
	{ "-menu_result", OF(LCD_ACTION), RESULT, AT(next) },
	{ "-value", OF(LCD_CHECKBOX), TICK, AT(value) },
	{ "-value", OF(LCD_RING) | OF_NUMBERS, NUMBER, AT(value) },
	{ "-value", OF(LCD_ALPHA) | OF(LCD_IP), TEXT, AT(string) },
	{ "-allow_gray", OF(LCD_CHECKBOX), SWITCH, AT(allow_gray) },
	{ "-strings", OF(LCD_RING), TEXT, AT(string) },
	{ "-minvalue", OF_NUMBERS, NUMBER, AT(min) },
	{ "-maxvalue", OF_NUMBERS, NUMBER, AT(max) },
	{ "-stepsize", OF(LCD_SLIDER), NUMBER, AT(step) },
	{ "-mintext", OF(LCD_SLIDER), TEXT, AT(ends[0]) },
	{ "-maxtext", OF(LCD_SLIDER), TEXT, AT(ends[1]) },
	{ "-minlength", OF(LCD_ALPHA), NUMBER, AT(min) },
	{ "-maxlength", OF(LCD_ALPHA), LENGTH, AT(max) },
	{ "-password_char", OF(LCD_ALPHA), TEXT, AT(password) },
	{ "-allow_caps", OF(LCD_ALPHA), SWITCH, AT(allow_caps) },
	{ "-allow_noncaps", OF(LCD_ALPHA), SWITCH, AT(allow_noncaps) },
	{ "-allow_numbers", OF(LCD_ALPHA), SWITCH, AT(allow_numbers) },
	{ "-allowed_extra", OF(LCD_ALPHA), TEXT, AT(extra) },
	{ "-v6", OF(LCD_IP), SWITCH, AT(v6) },
};

static const char *const special_links[] = { "_none_", "_close_", "_quit_", NULL };

bool lcd_item_set_link(struct lcd_item *item, char **link, const char *id)
{
	struct lcd_session *session = item->owner;
	char *copy = NULL;

	if (lcd_choice(id, special_links) < 0 && !lcd_item_find(&session->menu, id))
		lcd_fail(session, "this client has no menu item \"%.40s\" to go to", id);
	else if (item->type == LCD_MENU && link == &item->next)
		lcd_fail(session, "a menu has no -next");
	else if (*link && strcmp(*link, id) == 0)
		return true;
	else
		copy = lcd_allocate_named(session, 0, id);
	if (copy) {
		lcd_release(session, *link);
		*link = copy;
	}
	return copy != NULL;
}

/* Returns NULL, or what the value should have been. */
static const char *set(struct lcd_item *item, const struct option *option, const char *value,
		       bool *changed)
{
	static const char *const switches[] = { "false", "true", NULL };
	static const char *const ticks[] = { "off", "on", "gray", NULL };
	static const char *const results[] = { "none", "close", "quit", NULL };
	void *field = (char *)item + option->offset;
	int64_t number;

	switch (option->kind) {
	case TEXT:
		lcd_text_set(item->owner, field, value, field == &item->string ? changed : NULL);
		return NULL;
	case LINK:
		lcd_item_set_link(item, field, value);
		return NULL;
	case RESULT:
		number = lcd_choice(value, results);
		if (number >= 0)
			lcd_item_set_link(item, field, special_links[number]);
		return number >= 0 ? NULL : "none, close or quit";
	case SWITCH:
		number = lcd_choice(value, switches);
		if (number < 0)
			return "true or false";
		*changed |= *(bool *)field != number;
		*(bool *)field = number;
		return NULL;
	case TICK:
		number = lcd_choice(value, ticks);
		if (number < 0)
			return "off, on or gray";
		break;
	case LENGTH:
		if (!lcd_whole_number(value, &number) || number < 0 || number > LCD_MAX_TYPED)
			return "a number from 0 to 1000";
		break;
	default:
		if (!lcd_whole_number(value, &number) || number < INT_MIN || number > INT_MAX)
			return "a whole number of 32 bits";
	}
	*changed |= *(int *)field != number;
	*(int *)field = (int)number;
	return NULL;
}

static const struct option *find(const struct lcd_item *item, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(options); i++)
		if (options[i].types & OF(item->type) && strcmp(options[i].name, name) == 0)
			return &options[i];
	return NULL;
}

void lcd_item_set_options(struct lcd_item *item, const char *const *words)
{
	struct lcd_menus *menus = &lcd_server_of(item->owner)->menus;
	bool changed = false;

	for (; *words; words++) {
		const struct option *option = find(item, *words);

		if (!option) {
			lcd_fail(item->owner, "this item has no option \"%.40s\"", *words);
		} else if (!words[1]) {
			lcd_fail(item->owner, "%s needs a value", option->name);
		} else {
			const char *wanted = set(item, option, *++words, &changed);

			if (wanted)
				lcd_fail(item->owner, "%s takes %s", option->name, wanted);
		}
	}
	/* Clamp after all the options, since -value may come before -minvalue and -maxvalue. */
	if (item->type == LCD_SLIDER)
		item->value = clamp_int(item->value, item->min, item->max);
	else if (item->type == LCD_RING)
		item->value = max_int(item->value, 0) % lcd_item_choices(item);
	item->owner->has_changed |= changed;
	if (changed && menus->active == item)
		lcd_editor_start(&menus->editor, item);
}
