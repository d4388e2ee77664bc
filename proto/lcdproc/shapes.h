/* Icons, and one cell's share of a bar, a slider or a big digit, for a cell of any size. */
#ifndef GLCDD_PROTO_LCDPROC_SHAPES_H
#define GLCDD_PROTO_LCDPROC_SHAPES_H

#include "proto/lcdproc/grid.h"

/* Draws any piece but a character on grid->scratch, which must be blank. */
void lcd_draw_shape(struct lcd_grid *grid, uint32_t piece);
/* Fills `area` with a big digit from 0 to 9, or LCD_COLON. */
void lcd_draw_digit(struct canvas canvas, struct rect area, int digit, int thickness);

#endif
