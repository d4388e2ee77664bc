/* The open menu: a heading, and under it a list or one item's value. */
#include "proto/lcdproc/editor.h"
#include "proto/lcdproc/keyset.h"
#include "proto/lcdproc/layout.h"

#include <stdio.h>

#define MAX_SHORT_TEXT 48
#define CHECKBOX_CELLS 2
#define LEAST_SLIDER 4
#define MOST_ROW_SLIDER 10

struct short_text {
	uint32_t pieces[MAX_SHORT_TEXT];
};

static struct lcd_text widen(struct short_text *room, const char *ascii)
{
	int length = 0;

	for (; ascii[length] && length < MAX_SHORT_TEXT; length++)
		room->pieces[length] = (unsigned char)ascii[length];
	return (struct lcd_text){ room->pieces, length };
}

static struct lcd_text number_text(struct short_text *room, int number)
{
	char ascii[MAX_SHORT_TEXT];

	snprintf(ascii, sizeof(ascii), "%d", number);
	return widen(room, ascii);
}

/* Text that does not fit moves if it is highlighted, and else ends in dots. */
static void put_label(struct lcd_pen pen, struct rect row, struct lcd_text text)
{
	if (pen.flags & LCD_INVERSE || text.length <= row.width) {
		lcd_put_scroller(pen, row, text, LCD_LABEL_MOTION, 0);
	} else if (row.width > 0) {
		lcd_put_text(pen, row.x, row.y, (struct lcd_text){ text.pieces, row.width });
		lcd_put_icon(pen, row.x + row.width - 1, row.y, LCD_ELLIPSIS);
	}
}

static void put_centred(struct lcd_pen pen, int y, struct lcd_text text)
{
	int width = min_int(text.length, pen.clip.width);

	lcd_put_scroller(pen, (struct rect){ (pen.clip.width - width) / 2, y, width, 1 }, text,
			 LCD_LABEL_MOTION, 0);
}

/* Striped, since a dark bar would merge with the highlight of the first row. */
static void put_heading(struct lcd_pen pen, struct lcd_text text)
{
	int columns = pen.clip.width, width = min_int(text.length, columns);

	lcd_put_row(pen, 0, 0, columns, LCD_PIECE(LCD_PIECE_STRIPES, 0));
	if (width)
		lcd_put_row(pen, (columns - width) / 2 - 1, 0, width + 2, ' ');
	put_centred(pen, 0, text);
}

static void put_slider(struct lcd_pen pen, struct rect row, const struct lcd_item *item)
{
	lcd_put_range(pen, row, LCD_PIECE_SLIDER, (int64_t)item->value - item->min,
		      (int64_t)item->max - item->min);
}

static struct lcd_text value_text(const struct lcd_item *item, struct short_text *room)
{
	struct lcd_text text = item->string;

	if (item->type == LCD_RING)
		return lcd_ring_choice(item);
	if (item->type == LCD_SLIDER || item->type == LCD_NUMERIC)
		return number_text(room, item->value);
	if (item->type == LCD_ALPHA)
		text.length = min_int(text.length, item->max);
	if (!item->password.length)
		return text;
	for (int i = 0; i < MAX_SHORT_TEXT; i++)
		room->pieces[i] = item->password.pieces[0];
	return (struct lcd_text){ room->pieces, min_int(text.length, MAX_SHORT_TEXT) };
}

/* Puts the item's value at the right of the row, and returns how many cells it took. */
static int put_value(struct lcd_pen pen, struct rect row, const struct lcd_item *item)
{
	struct short_text room;
	struct lcd_text text = value_text(item, &room);
	int end = row.x + row.width;

	if (item->type == LCD_MENU) {
		lcd_put_icon(pen, end - 1, row.y, LCD_SELECTOR_AT_LEFT);
		return 1;
	}
	if (item->type == LCD_CHECKBOX) {
		lcd_put_wide_icon(pen, end - CHECKBOX_CELLS, row.y,
				  LCD_MENU_CHECKBOX + item->value);
		return CHECKBOX_CELLS;
	}

	int spare = row.width - item->text.length - 1;
	int width = min_int(text.length, max_int(spare, row.width / 2));

	put_label(pen, (struct rect){ end - width, row.y, width, 1 }, text);
	if (item->type == LCD_SLIDER) {
		/* Leave room for the widest value, so that the slider stays in place. */
		int digits = max_int(number_text(&room, item->min).length,
				     number_text(&room, item->max).length);
		int cells = min_int(spare - digits - 1, MOST_ROW_SLIDER);

		if (cells >= LEAST_SLIDER)
			put_slider(pen, (struct rect){ end - digits - 1 - cells, row.y, cells, 1 },
				   item);
	}
	return width;
}

/* An `item` of NULL is the Back row. */
static void put_list_row(struct lcd_pen pen, int y, const struct lcd_item *item, bool highlighted)
{
	struct rect row = { 1, y, pen.clip.width - 2, 1 };

	if (highlighted) {
		pen.flags = LCD_INVERSE;
		lcd_put_row(pen, 0, y, pen.clip.width, ' ');
	}
	if (!item) {
		lcd_put_icon(pen, row.x, y, LCD_ARROW_LEFT);
		lcd_put_text(pen, row.x + 2, y, LCD_LITERAL("Back"));
		return;
	}

	int taken = put_value(pen, row, item);

	row.width -= taken ? taken + 1 : 0;
	put_label(pen, row, item->text);
}

static void put_arrow(struct lcd_pen pen, int y, enum lcd_icon icon)
{
	struct lcd_cell *cell = lcd_cell_at(pen, pen.clip.width - 1, y);

	cell->piece = LCD_PIECE(LCD_PIECE_ICON, icon);
}

static void put_list(struct lcd_pen pen, struct lcd_server *server, int top)
{
	struct lcd_menus *menus = &server->menus;
	const struct lcd_item *menu = menus->active, *chosen = lcd_item_highlighted(menu), *item;
	int rows = pen.clip.height - top, count = 0, chosen_row = -1;

	for (item = NULL; (item = lcd_item_beside(menu, item, true)); count++)
		if (item == chosen)
			chosen_row = count;
	if (!chosen)
		chosen_row = count;
	count += !chosen || !lcd_has_escape(server);
	menus->first_row = clamp_int(min_int(menus->first_row, max_int(count - rows, 0)),
				     chosen_row - rows + 1, chosen_row);
	for (int i = 0; i < min_int(count, menus->first_row + rows); i++) {
		item = lcd_item_beside(menu, item, true);
		if (i >= menus->first_row)
			put_list_row(pen, top + i - menus->first_row, item, i == chosen_row);
	}
	if (menus->first_row > 0)
		put_arrow(pen, top, LCD_SPIN_UP);
	if (menus->first_row + rows < count)
		put_arrow(pen, pen.clip.height - 1, LCD_SPIN_DOWN);
}

static void put_slider_view(struct lcd_pen pen, const struct lcd_item *item, int y)
{
	struct short_text room;
	struct lcd_text number = number_text(&room, item->value);
	struct rect row = { 0, y, pen.clip.width, 1 };
	int left = item->ends[0].length, right = item->ends[1].length;

	if (y + 1 < pen.clip.height) {
		put_centred(pen, y + 1, number);
	} else {
		row.width -= number.length + 1;
		lcd_put_text(pen, row.width + 1, y, number);
	}
	if (left + right + 2 + LEAST_SLIDER <= row.width) {
		lcd_put_text(pen, 0, y, item->ends[0]);
		lcd_put_text(pen, row.width - right, y, item->ends[1]);
		row = (struct rect){ left + 1, y, row.width - left - right - 2, 1 };
	}
	put_slider(pen, row, item);
}

static void put_editor(struct lcd_pen pen, const struct lcd_server *server, int y)
{
	const struct lcd_editor *editor = &server->menus.editor;
	const struct lcd_item *item = server->menus.active;
	int length = lcd_editor_length(editor), columns = pen.clip.width;
	int indent = max_int(columns - max_int(lcd_editor_width(editor, item), length), 0) / 2;
	int position = lcd_is_counted(server, item) ? max_int(length - 1 - editor->place, 0)
						    : editor->position;
	int x = min_int(indent, columns - 1 - position), cursor = x + position;
	int below = y + 1 < pen.clip.height ? y + 1 : 0;
	struct short_text room;

	if (item->password.length)
		lcd_put_row(pen, x, y, length, item->password.pieces[0]);
	else
		lcd_put_text(pen, x, y, (struct lcd_text){ editor->typed, length });
	/* The character at the cursor shows even in a password, or it could not be chosen. */
	*lcd_cell_at(pen, cursor, y) = (struct lcd_cell){ .piece = editor->typed[position],
							  .flags = y > 1 ? 0 : LCD_INVERSE };
	if (y > 1) {
		lcd_put_icon(pen, cursor, y - 1, LCD_SPIN_UP);
		lcd_put_icon(pen, cursor, below, LCD_SPIN_DOWN);
	}
	if (*editor->complaint) {
		lcd_put_row(pen, 0, below, columns, ' ');
		put_centred(pen, below, widen(&room, editor->complaint));
	}
}

void lcd_lay_out_menu(struct lcd_pen pen, struct lcd_server *server)
{
	const struct lcd_item *item = server->menus.active;
	int rows = pen.clip.height, middle = rows / 2;

	if (rows > 1)
		put_heading(pen, item->text);
	if (item->type == LCD_MENU)
		put_list(pen, server, rows > 1);
	else if (item->type == LCD_SLIDER)
		put_slider_view(pen, item, middle);
	else if (lcd_is_typed(item))
		put_editor(pen, server, middle);
	else
		put_list_row(pen, middle, item, true);
}
