/* Drawing the grid: only the cells that differ from what was last drawn. */
#ifndef GLCDD_PROTO_LCDPROC_CELLS_H
#define GLCDD_PROTO_LCDPROC_CELLS_H

#include "proto/lcdproc/grid.h"

/* False if the deadline came first. The next call then goes on from there. */
bool lcd_grid_render(struct lcd_grid *grid, struct screen *screen, int64_t deadline_us);

#endif
