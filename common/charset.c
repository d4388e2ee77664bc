#include "common/charset.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct charset {
	iconv_t converter;
};

size_t charset_to_utf8(struct charset *charset, const char *bytes, size_t length, char *out,
		       size_t size)
{
	static const char replacement[] = "\ufffd";
	char *in = (char *)bytes, *next = out;

	for (;;) {
		bool is_bad = iconv(charset->converter, &in, &length, &next, &size) == (size_t)-1 &&
			      errno != E2BIG;

		/* Hebrew and Vietnamese hold a letter back, in case an accent follows. */
		iconv(charset->converter, NULL, NULL, &next, &size);
		if (!is_bad || !length || size < strlen(replacement))
			return next - out;
		next = mempcpy(next, replacement, strlen(replacement));
		size -= strlen(replacement);
		in++;
		length--;
	}
}

static bool keeps_ascii(struct charset *charset)
{
	static const char sample[] = "Az 09.";
	char result[sizeof(sample)] = "";

	charset_to_utf8(charset, sample, strlen(sample), result, strlen(sample));
	return strcmp(result, sample) == 0;
}

struct charset *charset_open(const char *name, struct failure *failure)
{
	struct charset *charset = malloc(sizeof(*charset));

	if (!charset) {
		failure_set(failure, "out of memory");
		return NULL;
	}
	charset->converter = iconv_open("UTF-8", name);
	if ((intptr_t)charset->converter == -1) {
		failure_set(failure, "there is no character set \"%s\"; iconv -l lists them", name);
		free(charset);
		return NULL;
	}
	if (keeps_ascii(charset))
		return charset;
	failure_set(failure,
		    "commands cannot be sent in %s; name a set that includes ASCII, "
		    "such as cp1251",
		    name);
	charset_close(charset);
	return NULL;
}

void charset_close(struct charset *charset)
{
	if (charset)
		iconv_close(charset->converter);
	free(charset);
}
