#include "proto/lcdproc/decode.h"

#include "common/charset.h"
#include "proto/text/unicode.h"

#include <string.h>
#include <utf8proc.h>

static int add_pieces(struct unicode_reader reader, uint32_t *pieces, int length)
{
	uint32_t character;

	while (length + 2 <= LCD_MAX_LINE && unicode_read(&reader, &character)) {
		bool is_control = character < ' ' || (character >= 0x7f && character < 0xa0);
		int cells = character < 0x100 ? 1 : utf8proc_charwidth((utf8proc_int32_t)character);

		if (cells == 1) {
			pieces[length++] = is_control && character != '\t' ? ' ' : character;
		} else if (cells == 2) {
			pieces[length++] = LCD_PIECE(LCD_PIECE_LEFT_HALF, character);
			pieces[length++] = LCD_PIECE(LCD_PIECE_RIGHT_HALF, character);
		}
	}
	return length;
}

int lcd_decode(struct charset *charset, const char *bytes, uint32_t pieces[LCD_MAX_LINE])
{
	char converted[3 * LCD_MAX_LINE];
	size_t size = strlen(bytes);
	int length = 0;

	if (unicode_is_utf8(bytes, size))
		return add_pieces((struct unicode_reader){ bytes, size }, pieces, 0);
	if (charset) {
		size = charset_to_utf8(charset, bytes, size, converted, sizeof(converted));
		return add_pieces((struct unicode_reader){ converted, size }, pieces, 0);
	}
	/* Given one byte at a time, the reader cannot take two of them for UTF-8. */
	for (size_t i = 0; i < size; i++)
		length = add_pieces((struct unicode_reader){ bytes + i, 1 }, pieces, length);
	return length;
}
