#include "proto/lcdproc/session.h"

#include "proto/lcdproc/decode.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_CAUSE 200

/* Comes before each allocation. */
union header {
	size_t counted;
	int64_t alignment;
};

/* About what malloc() adds. */
#define OVERHEAD 16

static size_t counted_of(const void *memory)
{
	return memory ? ((const union header *)memory - 1)->counted : 0;
}

static bool has_room(struct lcd_session *session, size_t more)
{
	size_t own = session->bytes + more;

	if (own > LCD_CLIENT_BYTES)
		lcd_fail(session, "a client can hold at most %zu KiB", LCD_CLIENT_BYTES / 1024);
	else if (own > LCD_ASSURED_BYTES && lcd_server_of(session)->bytes + more > LCD_SHARED_BYTES)
		lcd_fail(session, "all clients together can hold at most %zu KiB",
			 LCD_SHARED_BYTES / 1024);
	else
		return true;
	return false;
}

/* The new block will replace `old`, so only the growth counts against the limits. */
static void *allocate(struct lcd_session *session, size_t size, const void *old)
{
	size_t counted = sizeof(union header) + size + OVERHEAD;

	if (counted > counted_of(old) && !has_room(session, counted - counted_of(old)))
		return NULL;

	union header *header = calloc(1, sizeof(*header) + size);

	if (!header) {
		lcd_fail(session, "out of memory");
		return NULL;
	}
	header->counted = counted;
	session->has_changed = true;
	session->bytes += counted;
	lcd_server_of(session)->bytes += counted;
	return header + 1;
}

void *lcd_allocate_named(struct lcd_session *session, size_t offset, const char *id)
{
	size_t length = strlen(id);

	if (length > LCD_MAX_ID) {
		lcd_fail(session, "an id or a key's name has at most %d bytes", LCD_MAX_ID);
		return NULL;
	}

	/* The struct's padding may reach past a short id. */
	char *memory = allocate(session, offset + length + sizeof(int64_t), NULL);

	if (memory)
		memcpy(memory + offset, id, length + 1);
	return memory;
}

void lcd_release(struct lcd_session *session, const void *memory)
{
	if (!memory)
		return;

	union header *header = (union header *)memory - 1;

	session->has_changed = true;
	session->bytes -= header->counted;
	lcd_server_of(session)->bytes -= header->counted;
	free(header);
}

bool lcd_text_set(struct lcd_session *session, struct lcd_text *text, const char *bytes,
		  bool *changed)
{
	uint32_t decoded[LCD_MAX_LINE], *pieces = (uint32_t *)text->pieces;
	int length = lcd_decode(session->client->screen->setup.charset, bytes, decoded);
	size_t size = length * sizeof(*pieces);

	if (length == text->length && (!length || memcmp(pieces, decoded, size) == 0))
		return true;
	if (length != text->length) {
		pieces = length ? allocate(session, size, text->pieces) : NULL;
		if (length && !pieces)
			return false;
		lcd_release(session, text->pieces);
	}
	if (length)
		memcpy(pieces, decoded, size);
	*text = (struct lcd_text){ pieces, length };
	session->has_changed = true;
	if (changed)
		*changed = true;
	return true;
}

void lcd_text_release(struct lcd_session *session, struct lcd_text *text)
{
	lcd_release(session, text->pieces);
	*text = (struct lcd_text){ 0 };
}

void lcd_send(struct lcd_session *session, const char *format, ...)
{
	char line[LCD_MAX_LINE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);

	size_t length = strlen(line);

	/* An id can hold a line's end, by way of a backslash. */
	for (char *end = line; (end = strpbrk(end, "\r\n"));)
		*end = ' ';
	line[length] = '\n';
	client_reply(session->client, line, length + 1);
}

void lcd_succeed(struct lcd_session *session)
{
	static const char line[] = "success\n";

	client_reply(session->client, line, sizeof(line) - 1);
}

void lcd_fail(struct lcd_session *session, const char *format, ...)
{
	char cause[MAX_CAUSE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(cause, sizeof(cause), format, arguments);
	va_end(arguments);
	/* Some clients stop at a reply that is not ASCII. */
	for (char *each = cause; *each; each++)
		if (*each < ' ' || *each > '~')
			*each = '?';
	client_error(session->client, "huh? %s", cause);
}

struct lcd_screen *lcd_find_screen(struct lcd_session *session, const char *id)
{
	struct lcd_screen *screen;

	TAILQ_FOREACH (screen, &session->screens, link)
		if (strcmp(screen->id, id) == 0)
			break;
	return screen;
}

struct lcd_screen *lcd_need_screen(struct lcd_session *session, const char *id)
{
	struct lcd_screen *screen = lcd_find_screen(session, id);

	if (!screen)
		lcd_fail(session, "this client has no screen \"%.40s\"", id);
	return screen;
}
