/* How the picture lies in a framebuffer: its place, its scale, and the pixels of ink and paper. */
#ifndef GLCDD_PANELS_FRAMEBUFFER_RASTER_H
#define GLCDD_PANELS_FRAMEBUFFER_RASTER_H

#include "common/frame.h"
#include "panels/panel_config.h"

#include <linux/fb.h>

#define RASTER_OVERRUN 3 /* bytes after a row that raster_draw_row() reads and writes back */

struct raster {
	int width, height; /* the device's */
	int bits;	   /* a pixel */
	size_t line_length;
	int first_line; /* of the device's memory, which is at the top of the glass */
	int scale, left, top;
	uint32_t ink, paper, black;
};

/* The failure goes on from the device's name, as in "has 8 bits a pixel". */
bool raster_init(struct raster *raster, const struct fb_fix_screeninfo *fixed,
		 const struct fb_var_screeninfo *variable, const struct panel_config *config,
		 struct failure *failure);

/* The device's rows that show these of the picture. */
struct span raster_rows(const struct raster *raster, struct span picture_rows);

/* Fills `line` with the device's row `y`. With no `picture` it is black. */
void raster_draw_row(const struct raster *raster, const struct frame *picture, int y,
		     uint8_t *line);

#endif
