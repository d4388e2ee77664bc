#include "daemon/api/json_writer.h"

#include <string.h>
#include <utf8proc.h>

#define REPLACEMENT_CHARACTER 0xfffd
#define LONGEST_ESCAPE 6

/* A NUL would end the string for many readers, cJSON among them. */
static char *put_character(char *to, uint32_t character)
{
	static const char letters[] = { ['\b'] = 'b', ['\t'] = 't', ['\n'] = 'n', ['\f'] = 'f',
					['\r'] = 'r', ['"'] = '"',  ['\\'] = '\\' };

	if (character < sizeof(letters) && letters[character]) {
		*to++ = '\\';
		*to++ = letters[character];
	} else if (character && character < ' ') {
		to = mempcpy(to, "\\u00", 4);
		*to++ = (char)('0' + character / 16);
		*to++ = "0123456789abcdef"[character % 16];
	} else {
		to += utf8proc_encode_char(character ? (int32_t)character : REPLACEMENT_CHARACTER,
					   (uint8_t *)to);
	}
	return to;
}

static char *put_characters(char *to, const uint32_t *characters, int count)
{
	for (int i = 0; i < count; i++)
		to = put_character(to, characters[i]);
	return to;
}

bool json_add_piece(struct evbuffer *out, struct utf8_decoder *decoder, const char *bytes,
		    size_t length, bool is_last)
{
	char text[4096], *to = text;
	uint32_t characters[UTF8_MAX_BYTES];

	for (size_t i = 0; i < length; i++) {
		uint8_t byte = bytes[i];

		if (byte >= 0x80 || decoder->count)
			to = put_characters(to, characters, utf8_decode(decoder, byte, characters));
		else if (byte < ' ' || byte == '"' || byte == '\\')
			to = put_character(to, byte);
		else
			*to++ = (char)byte;
		if (text + sizeof(text) - to < 2 * UTF8_MAX_BYTES * LONGEST_ESCAPE) {
			if (evbuffer_add(out, text, to - text) < 0)
				return false;
			to = text;
		}
	}
	if (is_last)
		to = put_characters(to, characters, utf8_flush(decoder, characters));
	return evbuffer_add(out, text, to - text) == 0;
}

bool json_add_string(struct evbuffer *out, const char *before, const char *text)
{
	return evbuffer_add_printf(out, "%s\"", before) > 0 &&
	       json_add_piece(out, &(struct utf8_decoder){ 0 }, text, strlen(text), true) &&
	       evbuffer_add(out, "\"", 1) == 0;
}
