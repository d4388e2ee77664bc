#include "tests/support/capture.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void require_failed(const char *file, int line, const char *what)
{
	fflush(stdout);
	fprintf(stderr, "%s:%d: %s\n", file, line, what);
	abort();
}

void capture_add(struct capture *capture, const void *bytes, size_t length)
{
	if (capture->length + length >= capture->capacity) {
		capture->capacity = 2 * (capture->length + length) + 64;
		capture->bytes = realloc(capture->bytes, capture->capacity);
		require(capture->bytes, "out of memory");
	}
	if (length)
		memcpy(capture->bytes + capture->length, bytes, length);
	capture->length += length;
	capture->bytes[capture->length] = 0;
}

void capture_printf(struct capture *capture, const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	int length = vasprintf(&text, format, arguments);
	va_end(arguments);
	require(length >= 0, "out of memory");
	capture_add(capture, text, length);
	free(text);
}

bool capture_file(struct capture *capture, const char *path)
{
	FILE *file = fopen(path, "rb");
	char block[4096];

	if (!file)
		return false;
	while (!feof(file) && !ferror(file))
		capture_add(capture, block, fread(block, 1, sizeof(block), file));

	bool complete = !ferror(file);

	return fclose(file) == 0 && complete;
}

bool capture_save(const struct capture *capture, const char *path)
{
	FILE *file = fopen(path, "wb");

	if (!file)
		return false;

	bool complete = fwrite(capture_text(capture), 1, capture->length, file) == capture->length;

	return fclose(file) == 0 && complete;
}

void capture_clear(struct capture *capture)
{
	capture->length = 0;
	if (capture->bytes)
		capture->bytes[0] = 0;
}

void capture_finish(struct capture *capture)
{
	free(capture->bytes);
	*capture = (struct capture){ 0 };
}

const char *capture_text(const struct capture *capture)
{
	return capture->bytes ? (const char *)capture->bytes : "";
}

bool capture_equal(const struct capture *a, const struct capture *b)
{
	return a->length == b->length && memcmp(capture_text(a), capture_text(b), a->length) == 0;
}
