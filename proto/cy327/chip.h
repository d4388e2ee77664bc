/* The state of one CY327, and what the files of this folder do for each other. */
#ifndef GLCDD_PROTO_CY327_CHIP_H
#define GLCDD_PROTO_CY327_CHIP_H

#include "proto/client.h"
#include "proto/cy327/cy327.h"
#include "proto/paint/paint.h"

/* The largest display that the chip's 8-bit coordinates and viewport numbers reach. */
#define CY327_MAX_WIDTH 256
#define CY327_MAX_HEIGHT 128
#define CY327_CELL_HEIGHT 8
#define CY327_WIDE_CELL 8
#define CY327_NARROW_CELL 6
#define CY327_SLIDE_CELLS 128
#define CY327_REGISTERS 20

enum cy327_status {
	STATUS_SCROLL = 0x01,
	STATUS_AUTO_INCREMENT = 0x02,
	STATUS_VERTICAL_BARS = 0x04,
	STATUS_GLOBAL = 0x08,
	STATUS_CLIP = 0x10,
	STATUS_SLIDE = 0x40,
	STATUS_SPECIAL_FONT = 0x80,
};

enum cy327_lcd_mode {
	LCD_BLINK = 0x01,
	LCD_CURSOR = 0x02,
	LCD_ROW_INCREMENT = 0x10,
	LCD_SKIP_HOME = 0x40,
};

enum cy327_key_mode {
	KEY_MODE_SOFT = 0x01,
	KEY_MODE_LOGIC = 0x02,
	KEY_MODE_CURSOR = 0x04,
	KEY_MODE_ASCII = 0x08,
	KEY_MODE_MATRIX = 0x10,
};

enum cy327_switches {
	SWITCH_COPY_TO_BUS = 0x01,
	SWITCH_COPY_TO_SERIAL = 0x02,
	SWITCH_KEYS_TO_SERIAL = 0x04,
	SWITCH_KEYS_TO_BUS = 0x08,
	SWITCH_ECHO = 0x10,
};

enum cy327_side { SIDE_LEFT = 1, SIDE_TOP = 2, SIDE_RIGHT = 4, SIDE_BOTTOM = 8, SIDE_ALL = 15 };

/* The host may write any value to any of them, so no code relies on their making sense together. */
union cy327_registers {
	uint8_t by_number[CY327_REGISTERS];
	struct {
		uint8_t status, lcd_mode, key_mode, switches, key_image;
		uint8_t view;
		uint8_t row, column;		  /* column is `right` while a wrap waits */
		uint8_t top, left, bottom, right; /* text ends before `right` */
		uint8_t x1, y1, x2, y2;		  /* the box's top left and bottom right; y is up */
		uint8_t saved_view, saved_row, saved_column, saved_status;
	};
};

/* Pins 1 to 8, bit 0 first. A pin is low while the host, the chip or a button pulls it down. */
struct cy327_pins {
	uint8_t latch;		 /* as K and I 8 left them */
	uint8_t held;		 /* pulled down by the chip for a key that it has sent */
	uint16_t buttons;	 /* that are down; bit 8 is the one on Scan_Keys */
	uint16_t moving;	 /* buttons that have changed, and wait to be read together */
	uint8_t sent_buttons;	 /* down, and already sent */
	uint16_t matrix;	 /* switches that are closed, by key number */
	uint16_t sent_matrix;	 /* closed, and already sent */
	uint8_t scanned, driven; /* the levels last read by a scan, and last given to the host */
	bool scanning;		 /* since I 5 */
	int64_t settled_ms;	 /* when those may be read, or TICK_NEVER */
};

/* A row that has already slid in RAM, and is shown `lag` pixels behind. */
struct cy327_slide {
	struct rect strip;
	int lag;
	int64_t end_us, pixel_us;
	int64_t start_ms, fed_ms; /* when the first cell came, and the latest */
	int64_t catch_up_ms;	  /* the most that the picture may be behind a host that goes on */
	struct frame tape;	  /* a ring of the cells that have left the strip */
	int next_slot;
};

struct cy327 {
	struct screen *screen;
	struct frame ram; /* the picture without the cursor and the slide's lag */
	int width, height, cell_width;
	union cy327_registers reg;

	unsigned open_sides; /* of the box, which have no outline */
	bool box_is_window;  /* the box is the one around the text window */
	bool user_window;    /* from W, and so without a number to save */
	bool in_lower_half;  /* from *V, which the viewport's number does not record */
	int graphics_row, graphics_column;

	struct cy327_pins pins;
	struct cy327_slide slide;

	int64_t reset_ms;
	bool blinked_off;
	struct rect drawn_cursor;
};

/* In cells. The text ends before `right`, and with `bottom`. */
struct cy327_window {
	int left, top, right, bottom;
};

static inline int cy327_columns(const struct cy327 *chip)
{
	return chip->width / chip->cell_width;
}

static inline int cy327_rows(const struct cy327 *chip)
{
	return chip->height / CY327_CELL_HEIGHT;
}

static inline struct rect cy327_display(const struct cy327 *chip)
{
	return (struct rect){ 0, 0, chip->width, chip->height };
}

/* Turns the chip's y, which runs up, into the frame's, and back. */
static inline int cy327_flip(const struct cy327 *chip, int y)
{
	return chip->height - 1 - y;
}

static inline struct rect cy327_cells(const struct cy327 *chip, int row, int column, int rows,
				      int columns)
{
	return (struct rect){ column * chip->cell_width, row * CY327_CELL_HEIGHT,
			      columns * chip->cell_width, rows * CY327_CELL_HEIGHT };
}

static inline struct rect cy327_text_area(const struct cy327 *chip)
{
	const union cy327_registers *reg = &chip->reg;

	return cy327_cells(chip, reg->top, reg->left, reg->bottom - reg->top + 1,
			   reg->right - reg->left);
}

/* The row is full, and the cursor moves on only when the next character comes. */
static inline bool cy327_wrap_waits(const struct cy327 *chip)
{
	const union cy327_registers *reg = &chip->reg;

	return reg->status & STATUS_AUTO_INCREMENT && reg->column == reg->right &&
	       reg->left < reg->right && reg->row >= reg->top && reg->row <= reg->bottom;
}

static inline uint8_t cy327_with_bits(uint8_t byte, uint8_t bits, bool set)
{
	return set ? byte | bits : byte & ~bits;
}

/* A function that returns a string returns why it did nothing, or NULL. */

/* initialize.c */
void cy327_reset(struct cy327 *chip);

/* display.c: all drawing goes through these two, which end a slide that is in the way. */
struct canvas cy327_canvas(struct cy327 *chip, struct rect area);
void cy327_fill(struct cy327 *chip, struct rect area, enum ink ink);
int64_t cy327_blink(struct cy327 *chip, int64_t now_ms);
bool cy327_render(struct screen *screen, int64_t deadline_us);

/* viewports.c */
const char *cy327_find_viewport(const struct cy327 *chip, uint8_t number, bool lower_half,
				struct cy327_window *window);

/* windows.c */
/* Draws nothing, and leaves the cursor where it is. */
const char *cy327_enter_viewport(struct cy327 *chip, uint8_t number, bool lower_half);
void cy327_set_cell_width(struct cy327 *chip, int width);
/* To the window's first cell, unless the skip-home bit is set. */
void cy327_home(struct cy327 *chip);
void cy327_clear_window(struct cy327 *chip);
const char *cy327_swap_windows(struct cy327 *chip);

/* text.c */
bool cy327_is_displayable(uint8_t code);
void cy327_put_character(struct cy327 *chip, uint8_t code);
void cy327_new_line(struct cy327 *chip);
/* Stops at the window's edges. */
void cy327_nudge_cursor(struct cy327 *chip, int rows, int columns);

/* slide.c */
/* Moves `strip` one cell to the left, and returns a canvas on which to fill its last cell. */
struct canvas cy327_slide_left(struct cy327 *chip, struct rect strip);
void cy327_end_slide(struct cy327 *chip);
int64_t cy327_advance_slide(struct cy327 *chip, int64_t now_ms);
void cy327_draw_slide(const struct cy327 *chip, struct canvas canvas);

/* boxes.c: the box with its outline, and without. */
struct rect cy327_box(const struct cy327 *chip);
struct rect cy327_box_inside(const struct cy327 *chip);
void cy327_outline_box(struct cy327 *chip, enum ink ink);

/* waves.c */
const char *cy327_add_wave_sample(struct cy327 *chip, uint8_t levels);

/* keys.c */
void cy327_reset_pins(struct cy327 *chip);
void cy327_write_pins(struct cy327 *chip, uint8_t levels);
void cy327_set_key_mode(struct cy327 *chip, uint8_t mode);
/* Reads the pins if scanning is on, then drives the GPIO lines. Follows every command. */
void cy327_scan(struct cy327 *chip);
void cy327_key(struct screen *screen, const struct key_event *event);
int64_t cy327_settle_keys(struct cy327 *chip, int64_t now_ms);

/* switching.c: to every connection of a port. On a network each byte is a message of its own. */
void cy327_send_bytes(struct cy327 *chip, enum cy327_port port, const uint8_t *bytes,
		      size_t length);
void cy327_send_key(struct cy327 *chip, uint8_t name);
void cy327_copy_text(struct cy327 *chip, enum cy327_port from, const uint8_t *text, size_t length);

#endif
