/*
 * The grid of character cells. A cell's value alone decides its pixels, so only the cells whose
 * values have changed need to be drawn again.
 */
#ifndef GLCDD_PROTO_LCDPROC_GRID_H
#define GLCDD_PROTO_LCDPROC_GRID_H

#include "proto/screen.h"
#include "proto/text/font.h"

/* A piece is what fills a cell: one of these kinds, and a value in the low bits. */
#define LCD_PIECE(kind, value) ((uint32_t)(kind) << 24 | (uint32_t)(value))
#define LCD_PIECE_KIND(piece) ((enum lcd_piece_kind)((piece) >> 24))
#define LCD_PIECE_VALUE(piece) ((int)((piece)&0xffffff))

enum lcd_piece_kind {
	LCD_PIECE_CHARACTER,
	LCD_PIECE_LEFT_HALF, /* of a wide character */
	LCD_PIECE_RIGHT_HALF,
	LCD_PIECE_ICON,
	LCD_PIECE_ICON_LEFT, /* of an icon that is two cells wide */
	LCD_PIECE_ICON_RIGHT,
	LCD_PIECE_HBAR, /* the value is how many pixels are filled */
	LCD_PIECE_VBAR,
	LCD_PIECE_GAUGE,   /* the value is an LCD_PART() */
	LCD_PIECE_SLIDER,  /* the value is an LCD_PART() */
	LCD_PIECE_DIGIT,   /* the value is an LCD_DIGIT_PART() */
	LCD_PIECE_STRIPES, /* beside a menu's title */
};

/* One cell of a gauge or slider, which is filled up to `reach` pixels from this cell's left. */
#define LCD_PART_FIRST 0x10000
#define LCD_PART_LAST 0x20000
#define LCD_PART_REACH(value) ((int16_t)((value)&0xffff))
#define LCD_PART(reach, ends) (((reach)&0xffff) | (ends))

#define LCD_COLON 10
#define LCD_DIGIT_COLUMNS 3
#define LCD_DIGIT_PART(digit, column, row) ((row) << 8 | (column) << 4 | (digit))

/* The codes of lcd_icons.glyphs. From LCD_FIRST_WIDE_ICON on, also of lcd_wide_icons.glyphs. */
enum lcd_icon {
	LCD_BLOCK_FILLED,
	LCD_HEART_OPEN,
	LCD_HEART_FILLED,
	LCD_ARROW_UP,
	LCD_ARROW_DOWN,
	LCD_ARROW_LEFT,
	LCD_ARROW_RIGHT,
	LCD_CHECKBOX_OFF,
	LCD_CHECKBOX_ON,
	LCD_CHECKBOX_GRAY,
	LCD_SELECTOR_AT_LEFT,
	LCD_SELECTOR_AT_RIGHT,
	LCD_ELLIPSIS,
	LCD_SPIN_UP, /* these two are only in menus */
	LCD_SPIN_DOWN,
	LCD_FIRST_WIDE_ICON,
	LCD_STOP = LCD_FIRST_WIDE_ICON,
	LCD_PAUSE,
	LCD_PLAY,
	LCD_PLAYR,
	LCD_FF,
	LCD_FR,
	LCD_NEXT,
	LCD_PREV,
	LCD_REC,
	LCD_MENU_CHECKBOX, /* off, on and gray */
};

enum { LCD_INVERSE = 1, LCD_UNDERLINE = 2, LCD_SLIDES_UP = 4, LCD_IN_TITLE = 8 };

/* In scrolling text, `piece` has slid left or up by `shift` pixels, and `next` follows it. */
struct lcd_cell {
	uint32_t piece, next;
	uint16_t shift, flags;
};

/* Decoded text, with one piece for each cell that it takes. A tab shows as a blank. */
struct lcd_text {
	const uint32_t *pieces;
	int length;
};

#define LCD_LITERAL(text) ((struct lcd_text){ U##text, (int)ARRAY_SIZE(U##text) - 1 })

struct lcd_grid {
	int columns, rows;
	int cell_width, cell_height;
	int steps_across, steps_up; /* a cell's size in the greeting, and so in a bar's length */
	bool is_centred;	    /* else the spare pixels are at the right and the bottom */

	struct font *const *fonts;
	int font_size;	 /* 0 for the first font's own */
	int text_height; /* at most cell_height */
	int line;	 /* the thickness of a thin line: 1 in the built-in font, 2 when doubled */

	/* The same as cell_height and rows, except in the menu. */
	int row_height, rows_laid_out;
	struct lcd_cell *wanted, *drawn;
	int count; /* of the cells in each of those two */
	int next_to_draw;
	struct frame picture; /* copied to the screen when every changed cell is drawn */
	struct frame scratch; /* where a single piece is drawn first */
};

/* With 0 columns, the font decides the size of the cells. False when memory runs out. */
bool lcd_grid_init(struct lcd_grid *grid, const struct screen *screen, int columns, int rows);
void lcd_grid_finish(struct lcd_grid *grid);
/* Blanks the wanted cells, and sets the rows out for a client's screen or for the menu. */
void lcd_grid_clear(struct lcd_grid *grid, bool for_menu);

/* Text and icons stand in the middle of a row that is higher than they are. */
static inline int lcd_text_top(const struct lcd_grid *grid)
{
	return (grid->row_height - grid->text_height) / 2;
}

#endif
