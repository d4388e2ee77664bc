#include "tools/glcdctl/shared/terminal.h"

#include "common/os/log.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MAX_SEQUENCE 4

struct guard {
	FILE *terminal, *stream;
	char held[MAX_SEQUENCE + 1]; /* a character or a CR LF, which a write may end within */
};

static struct guard output, errors;

static size_t sequence_length(unsigned char first)
{
	return first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : first >= 0xc0 || first == '\r' ? 2 : 1;
}

/* A CR alone would let a text write over the start of its own line. */
static bool continues(const char *held, unsigned char byte)
{
	return *held == '\r' ? byte == '\n' : (byte & 0xc0) == 0x80;
}

static void put_held(struct guard *guard)
{
	char escaped[MAX_SEQUENCE * sizeof("\\xHH")];
	bool is_layout = strpbrk(guard->held, "\n\t") != NULL;

	log_escape(escaped, sizeof(escaped), guard->held);
	fputs(is_layout ? guard->held : escaped, guard->terminal);
	memset(guard->held, 0, sizeof(guard->held));
}

static ssize_t write_guarded(void *context, const char *bytes, size_t length)
{
	struct guard *guard = context;

	for (size_t i = 0; i < length; i++) {
		if (*guard->held && !continues(guard->held, bytes[i]))
			put_held(guard);
		guard->held[strlen(guard->held)] = bytes[i];
		if (!bytes[i])
			fputs("\\x00", guard->terminal);
		else if (strlen(guard->held) == sequence_length(*guard->held))
			put_held(guard);
	}
	return fflush(guard->terminal) == 0 ? (ssize_t)length : 0;
}

static bool guard_stream(struct guard *guard, FILE **stream)
{
	if (!isatty(fileno(*stream)))
		return true;
	guard->stream = fopencookie(guard, "w", (cookie_io_functions_t){ .write = write_guarded });
	if (!guard->stream)
		return false;
	guard->terminal = *stream;
	setvbuf(guard->terminal, NULL, _IOFBF, 0);
	setvbuf(guard->stream, NULL, _IOLBF, 0);
	*stream = guard->stream;
	return true;
}

void terminal_release(void)
{
	if (!output.stream)
		return;
	fclose(output.stream);
	output.stream = NULL;
	put_held(&output);
	stdout = output.terminal;
}

bool terminal_guard(void)
{
	return guard_stream(&output, &stdout) && guard_stream(&errors, &stderr) &&
	       atexit(terminal_release) == 0;
}
