#include "common/encoding.h"

#include "common/frame.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

/* With no byte-order mark, the zero bytes of the first character give it away. */
static const char *wide_encoding(const uint8_t *bytes, size_t length)
{
	if (length >= 4 && !bytes[2] && !bytes[3])
		return "UTF-32LE";
	if (length >= 4 && !bytes[0] && !bytes[1])
		return "UTF-32BE";
	if (length >= 2 && (!bytes[1] || (bytes[0] == 0xff && bytes[1] == 0xfe)))
		return "UTF-16LE";
	if (length >= 2 && (!bytes[0] || (bytes[0] == 0xfe && bytes[1] == 0xff)))
		return "UTF-16BE";
	return NULL;
}

/* Returns the length of the result, or -1. */
static ptrdiff_t to_utf8(const char *encoding, const void *from, size_t length, char *to,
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

/* No replacement is longer than what it replaces. */
struct variant {
	const char *variant, *plain;
};

static const struct variant line_ends[] = {
	{ "\r\r\n", "\n" }, { "\r\n", "\n" }, { "\r", "\n" }, { "\x1a", "" }, { "\ufeff", "" },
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
	const char *encoding = wide_encoding(bytes, length);
	size_t size = 2 * length + 1;
	char *text = calloc(1, size);
	ptrdiff_t converted = (ptrdiff_t)length;

	if (!text) {
		failure_set(failure, "%s", strerror(ENOMEM));
		return NULL;
	}
	if (encoding)
		converted = to_utf8(encoding, bytes, length, text, size - 1);
	else if (length)
		memcpy(text, bytes, length);
	if (converted < 0 || strlen(text) != (size_t)converted) {
		failure_set(failure, "this is not a text file, or is damaged; save it as UTF-8");
		free(text);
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
