/* The commands, and what the parser keeps for them. The table that names them is in gdisp31.c. */
#ifndef GLCDD_PROTO_GDISP31_COMMANDS_H
#define GLCDD_PROTO_GDISP31_COMMANDS_H

#include "proto/gdisp31/card.h"

#define MAX_ARGUMENTS 9
#define MAX_STRING 256

#define Y_OFF_PAGE "y is above 127"

/* Returns NULL, or why the command was ignored. */
typedef const char *gdisp31_command(struct client *client, const uint8_t *arguments);

/* Takes at least one of the bytes that follow a command's arguments, and returns how many. */
typedef size_t gdisp31_data(struct client *client, const uint8_t *bytes, size_t length);

/* How a picture is put on a page. It is inverted first, and then its blank dots may be left out. */
struct stamp {
	bool opaque, inverse;
	int scale;
};

struct chain_data {
	bool has_point, has_x;
	struct point last;
	int x;
};

struct string_data {
	void (*put)(struct client *client, uint8_t code); /* NULL drops the string */
	int length, received;
	uint8_t codes[MAX_STRING]; /* for the trace */
};

struct video_data {
	struct stamp stamp;
	int first_column, last_column, last_y;
	int column, y;
};

struct parser {
	uint8_t letter; /* of the latest command */
	int received, expected;
	uint8_t arguments[MAX_ARGUMENTS];

	/* A command that has data sets this, and it clears itself after the last byte. */
	gdisp31_data *take_data;
	union {
		struct chain_data chain;
		struct string_data string;
		struct video_data video;
	};
};

static inline struct parser *parser_of(const struct client *client)
{
	return client->parser;
}

/* pages.c */
gdisp31_command gdisp31_initialize, gdisp31_select_mode, gdisp31_select_display,
	gdisp31_select_edit, gdisp31_switch_pages, gdisp31_wipe;

/* shapes.c */
gdisp31_command gdisp31_dot, gdisp31_line, gdisp31_fat_line, gdisp31_dashed_line, gdisp31_chain,
	gdisp31_box, gdisp31_ellipse;

/* cursor.c */
gdisp31_command gdisp31_place_cursor, gdisp31_restore_cursor;

/* text.c */
gdisp31_command gdisp31_text, gdisp31_position_text, gdisp31_home_text, gdisp31_clear_text,
	gdisp31_graphic_text, gdisp31_space_graphic_text, gdisp31_position_graphic_text;

/* symbols.c */
gdisp31_command gdisp31_place_symbol, gdisp31_place_double_symbol, gdisp31_make_symbol,
	gdisp31_yank_symbol, gdisp31_xor_symbols;

/* On the edited page, clipped. */
void gdisp31_draw_symbol(struct client *client, uint8_t code, struct point centre,
			 struct stamp stamp);

/* video.c */
gdisp31_command gdisp31_video_block;

/* `corner` is the top left. The bitmap has at most PAGE_STRIDE bytes. */
void gdisp31_stamp(struct canvas canvas, struct point corner, struct bitmap bitmap,
		   struct stamp stamp);

#endif
