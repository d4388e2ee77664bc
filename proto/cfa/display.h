/* All that a module shows, which is also all that a save stores. */
#ifndef GLCDD_PROTO_CFA_DISPLAY_H
#define GLCDD_PROTO_CFA_DISPLAY_H

#include <stdint.h>

#define CFA_MAX_COLUMNS 20
#define CFA_MAX_ROWS 4
#define CFA_CELL_WIDTH 6
#define CFA_CELL_HEIGHT 8
#define CFA_CELL_BITS 0x3F
#define CFA_CUSTOM_COUNT 8
#define CFA_MAX_LEVEL 100
#define CFA_LEVEL_UNSET 255
#define CFA_MAX_DOT_SCROLL 48

#define CFA_MARQUEE_HIDDEN 20
#define CFA_MARQUEE_OFF 255
#define CFA_MARQUEE_MIN_SPEED 5
#define CFA_MARQUEE_MAX_SPEED 100

/*
 * A cell holds a code of the module's controller (0 to 15 are the custom characters, twice over;
 * 16 to 255 are the ROM), or CFA_CELL_UNICODE plus a code point.
 */
#define CFA_CELL_UNICODE 0x01000000U
#define CFA_CELL_BLANK ((uint32_t)' ')

/* The EEPROM file holds these numbers. */
enum cfa_cursor {
	CFA_CURSOR_HIDDEN = 0,
	CFA_CURSOR_UNDERLINE = 1,
	CFA_CURSOR_BLOCK = 2,
	CFA_CURSOR_INVERTING = 3,
};

/* The pixels of one cell. Rows run from the top, and bit 5 is leftmost. */
struct cfa_tile {
	uint8_t rows[CFA_CELL_HEIGHT];
};

struct cfa_marquee {
	uint8_t row;   /* or CFA_MARQUEE_OFF */
	uint8_t step;  /* pixels */
	uint8_t speed; /* 96ths of a second between steps */
	uint8_t phase; /* pixels that the row has moved since it last rotated by a cell */
	uint32_t hidden[CFA_MARQUEE_HIDDEN];
};

/* Every setting is one byte, so that the EEPROM's format can be a table. */
struct cfa_display {
	uint8_t blanked, wrap, scroll;
	uint8_t cursor;
	uint8_t column, row;	     /* with wrap off, the column may be one past the last */
	uint8_t backlight, contrast; /* unset until a host sets them */
	uint8_t dot_scroll_rows;     /* bit 0 is the top row */
	uint8_t dot_scroll;	     /* pixels to the left */
	struct cfa_marquee marquee;
	struct cfa_tile custom[CFA_CUSTOM_COUNT];
	uint32_t cells[CFA_MAX_ROWS][CFA_MAX_COLUMNS];
};

static inline void cfa_blank_cells(uint32_t *cells, int count)
{
	for (int i = 0; i < count; i++)
		cells[i] = CFA_CELL_BLANK;
}

#endif
