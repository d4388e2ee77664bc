/* What the card remembers. The screen's frame is made from it just before it is shown. */
#ifndef GLCDD_PROTO_GDISP31_CARD_H
#define GLCDD_PROTO_GDISP31_CARD_H

#include "proto/client.h"
#include "proto/paint/paint.h"

#define PAGE_WIDTH 256
#define PAGE_HEIGHT 128
#define PAGE_STRIDE (PAGE_WIDTH / 8)
#define PAGE_COUNT 2

#define CELL_SIZE 8
#define TEXT_COLUMNS (PAGE_WIDTH / CELL_SIZE)
#define TEXT_ROWS (PAGE_HEIGHT / CELL_SIZE)
#define TEXT_CELLS (TEXT_ROWS * TEXT_COLUMNS)

#define SYMBOL_SIZE 8
#define USER_SYMBOLS 16
#define CURSOR_DOTS 8

enum mode { MODE_TEXT_AND_GRAPHICS, MODE_TWO_GRAPHICS };

/* Which of a pair of pages is in use. */
struct selection {
	int edited, shown;
	bool visible;
};

struct symbol {
	uint8_t rows[SYMBOL_SIZE]; /* from the top, bit 7 leftmost */
};

struct saved_cursor {
	struct frame *page; /* NULL while none is saved */
	struct point centre;
	bool was_dark[CURSOR_DOTS];
};

/* Where the next character of graphic text goes. */
struct text_grid {
	int pitch_x, pitch_y;
	int row, column;
};

struct card {
	enum mode mode;
	struct selection graphics, text;
	struct frame graphics_pages[PAGE_COUNT];
	uint8_t text_pages[PAGE_COUNT][TEXT_CELLS];
	int text_pointer; /* row * TEXT_COLUMNS + column */
	struct text_grid grid;
	struct saved_cursor cursor;
	struct symbol user_symbols[USER_SYMBOLS];

	/* The picture of the text that was last shown, and its codes. */
	struct frame text_layer;
	uint8_t text_drawn[TEXT_CELLS];
};

static inline struct card *card_of(const struct client *client)
{
	return client->screen->state;
}

static inline struct canvas edited_canvas(const struct client *client)
{
	struct card *card = card_of(client);

	return canvas_of(&card->graphics_pages[card->graphics.edited]);
}

/* The card counts rows from the bottom, and a frame from the top. */
static inline struct point page_point(int x, int y)
{
	return (struct point){ x, PAGE_HEIGHT - 1 - y };
}

/* In a frame's coordinates. What lies off the page is blank. */
static inline bool page_is_dark(const struct frame *page, int x, int y)
{
	return x >= 0 && x < PAGE_WIDTH && y >= 0 && y < PAGE_HEIGHT && frame_get(page, x, y);
}

/* The state at power-on. */
void gdisp31_reset(struct card *card);

bool gdisp31_render(struct screen *screen, int64_t deadline_us);

#endif
