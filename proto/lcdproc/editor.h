/* Changing a numeric, alpha or ip item, one character at a time. */
#ifndef GLCDD_PROTO_LCDPROC_EDITOR_H
#define GLCDD_PROTO_LCDPROC_EDITOR_H

#include "proto/lcdproc/item.h"

/* The longest value in UTF-8, with its NUL. */
#define LCD_TYPED_SIZE (4 * LCD_MAX_TYPED + 1)

static inline bool lcd_is_typed(const struct lcd_item *item)
{
	return item->type == LCD_NUMERIC || item->type == LCD_ALPHA || item->type == LCD_IP;
}

/* Loads the item's value, with the cursor at its start. Other types leave the editor empty. */
void lcd_editor_start(struct lcd_editor *editor, const struct lcd_item *item);
int lcd_editor_length(const struct lcd_editor *editor);
/* For a numeric item. Setting pads with zeroes up to editor->place, and rewinds the cursor. */
int64_t lcd_editor_number(const struct lcd_editor *editor);
void lcd_editor_set_number(struct lcd_editor *editor, const struct lcd_item *item, int number);
/* The most characters that the value can have. */
int lcd_editor_width(const struct lcd_editor *editor, const struct lcd_item *item);
/* Moves the cursor. False if it is at that end already. */
bool lcd_editor_move(struct lcd_editor *editor, const struct lcd_item *item, bool right);
/* Changes the character at the cursor to the next allowed one, or to the one before. */
void lcd_editor_spin(struct lcd_editor *editor, const struct lcd_item *item, bool up);
/* Puts the character at the cursor and moves on, if it is allowed there. */
void lcd_editor_type(struct lcd_editor *editor, const struct lcd_item *item, char character);
/* Writes the value for the client. If it is not allowed, sets editor->complaint and fails. */
bool lcd_editor_result(struct lcd_editor *editor, const struct lcd_item *item,
		       char result[LCD_TYPED_SIZE]);

#endif
