/* What the parts of the terminal share. */
#ifndef GLCDD_PROTO_TERM_STATE_H
#define GLCDD_PROTO_TERM_STATE_H

#include "proto/client.h"
#include "proto/term/page.h"
#include "proto/text/font.h"
#include "proto/text/utf8.h"

#define TERM_MAX_PARAMETERS 32
#define TERM_MAX_VALUE 65535
#define TERM_TAB_WIDTH 8

enum { TERM_OPTION_WRAP };

/* A newline on the region's last row scrolls only when the new row is needed. */
enum term_newline {
	NEWLINE_NONE,
	NEWLINE_TRAILING, /* it merely ended a line: forgotten if the cursor is sent elsewhere */
	NEWLINE_OWED,	  /* its sender counts on the scroll */
};

struct term_cursor {
	int row, column;
	bool past_margin;	   /* the last column is full: the next character wraps */
	bool placed;		   /* moved by a command since the last character or newline */
	enum term_newline newline; /* if any, the cursor is on a blank row below `row` */
};

struct term_view {
	struct font_metrics cell;
	struct frame scratch; /* two cells wide */
	struct frame thin;    /* the scratch, before it was made bold */
	uint32_t *shown;      /* the cells as they were last drawn */
	uint32_t (*shown_marks)[CELL_MAX_MARKS];
	uint32_t *toned; /* a row, with its colours resolved */
	int next_cell;	 /* where a render that has yielded goes on */
	bool drew_slow_glyph;
	bool reversed;
	bool blinked_off;
	int64_t next_blink_ms; /* 0 while nothing blinks */
};

/* The screen's state. */
struct term {
	int columns, rows;
	struct term_page page, other_page;
	bool on_alternate;
	struct term_cursor cursor;
	struct term_cursor saved[2]; /* for the main page, and the alternate */
	struct span region;	     /* the rows that scroll */
	bool wraps, origin_mode, cursor_visible, cursor_is_line, reversed;
	bool tab_stops[FRAME_MAX_WIDTH];
	uint32_t flags_used; /* at least the flags of every cell on the page */
	struct term_view view;
};

struct term_colour {
	bool is_set;
	uint32_t rgb;
};

/* How a connection's text is written. All zeroes is plain. */
struct term_pen {
	uint32_t flags;
	uint32_t paper; /* follows from the two colours */
	struct term_colour foreground, background;
	bool is_graphics[2]; /* G0 and G1 */
	bool shifted;	     /* to G1 */
	bool pc_characters;
};

struct term_sequence {
	uint8_t marker, intermediate; /* such as '?' and '!', or 0 */
	bool malformed;
	int count;
	int values[TERM_MAX_PARAMETERS];
	uint32_t after_colon; /* one bit a value */
};

/* What tells a script's newline from a painter's step down: see line_feed.c. */
struct term_line {
	bool paints;   /* it has made the whole screen the region, naming both ends */
	int signs;     /* that it is still at work, such as a CR before its LF */
	int start;     /* the column that the cursor was last sent to */
	bool returned; /* by a CR */
};

struct term_string {
	char opener;
	char start[8]; /* its first bytes, without the numbers that lead a DCS */
	int left;      /* bytes that it may still take; 0 for any number, and newlines too */
};

/* The connection's state. */
struct term_parser {
	enum { IN_TEXT, IN_ESCAPE, IN_SEQUENCE, IN_STRING } state;
	struct term_sequence sequence;
	struct term_string string;
	struct utf8_decoder utf8;

	struct term_pen pen, saved_pen;
	uint32_t last_character;
	bool inserts, bare_line_feed, application_keys;
	/* What the program at the other end has shown that it expects. */
	bool full_screen, wraps_early;
	struct term_line line;
};

static inline struct term *term_of(const struct client *client)
{
	return client->screen->state;
}

static inline struct term_parser *term_parser_of(const struct client *client)
{
	return client->parser;
}

/* What erased cells become: they keep the background colour. */
static inline struct term_blank term_blank(const struct client *client)
{
	const struct term_pen *pen = &term_parser_of(client)->pen;

	return (struct term_blank){ pen->flags & CELL_COLOURED, pen->paper };
}

static inline int term_value(const struct client *client, int index, int fallback)
{
	const struct term_sequence *sequence = &term_parser_of(client)->sequence;

	return index < sequence->count && sequence->values[index] ? sequence->values[index]
								  : fallback;
}

/* parser.c */
void term_feed(struct client *client, const uint8_t *bytes, size_t length);
void term_end_of_stream(struct client *client);

/* commands.c: runs a control character, or what ends in `final` */
enum term_kind { TERM_CONTROL, TERM_ESCAPE, TERM_SEQUENCE };
void term_run(struct client *client, enum term_kind kind, uint8_t final);

/* text.c */
void term_write_ascii(struct client *client, const uint8_t *text, size_t length);
void term_write_byte(struct client *client, uint8_t byte);
/* Gives up on a half-sent character. */
void term_flush_text(struct client *client);
/* False for a control character that keeps its meaning in code page 437. */
bool term_write_pc_sign(struct client *client, uint8_t byte);
void term_repeat(struct client *client);

/* cursor.c */
void term_scroll_if_waiting(struct client *client);
void term_move_to_column(struct client *client, int column);
void term_move_to(struct client *client, int row, int column);
void term_index(struct client *client);
void term_reverse_index(struct client *client);
void term_next_line(struct client *client);
void term_return(struct client *client);
void term_backspace(struct client *client);
void term_up(struct client *client);
void term_down(struct client *client);
void term_forward(struct client *client);
void term_back(struct client *client);
void term_lines_up(struct client *client);
void term_lines_down(struct client *client);
void term_set_column(struct client *client);
void term_set_row(struct client *client);
void term_set_position(struct client *client);
void term_tab(struct client *client);
void term_tabs(struct client *client);
void term_back_tabs(struct client *client);
void term_save_cursor(struct client *client);
void term_fit_cursor_to_region(struct term *term);
void term_restore_cursor(struct client *client);

/* line_feed.c */
/* What was just sent may be the last of a painter. */
void term_doubt_painter(struct client *client);
void term_carriage_return(struct client *client);
void term_line_feed(struct client *client);

/* edit.c */
void term_form_feed(struct client *client);
void term_erase_display(struct client *client);
void term_erase_line(struct client *client);
void term_erase_characters(struct client *client);
void term_insert_characters(struct client *client);
void term_delete_characters(struct client *client);
void term_insert_lines(struct client *client);
void term_delete_lines(struct client *client);
void term_scroll_up(struct client *client);
void term_scroll_down(struct client *client);
void term_fill_with_e(struct client *client);

/* modes.c */
void term_power_on(struct screen *screen);
void term_reset(struct client *client);
void term_soft_reset(struct client *client);
void term_set_modes(struct client *client);
void term_reset_modes(struct client *client);
void term_set_region(struct client *client);
void term_set_cursor_style(struct client *client);
void term_set_tab(struct client *client);
void term_clear_tabs(struct client *client);

/* rendition.c */
void term_set_rendition(struct client *client);

/* replies.c */
void term_report_status(struct client *client);
void term_report_identity(struct client *client);
void term_report_window(struct client *client);
void term_key(struct screen *screen, const struct key_event *event);

/* resize.c: `term` is as at power-on, and `old` is spoilt */
void term_take_over(struct term *term, struct term *old);

/* keep.c */
void term_save(struct screen *screen, struct keep_writer *writer);
bool term_restore(struct screen *screen, struct keep_reader *reader);

/* bold.c: for a glyph in a cell of that width; `thin` is as large, and is overwritten */
void term_embolden(struct frame *glyph, struct frame *thin, int width);

/* character.c: into view.scratch; `marks` count only with CELL_MARKED */
void term_draw_character(struct screen *screen, uint32_t cell, const uint32_t *marks, int width);

/* render.c */
bool term_render(struct screen *screen, int64_t deadline_us);
int64_t term_tick(struct screen *screen, int64_t now_ms);

#endif
