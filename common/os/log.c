#include "common/os/log.h"

#include "common/clock.h"
#include "common/encoding.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <syslog.h>
#include <unistd.h>

#define UTF8_LONGEST 4
#define MAX_LINE 1024
#define BURST_LINES 10
#define BURST_NS (10 * NS_PER_S)

const char *log_program = "glcdd";

static struct {
	int64_t burst_ends;
	int burst_lines;
	uint64_t suppressed, reported;
} limit;

void log_escape(char *to, size_t size, const char *text)
{
	const char *from = text;
	size_t used = 0;

	while (*from && used + sizeof("\\xHH") <= size) {
		size_t length = encoding_printable_length(from, strnlen(from, UTF8_LONGEST));

		if (length) {
			memcpy(to + used, from, length);
			used += length;
			from += length;
		} else {
			used += snprintf(to + used, size - used, "\\x%02x", (unsigned char)*from++);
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
