#include "proto/term/page.h"

#include <stdlib.h>
#include <string.h>

bool term_page_init(struct term_page *page, int columns, int rows)
{
	*page = (struct term_page){ columns, rows, calloc((size_t)columns * rows, sizeof(uint32_t)),
				    calloc(rows, sizeof(*page->lines)) };
	if (!page->cells || !page->lines)
		return false;
	for (int row = 0; row < rows; row++)
		page->lines[row] = page->cells + row * columns;
	return true;
}

void term_page_finish(struct term_page *page)
{
	free(page->cells);
	free(page->lines);
}

static void fill(uint32_t *cells, int count, uint32_t blank)
{
	if (!blank)
		memset(cells, 0, count * sizeof(*cells));
	else
		for (int i = 0; i < count; i++)
			cells[i] = blank;
}

void term_page_erase(struct term_page *page, int row, struct span columns, uint32_t blank)
{
	term_page_split(page, row, columns.start);
	term_page_split(page, row, columns.end);
	fill(page->lines[row] + columns.start, columns.end - columns.start, blank);
}

void term_page_erase_rows(struct term_page *page, struct span rows, uint32_t blank)
{
	for (int row = rows.start; row < rows.end; row++)
		fill(page->lines[row], page->columns, blank);
}

void term_page_scroll(struct term_page *page, struct span rows, int count, uint32_t blank)
{
	uint32_t **lines = page->lines + rows.start;
	uint32_t *leaving[FRAME_MAX_HEIGHT];
	int height = rows.end - rows.start;
	int moved = min_int(abs(count), height);
	int kept = height - moved;
	bool up = count > 0;

	for (int i = 0; i < moved; i++)
		leaving[i] = lines[up ? i : kept + i];
	memmove(lines + (up ? 0 : moved), lines + (up ? moved : 0), kept * sizeof(*lines));
	for (int i = 0; i < moved; i++) {
		lines[up ? kept + i : i] = leaving[i];
		fill(leaving[i], page->columns, blank);
	}
}

void term_page_slide(struct term_page *page, int row, int column, int count, uint32_t blank)
{
	uint32_t *cells = page->lines[row] + column;
	int moved = min_int(abs(count), page->columns - column);
	int kept = page->columns - column - moved;

	term_page_split(page, row, column);
	if (count > 0) {
		term_page_split(page, row, column + kept);
		memmove(cells + moved, cells, kept * sizeof(*cells));
		fill(cells, moved, blank);
	} else {
		term_page_split(page, row, column + moved);
		memmove(cells, cells + moved, kept * sizeof(*cells));
		fill(cells + kept, moved, blank);
	}
}
