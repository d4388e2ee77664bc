/* What every handler needs of a client: its limited memory, its replies and its screens. */
#ifndef GLCDD_PROTO_LCDPROC_SESSION_H
#define GLCDD_PROTO_LCDPROC_SESSION_H

#include "proto/lcdproc/server.h"

#define LCD_CLIENT_BYTES ((size_t)512 * 1024)
#define LCD_SHARED_BYTES ((size_t)1024 * 1024)
/* What a client can have even when others have taken all the shared bytes. */
#define LCD_ASSURED_BYTES ((size_t)8 * 1024)

/* Allocates `offset` zero bytes followed by `id`. Past a limit, sends `huh?` and returns NULL. */
void *lcd_allocate_named(struct lcd_session *session, size_t offset, const char *id);
/* Takes NULL too. */
void lcd_release(struct lcd_session *session, const void *memory);

/*
 * Decodes `bytes` into `text`, and sets *changed (if given) when that differs from the old text.
 * Past a limit, it sends `huh?`, keeps the old text and returns false.
 */
bool lcd_text_set(struct lcd_session *session, struct lcd_text *text, const char *bytes,
		  bool *changed);
void lcd_text_release(struct lcd_session *session, struct lcd_text *text);

/* Each sends one line. */
void lcd_send(struct lcd_session *session, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
void lcd_succeed(struct lcd_session *session);
void lcd_fail(struct lcd_session *session, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

/* Each returns NULL if the client has no such screen. The second then also sends `huh?`. */
struct lcd_screen *lcd_find_screen(struct lcd_session *session, const char *id);
struct lcd_screen *lcd_need_screen(struct lcd_session *session, const char *id);

#endif
