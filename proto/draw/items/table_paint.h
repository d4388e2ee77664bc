/* Finds the widths of a table's columns, and paints its cells, one in each step. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_TABLE_PAINT_H
#define GLCDD_PROTO_DRAW_ITEMS_TABLE_PAINT_H

#include "proto/draw/core/live.h"

#define DRAW_MAX_COLUMNS 32

struct draw_cell {
	struct text text;
	int row, column;
};

struct draw_table {
	enum text_align aligns[DRAW_MAX_COLUMNS];
	bool is_laid_out;
	int row_count, column_count;
	int needs[DRAW_MAX_COLUMNS], widths[DRAW_MAX_COLUMNS]; /* of each column */

	/* The painting goes through the cells twice: to measure them, and then to paint them. */
	struct draw_cell cell;
	bool is_shortening; /* the painter's wrapper is giving that cell its ellipsis */
	struct text_layout shortened;
};

bool draw_paint_table(struct screen *screen, struct canvas canvas, struct draw_item *item,
		      int step);

#endif
