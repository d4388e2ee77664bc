/* A page of character cells. Arguments are within the page unless it says otherwise. */
#ifndef GLCDD_PROTO_TERM_PAGE_H
#define GLCDD_PROTO_TERM_PAGE_H

#include "common/frame.h"

/* A cell is a code point, 0 where nothing was written, with these flags. */
enum {
	CELL_CHARACTER = 0x1FFFFF,
	CELL_BOLD = 1 << 21,
	CELL_UNDERLINE = 1 << 22,
	CELL_INVERSE = 1 << 23,
	CELL_BLINK = 1 << 24,
	CELL_CONCEALED = 1 << 25,
	CELL_STRUCK = 1 << 26,
	CELL_COLOURED = 1 << 27, /* it has a paper */
	/* A wide character is in both of its cells. Neither half is ever left alone. */
	CELL_LEFT_HALF = 1 << 28,
	CELL_RIGHT_HALF = 1 << 29,
	CELL_MARKED = 1 << 30, /* it has combining marks */
};

#define CELL_MAX_MARKS 3

/* A paper is a background colour, as 0xRRGGBB, with one of these. */
enum {
	PAPER_COLOUR = 0xFFFFFF,
	PAPER_DARK = 0,		 /* darker than its text */
	PAPER_LIGHT = 1 << 24,	 /* lighter than its text */
	PAPER_UNRATED = 2 << 24, /* its text was given no colour */
};

/* What few cells have. It is kept apart, so that plain text never touches it. */
struct term_detail {
	uint32_t paper;			/* stale without CELL_COLOURED */
	uint32_t marks[CELL_MAX_MARKS]; /* 0 after the last; stale without CELL_MARKED */
};

/* What erased cells become. */
struct term_blank {
	uint32_t cell, paper;
};

#define TERM_PLAIN_BLANK ((struct term_blank){ 0 })

struct term_page {
	int columns, rows;
	uint32_t *cells;
	struct term_detail *details; /* in the order of `cells` */
	uint32_t **lines;	     /* from the top; scrolling moves these, not the cells */
};

/* False when memory runs out; term_page_finish() is safe even so. */
bool term_page_init(struct term_page *page, int columns, int rows);
void term_page_finish(struct term_page *page);

static inline struct term_detail *term_page_detail(const struct term_page *page,
						   const uint32_t *cell)
{
	return page->details + (cell - page->cells);
}

void term_page_set_paper(struct term_page *page, const uint32_t *cells, int count, uint32_t paper);

/* Blanks a wide character that lies across the left edge of `column`, which may be the end. */
static inline void term_page_split(struct term_page *page, int row, int column)
{
	uint32_t *line = page->lines[row];

	if (column < page->columns && (line[column] & CELL_RIGHT_HALF))
		line[column - 1] = line[column] = 0;
}

void term_page_erase(struct term_page *page, int row, struct span columns, struct term_blank blank);
void term_page_erase_rows(struct term_page *page, struct span rows, struct term_blank blank);

/* Moves rows up by any count, or down by a negative one. */
void term_page_scroll(struct term_page *page, struct span rows, int count, struct term_blank blank);
/* Moves the end of a row, from `column` on, right by any count, or left by a negative one. */
void term_page_slide(struct term_page *page, int row, int column, int count,
		     struct term_blank blank);

#endif
