#include "tools/glcdctl/shared/words.h"

#include "tools/glcdctl/shared/subcommand.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

/* "-5 °C" and "-> next" are text. */
static bool is_option(const char *argument)
{
	if (argument[0] != '-')
		return false;
	if (argument[1] == '-')
		return !argument[2] || isalpha((unsigned char)argument[2]);
	return isalpha((unsigned char)argument[1]);
}

bool words_read_option(int argc, char **argv, const char *name, const char **value)
{
	const struct option options[] = { { name, required_argument, NULL, name[0] }, { 0 } };
	const char letters[] = { '+', name[0], ':', '\0' };

	for (int next = 1; next < argc; next = optind) {
		if (!is_option(argv[next])) {
			optind = next;
			return true;
		}

		int option = getopt_long(argc, argv, letters, options, NULL);

		if (option != name[0])
			return option == -1;
		*value = optarg;
	}
	optind = argc;
	return true;
}

static void add(struct words *text, const char *string)
{
	for (; *string && text->length < sizeof(text->bytes); string++)
		text->bytes[text->length++] = *string;
	text->cut |= *string != '\0';
}

/* As Windows saves "Unicode" text, with a byte-order mark. */
static bool is_utf16(const struct words *text)
{
	return text->length >= 2 &&
	       (!memcmp(text->bytes, "\xff\xfe", 2) || !memcmp(text->bytes, "\xfe\xff", 2));
}

static bool convert_utf16(struct words *text)
{
	struct words wide = *text;
	iconv_t converter = iconv_open("UTF-8", "UTF-16");
	char *in = wide.bytes, *out = text->bytes;
	size_t room = sizeof(text->bytes);
	int error = (intptr_t)converter == -1 ? errno : 0;

	if (!error) {
		if (iconv(converter, &in, &wide.length, &out, &room) == (size_t)-1)
			error = errno;
		iconv_close(converter);
	}
	text->length = out - text->bytes;
	text->cut |= error == E2BIG;
	if (!error || text->cut)
		return true;
	complain("standard input starts as UTF-16, but cannot be read as that; save it as UTF-8");
	return false;
}

bool words_read(struct words *text, int count, char **arguments)
{
	for (int i = 0; i < count; i++) {
		add(text, i ? " " : "");
		add(text, arguments[i]);
	}
	if (count)
		return true;
	text->length = fread(text->bytes, 1, sizeof(text->bytes), stdin);
	text->cut = text->length == sizeof(text->bytes) && getchar() != EOF;
	if (!ferror(stdin))
		return !is_utf16(text) || convert_utf16(text);
	complain("cannot read standard input: %s", strerror(errno));
	return false;
}
