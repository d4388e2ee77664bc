#include "proto/lcdproc/counter.h"

#include "proto/lcdproc/editor.h"

#include <ctype.h>

/* A range that takes more clicks than this gets larger steps too. */
#define MOST_CLICKS 300

static int64_t step_of(const struct lcd_editor *editor)
{
	int64_t step = 1;

	for (int i = 0; i < editor->place; i++)
		step *= 10;
	return step;
}

void lcd_counter_turn(struct lcd_editor *editor, const struct lcd_item *item, bool up,
		      bool goes_round)
{
	lcd_editor_set_number(
		editor, item,
		lcd_item_step(item, lcd_editor_number(editor), step_of(editor), up, goes_round));
}

bool lcd_counter_coarsen(struct lcd_editor *editor, const struct lcd_item *item)
{
	bool was_typed = editor->position > 0;

	if (was_typed || (int64_t)item->max - item->min <= MOST_CLICKS * step_of(editor))
		return false;
	editor->place += 2;
	/* A step of 0 brings a number that was out of range into it. */
	lcd_editor_set_number(editor, item,
			      lcd_item_step(item, lcd_editor_number(editor), 0, true, false));
	return true;
}

void lcd_counter_type(struct lcd_editor *editor, const struct lcd_item *item, char character)
{
	bool is_sign = character == '-' && item->min < 0 && !editor->position;

	if ((!isdigit((unsigned char)character) && !is_sign) ||
	    editor->position >= lcd_editor_width(editor, item))
		return;
	editor->typed[editor->position++] = (unsigned char)character;
	editor->typed[editor->position] = 0;
	editor->place = 0;
}
