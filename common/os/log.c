#include "common/os/log.h"

#include "common/clock.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <syslog.h>
#include <unistd.h>

#define MAX_LINE 1024
#define BURST_LINES 10
#define BURST_NS (10 * NS_PER_S)

const char *log_program = "glcdd";

static struct {
	int64_t burst_ends;
	int burst_lines;
	uint64_t suppressed, reported;
} limit;

/* How many bytes at `text` make one printable character; 0 if they make none. */
static size_t printable_length(const unsigned char *text)
{
	size_t length = *text < 0x80 ? 1 : *text < 0xe0 ? 2 : *text < 0xf0 ? 3 : 4;
	bool c0 = *text < 0x20 || *text == 0x7f;
	bool c1 = *text == 0xc2 && text[1] < 0xa0;

	if (c0 || c1 || (*text >= 0x80 && *text < 0xc2) || *text > 0xf4)
		return 0;
	for (size_t i = 1; i < length; i++)
		if ((text[i] & 0xc0) != 0x80)
			return 0;
	return length;
}

void log_escape(char *to, size_t size, const char *text)
{
	const unsigned char *from = (const unsigned char *)text;
	size_t used = 0;

	while (*from && used + sizeof("\\xHH") <= size) {
		size_t length = printable_length(from);

		if (length) {
			memcpy(to + used, from, length);
			used += length;
			from += length;
		} else {
			used += snprintf(to + used, size - used, "\\x%02x", *from++);
		}
	}
	to[used] = '\0';
}

/* A child of a service inherits JOURNAL_STREAM even when its own output goes elsewhere. */
static bool logging_to_journal(void)
{
	const char *stream = getenv("JOURNAL_STREAM");
	struct stat status;
	char ours[48];

	if (!stream || fstat(STDERR_FILENO, &status) < 0)
		return false;
	snprintf(ours, sizeof(ours), "%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
	return strcmp(stream, ours) == 0;
}

__attribute__((format(printf, 2, 0))) static void write_line(int priority, const char *format,
							     va_list arguments)
{
	char raw[MAX_LINE], escaped[MAX_LINE];

	vsnprintf(raw, sizeof(raw), format, arguments);
	log_escape(escaped, sizeof(escaped), raw);
	if (logging_to_journal())
		fprintf(stderr, "<%d>%s\n", priority, escaped);
	else
		fprintf(stderr, "%s: %s\n", log_program, escaped);
}

void log_error(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	write_line(LOG_ERR, format, arguments);
	va_end(arguments);
}

void log_info(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	write_line(LOG_INFO, format, arguments);
	va_end(arguments);
}

static bool burst_has_room(void)
{
	int64_t now = clock_now();

	if (now >= limit.burst_ends) {
		limit.burst_ends = now + BURST_NS;
		limit.burst_lines = 0;
		if (limit.suppressed > limit.reported)
			log_info("%" PRIu64 " more messages about clients were left out",
				 limit.suppressed - limit.reported);
		limit.reported = limit.suppressed;
	}
	if (limit.burst_lines == BURST_LINES)
		return false;
	limit.burst_lines++;
	return true;
}

void log_limited(const char *format, ...)
{
	va_list arguments;

	if (!burst_has_room()) {
		limit.suppressed++;
		return;
	}
	va_start(arguments, format);
	write_line(LOG_WARNING, format, arguments);
	va_end(arguments);
}

uint64_t log_suppressed(void)
{
	return limit.suppressed;
}
