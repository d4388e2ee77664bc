/* Filling the grid. A piece replaces whatever was in its cell, as on a character LCD. */
#ifndef GLCDD_PROTO_LCDPROC_LAYOUT_H
#define GLCDD_PROTO_LCDPROC_LAYOUT_H

#include "proto/lcdproc/motion.h"
#include "proto/lcdproc/server.h"

/* Where and how pieces are put. Places are in the grid's cells, from 0. */
struct lcd_pen {
	struct lcd_grid *grid;
	struct lcd_clock *clock;
	struct rect clip;
	uint16_t flags;
};

/* NULL outside the clip. */
struct lcd_cell *lcd_cell_at(struct lcd_pen pen, int x, int y);
void lcd_put(struct lcd_pen pen, int x, int y, uint32_t piece);
void lcd_put_row(struct lcd_pen pen, int x, int y, int width, uint32_t piece);
void lcd_put_text(struct lcd_pen pen, int x, int y, struct lcd_text text);
void lcd_put_icon(struct lcd_pen pen, int x, int y, enum lcd_icon icon);
/* Takes two cells. It is for the icons from LCD_FIRST_WIDE_ICON on. */
void lcd_put_wide_icon(struct lcd_pen pen, int x, int y, enum lcd_icon icon);
/* A gauge or slider that stands at the fraction `share` / `whole` of its length. */
void lcd_put_range(struct lcd_pen pen, struct rect row, enum lcd_piece_kind kind, int64_t share,
		   int64_t whole);
/* Text that moves if it does not fit in `box`. The shape gives its direction and speed. */
void lcd_put_scroller(struct lcd_pen pen, struct rect box, struct lcd_text text,
		      struct lcd_shape shape, int64_t from_ms);

/* How titles and the rows of a menu move. */
#define LCD_LABEL_MOTION ((struct lcd_shape){ .direction = 'h', .speed = 2 })

/* These fill a blank grid. */
void lcd_lay_out_screen(struct lcd_pen pen, const struct lcd_screen *screen, bool with_heartbeat);
void lcd_lay_out_menu(struct lcd_pen pen, struct lcd_server *server);

#endif
