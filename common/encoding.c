#include "common/encoding.h"

#include "common/helpers.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MARK "\ufeff"
#define MARK_CHARACTER 0xfeff
#define ELLIPSIS "..."

struct wide_encoding {
	const char *name;
	size_t width;
	bool is_big_endian;
};

static uint32_t character_at(const struct wide_encoding *encoding, const uint8_t *bytes)
{
	uint32_t character = 0;

	for (size_t i = 0; i < encoding->width; i++)
		character = character << 8 |
			    bytes[encoding->is_big_endian ? i : encoding->width - 1 - i];
	return character;
}

static bool is_latin_text(uint32_t character)
{
	return (character >= ' ' && character <= 0xff) || character == '\t' || character == '\n' ||
	       character == '\r';
}

/* With no byte-order mark, the zero bytes of the first two characters give it away. */
static bool starts_as(const struct wide_encoding *encoding, const uint8_t *bytes, size_t length)
{
	if (length < encoding->width)
		return false;

	uint32_t first = character_at(encoding, bytes);

	return first == MARK_CHARACTER ||
	       (is_latin_text(first) &&
		(length < 2 * encoding->width ||
		 is_latin_text(character_at(encoding, bytes + encoding->width))));
}

const char *encoding_wide_name(const void *bytes, size_t length)
{
	static const struct wide_encoding encodings[] = { { "UTF-32LE", 4, false },
							  { "UTF-32BE", 4, true },
							  { "UTF-16LE", 2, false },
							  { "UTF-16BE", 2, true } };
	const uint8_t *start = bytes;

	if (length < 2 || (start[0] && start[1] && start[0] < 0xfe))
		return NULL; /* as nearly always */
	for (size_t i = 0; i < ARRAY_SIZE(encodings); i++)
		if (starts_as(&encodings[i], start, length))
			return encodings[i].name;
	return NULL;
}

/* Returns the length of the result, or -1. */
static ptrdiff_t convert(const char *encoding, const void *from, size_t length, char *to,
			 size_t size)
{
	iconv_t converter = iconv_open("UTF-8", encoding);
	char *in = (char *)from, *out = to;

	if ((intptr_t)converter == -1)
		return -1;

	size_t result = iconv(converter, &in, &length, &out, &size);

	iconv_close(converter);
	return result == (size_t)-1 ? -1 : out - to;
}

char *encoding_to_utf8(const void *bytes, size_t *length)
{
	const char *encoding = encoding_wide_name(bytes, *length);
	char *text = encoding ? calloc(1, 2 * *length + 1) : NULL;
	ptrdiff_t converted = text ? convert(encoding, bytes, *length, text, 2 * *length) : -1;

	if (converted < 0 || strlen(text) != (size_t)converted) {
		free(text);
		return NULL;
	}

	size_t skipped = encoding_skip_mark(text, converted);

	*length = converted - skipped;
	return memmove(text, text + skipped, *length + 1);
}

size_t encoding_skip_mark(const void *bytes, size_t length)
{
	size_t skipped = 0;

	while (length - skipped >= strlen(MARK) &&
	       memcmp((const char *)bytes + skipped, MARK, strlen(MARK)) == 0)
		skipped += strlen(MARK);
	return skipped;
}

/* No replacement is longer than what it replaces. */
struct variant {
	const char *variant, *plain;
};

static const struct variant line_ends[] = {
	{ "\r\r\n", "\n" }, { "\r\n", "\n" }, { "\r", "\n" }, { "\x1a", "" }, { MARK, "" },
};

static const struct variant punctuation[] = {
	{ "\u200b", "" },   { "\u00a0", " " },	{ "\u202f", " " },  { "\u3000", " " },
	{ "\u201c", "\"" }, { "\u201d", "\"" }, { "\u201e", "\"" }, { "\u2018", "'" },
	{ "\u2019", "'" },  { "\u2212", "-" },
};

static void replace_variants(char *text, const struct variant *table, size_t count)
{
	char *to = text;

	for (const char *from = text; *from;) {
		size_t i = 0;

		while (i < count &&
		       (*from != table[i].variant[0] ||
			strncmp(from, table[i].variant, strlen(table[i].variant)) != 0))
			i++;
		if (i == count) {
			*to++ = *from++;
		} else {
			from += strlen(table[i].variant);
			to = mempcpy(to, table[i].plain, strlen(table[i].plain));
		}
	}
	*to = '\0';
}

char *encoding_normalise(const uint8_t *bytes, size_t length, struct failure *failure)
{
	char *text = encoding_to_utf8(bytes, &length);

	if (!text && length && (encoding_wide_name(bytes, length) || memchr(bytes, 0, length))) {
		failure_set(failure, "this is not a text file, or is damaged; save it as UTF-8");
		return NULL;
	}
	if (!text && !(text = strndup(length ? (const char *)bytes : "", length))) {
		failure_set(failure, "%s", strerror(ENOMEM));
		return NULL;
	}
	replace_variants(text, line_ends, ARRAY_SIZE(line_ends));
	return text;
}

void encoding_simplify_punctuation(char *text)
{
	replace_variants(text, punctuation, ARRAY_SIZE(punctuation));
}

bool encoding_is_utf8(const char *text)
{
	int expected = 0;

	for (const uint8_t *byte = (const uint8_t *)text; *byte; byte++) {
		if (((*byte & 0xc0) == 0x80) != (expected > 0) || *byte > 0xf4)
			return false;
		expected = expected ? expected - 1
				    : (*byte >= 0xc0) + (*byte >= 0xe0) + (*byte >= 0xf0);
	}
	return !expected;
}

size_t encoding_printable_length(const char *bytes, size_t left)
{
	const uint8_t *text = (const uint8_t *)bytes;
	size_t length = *text < 0x80 ? 1 : *text < 0xe0 ? 2 : *text < 0xf0 ? 3 : 4;

	if (*text < ' ' || (*text >= 0x7f && *text < 0xc2) || *text > 0xf4 || length > left)
		return 0;
	for (size_t i = 1; i < length; i++)
		if ((text[i] & 0xc0) != 0x80)
			return 0;
	/* The controls from U+0080, overlong forms, surrogates, and what lies past U+10FFFF. */
	if (length > 1 &&
	    (((*text == 0xc2 || *text == 0xe0) && text[1] < 0xa0) ||
	     (*text == 0xf0 && text[1] < 0x90) || (*text == 0xed && text[1] >= 0xa0) ||
	     (*text == 0xf4 && text[1] >= 0x90)))
		return 0;
	return length;
}

const char *encoding_quote(char *to, size_t size, const char *bytes, size_t length)
{
	size_t used = 0;

	while (used < length) {
		size_t printable = encoding_printable_length(bytes + used, length - used);
		size_t step = printable ? printable : 1;

		if (used + step + sizeof(ELLIPSIS) > size)
			break;
		memcpy(to + used, printable ? bytes + used : "?", step);
		used += step;
	}
	snprintf(to + used, size - used, "%s", used < length ? ELLIPSIS : "");
	return to;
}
