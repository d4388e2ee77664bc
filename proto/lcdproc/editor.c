#include "proto/lcdproc/editor.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#define MAX_ALPHABET 256
#define ADDRESS_SIZE 64

/* An address is edited with all its leading zeroes. */
static const struct address_form {
	int groups, digits, base, max;
	char separator;
} address_forms[] = { { 4, 3, 10, 255, '.' }, { 8, 4, 16, 0xffff, ':' } };

struct alphabet {
	uint32_t characters[MAX_ALPHABET];
	int count;
};

int lcd_editor_length(const struct lcd_editor *editor)
{
	int length = 0;

	while (editor->typed[length])
		length++;
	return length;
}

static void set_typed(struct lcd_editor *editor, const char *text)
{
	for (size_t i = 0; i <= strlen(text); i++)
		editor->typed[i] = (unsigned char)text[i];
}

static void narrow(const uint32_t *pieces, int length, char text[ADDRESS_SIZE])
{
	length = min_int(length, ADDRESS_SIZE - 1);
	for (int i = 0; i < length; i++)
		text[i] = (char)(pieces[i] < 0x80 ? pieces[i] : '?');
	text[length] = 0;
}

/* A group that is missing, or is not a number, counts as 0. */
static void read_address(const char *text, bool v6, int groups[8])
{
	const struct address_form *form = &address_forms[v6];
	uint8_t bytes[8][2];
	bool is_standard = v6 && inet_pton(AF_INET6, text, bytes) == 1;

	for (int i = 0; i < form->groups; i++) {
		const char *separator = strchr(text, form->separator);
		long number = is_standard ? bytes[i][0] << 8 | bytes[i][1]
					  : strtol(text, NULL, form->base);

		groups[i] = (int)earlier(later(number, 0), form->max);
		text = separator ? separator + 1 : "";
	}
}

static void write_address(const int groups[8], bool v6, bool padded, char text[ADDRESS_SIZE])
{
	const struct address_form *form = &address_forms[v6];

	for (int i = 0, length = 0; i < form->groups; i++) {
		if (i)
			text[length++] = form->separator;
		length += snprintf(text + length, ADDRESS_SIZE - length, v6 ? "%0*x" : "%0*d",
				   padded ? form->digits : 1, groups[i]);
	}
}

static void read_typed_address(const struct lcd_editor *editor, bool v6, int groups[8])
{
	char text[ADDRESS_SIZE];

	narrow(editor->typed, lcd_editor_length(editor), text);
	read_address(text, v6, groups);
}

static void set_typed_address(struct lcd_editor *editor, bool v6, const int groups[8])
{
	char text[ADDRESS_SIZE];

	write_address(groups, v6, true, text);
	set_typed(editor, text);
}

static int write_number(const struct lcd_item *item, int number, int digits,
			char text[ADDRESS_SIZE])
{
	return snprintf(text, ADDRESS_SIZE, item->min < 0 ? "%+.*d" : "%.*d", digits, number);
}

int64_t lcd_editor_number(const struct lcd_editor *editor)
{
	char text[ADDRESS_SIZE];

	narrow(editor->typed, lcd_editor_length(editor), text);
	return strtoll(text, NULL, 10);
}

void lcd_editor_set_number(struct lcd_editor *editor, const struct lcd_item *item, int number)
{
	char text[ADDRESS_SIZE];

	write_number(item, number, editor->place + 1, text);
	set_typed(editor, text);
	editor->position = 0;
}

void lcd_editor_start(struct lcd_editor *editor, const struct lcd_item *item)
{
	char text[ADDRESS_SIZE];
	int groups[8] = { 0 };

	memset(editor, 0, sizeof(*editor));
	if (item->type == LCD_NUMERIC) {
		lcd_editor_set_number(editor, item, item->value);
	} else if (item->type == LCD_IP) {
		narrow(item->string.pieces, item->string.length, text);
		read_address(text, item->v6, groups);
		set_typed_address(editor, item->v6, groups);
	} else if (item->type == LCD_ALPHA) {
		for (int i = 0, length = 0; i < item->string.length && length < item->max; i++)
			if (LCD_PIECE_KIND(item->string.pieces[i]) != LCD_PIECE_RIGHT_HALF)
				editor->typed[length++] = LCD_PIECE_VALUE(item->string.pieces[i]);
	}
}

int lcd_editor_width(const struct lcd_editor *editor, const struct lcd_item *item)
{
	char text[ADDRESS_SIZE];

	if (item->type == LCD_NUMERIC)
		return max_int(write_number(item, item->min, 1, text),
			       write_number(item, item->max, 1, text));
	return item->type == LCD_ALPHA ? item->max : lcd_editor_length(editor);
}

bool lcd_editor_move(struct lcd_editor *editor, const struct lcd_item *item, bool right)
{
	int step = right ? 1 : -1, position = editor->position + step;

	if (position < 0 || (right && (!editor->typed[editor->position] ||
				       position >= lcd_editor_width(editor, item))))
		return false;
	if (item->type == LCD_IP && !isxdigit((int)editor->typed[position]))
		position += step;
	editor->position = position;
	return true;
}

static int index_in(const struct alphabet *alphabet, uint32_t character)
{
	for (int i = 0; i < alphabet->count; i++)
		if (alphabet->characters[i] == character)
			return i;
	return -1;
}

static void allow(struct alphabet *alphabet, uint32_t first, uint32_t last)
{
	for (uint32_t each = first; each <= last; each++)
		if (alphabet->count < MAX_ALPHABET && index_in(alphabet, each) < 0)
			alphabet->characters[alphabet->count++] = each;
}

/* The characters that are allowed at the cursor. Choosing 0 cuts the value off there. */
static struct alphabet alphabet_of(const struct lcd_editor *editor, const struct lcd_item *item)
{
	struct alphabet alphabet = { 0 };

	if (item->type == LCD_NUMERIC && item->min < 0 && editor->position == 0)
		return (struct alphabet){ { '+', '-' }, 2 };
	allow(&alphabet, 0, 0);
	if (editor->position >= lcd_editor_width(editor, item))
		return alphabet;
	if (item->type == LCD_ALPHA && item->allow_caps)
		allow(&alphabet, 'A', 'Z');
	if (item->type == LCD_ALPHA && item->allow_noncaps)
		allow(&alphabet, 'a', 'z');
	if (item->allow_numbers)
		allow(&alphabet, '0', '9');
	if (item->v6)
		allow(&alphabet, 'a', 'f');
	for (int i = 0; i < min_int(item->extra.length, MAX_ALPHABET); i++)
		allow(&alphabet, LCD_PIECE_VALUE(item->extra.pieces[i]),
		      LCD_PIECE_VALUE(item->extra.pieces[i]));
	return alphabet;
}

/* Steps the digit at the cursor with a carry. Past its largest value, a group goes to 0. */
static void spin_address(struct lcd_editor *editor, bool v6, bool up)
{
	const struct address_form *form = &address_forms[v6];
	int groups[8] = { 0 }, *group = &groups[editor->position / (form->digits + 1)];
	int worth = 1;

	for (int i = editor->position % (form->digits + 1) + 1; i < form->digits; i++)
		worth *= form->base;
	read_typed_address(editor, v6, groups);
	*group += up ? worth : -worth;
	*group = *group > form->max ? 0 : *group < 0 ? form->max : *group;
	set_typed_address(editor, v6, groups);
}

void lcd_editor_spin(struct lcd_editor *editor, const struct lcd_item *item, bool up)
{
	if (item->type == LCD_IP) {
		spin_address(editor, item->v6, up);
		return;
	}

	struct alphabet alphabet = alphabet_of(editor, item);
	int index = index_in(&alphabet, editor->typed[editor->position]);

	index = index < 0 ? 0 : (index + (up ? 1 : alphabet.count - 1)) % alphabet.count;
	editor->typed[editor->position] = alphabet.characters[index];
}

void lcd_editor_type(struct lcd_editor *editor, const struct lcd_item *item, char character)
{
	struct alphabet alphabet = alphabet_of(editor, item);
	int typed = (unsigned char)character;

	if (item->type == LCD_IP)
		typed = tolower(typed);
	if (index_in(&alphabet, typed) < 0)
		return;
	editor->typed[editor->position] = typed;
	lcd_editor_move(editor, item, true);
}

static bool number_result(struct lcd_editor *editor, const struct lcd_item *item, char *result)
{
	char text[ADDRESS_SIZE], *end;

	narrow(editor->typed, lcd_editor_length(editor), text);

	long long number = strtoll(text, &end, 10);

	snprintf(result, LCD_TYPED_SIZE, "%lld", number);
	if (end != text && number >= item->min && number <= item->max)
		return true;
	snprintf(editor->complaint, sizeof(editor->complaint), "Only %d to %d", item->min,
		 item->max);
	return false;
}

static bool alpha_result(struct lcd_editor *editor, const struct lcd_item *item, char *result)
{
	for (const uint32_t *each = editor->typed; *each; each++)
		result += utf8proc_encode_char((utf8proc_int32_t)*each, (uint8_t *)result);
	*result = 0;
	if (lcd_editor_length(editor) >= item->min)
		return true;
	snprintf(editor->complaint, sizeof(editor->complaint), "At least %d long", item->min);
	return false;
}

static bool address_result(struct lcd_editor *editor, const struct lcd_item *item, char *result)
{
	char typed[ADDRESS_SIZE];
	int groups[8] = { 0 };

	narrow(editor->typed, lcd_editor_length(editor), typed);
	read_address(typed, item->v6, groups);
	/* A keypad can type a group such as 300. read_address() clamps it, so the texts differ. */
	write_address(groups, item->v6, true, result);
	if (strcmp(typed, result) != 0) {
		snprintf(editor->complaint, sizeof(editor->complaint), "Only 0 to 255");
		return false;
	}
	write_address(groups, item->v6, false, result);
	return true;
}

bool lcd_editor_result(struct lcd_editor *editor, const struct lcd_item *item,
		       char result[LCD_TYPED_SIZE])
{
	if (item->type == LCD_NUMERIC)
		return number_result(editor, item, result);
	return item->type == LCD_ALPHA ? alpha_result(editor, item, result)
				       : address_result(editor, item, result);
}
