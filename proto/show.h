/* How a program gets plain text or a picture on a screen, in that screen's own commands. */
#ifndef GLCDD_PROTO_SHOW_H
#define GLCDD_PROTO_SHOW_H

#include "proto/command_set.h"
#include "proto/text/font.h"
#include "proto/text/plain_text.h"

enum text_result { TEXT_WHOLE, TEXT_CUT, TEXT_UNKNOWN_SET, TEXT_CANNOT_STAY, TEXT_NO_MEMORY };

/* What the daemon's status tells of a screen. */
struct screen_info {
	char name[64];
	char commands[16];
	int width, height;
	int options[COMMAND_SET_MAX_OPTIONS];
	int columns; /* of a terminal; otherwise 0 */
};

/* These only write commands to `out`. Check ferror() after. */
struct show_type {
	/* Resets the screen and shows only the text. Writes nothing if the text cannot stay. */
	enum text_result (*text)(FILE *out, const struct screen_info *screen,
				 const struct plain_text *text);
	/* Optional. `area` has the picture's size, or is NULL for the whole screen. */
	void (*picture)(FILE *out, const struct frame *picture, const struct rect *area);
	int picture_column; /* an area's left edge and width are multiples of this */
	bool takes_unicode; /* it draws combining marks and wide characters */
};

/* For command sets: the rows of the built-in font. */
static inline struct plain_row show_rows(const struct screen_info *screen,
					 const struct plain_text *text)
{
	return plain_text_rows(text, screen->width / BUILTIN_CELL_WIDTH,
			       screen->height / BUILTIN_CELL_HEIGHT);
}

static inline enum text_result show_result(const struct plain_row *last)
{
	return plain_row_reached_end(last) ? TEXT_WHOLE : TEXT_CUT;
}

#endif
