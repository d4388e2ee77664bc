#include "tools/glcdctl/shared/words.h"

#include "common/encoding.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BYTES_THAT_TELL_THE_ENCODING 8

/* "-5 °C" and "-> next" are text. */
static bool is_option(const char *argument)
{
	if (argument[0] != '-')
		return false;
	if (argument[1] == '-')
		return !argument[2] || isalpha((unsigned char)argument[2]);
	return isalpha((unsigned char)argument[1]);
}

int words_next_option(int argc, char **argv, const char *letters, const struct option *options)
{
	int next = optind ? optind : 1;

	if (next < argc && is_option(argv[next]))
		return getopt_long(argc, argv, letters, options, NULL);
	optind = next;
	return -1;
}

static void add(struct words *text, const char *string)
{
	for (; *string && text->length < sizeof(text->bytes); string++)
		text->bytes[text->length++] = *string;
	text->cut |= *string != '\0';
}

/* Adds to `text` until it has `wanted` bytes. A line's end also ends a wait for a typed command. */
static bool read_input(struct words *text, size_t wanted, bool stops_at_line_end)
{
	while (text->length < wanted &&
	       !(stops_at_line_end && memchr(text->bytes, '\n', text->length))) {
		ssize_t got = read(STDIN_FILENO, text->bytes + text->length, wanted - text->length);

		if (got < 0) {
			complain("cannot read standard input: %s", strerror(errno));
			return false;
		}
		if (!got)
			break;
		text->length += got;
	}
	return true;
}

bool words_read(struct words *text, int count, char **arguments)
{
	for (int i = 0; i < count; i++) {
		add(text, i ? " " : "");
		add(text, arguments[i]);
	}
	if (count)
		return true;
	if (!read_input(text, sizeof(text->bytes), false))
		return false;
	text->cut = text->length == sizeof(text->bytes) && getchar() != EOF;
	return true;
}

bool words_read_start(struct words *text)
{
	return read_input(text, BYTES_THAT_TELL_THE_ENCODING, true);
}

bool words_decode(struct words *text)
{
	const char *encoding = encoding_wide_name(text->bytes, text->length);
	char *decoded = encoding_to_utf8(text->bytes, &text->length);

	if (decoded) {
		text->length = 0;
		add(text, decoded);
	} else if (encoding) {
		complain(
			"standard input starts as %s, but cannot be read as that; save it as UTF-8",
			encoding);
		return false;
	}
	free(decoded);
	return true;
}
