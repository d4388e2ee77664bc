/* Turns the cells into pixels. Only cells that look different are drawn, and so marked. */
#include "proto/cfa/module.h"

#include <string.h>

#define BLINK_MS 500

/* A row's cells, and those that the marquee and the dot scroll can bring in from the right. */
#define MAX_STRIP (CFA_MAX_COLUMNS + CFA_MAX_DOT_SCROLL / CFA_CELL_WIDTH + 1)

int64_t cfa_blink(struct cfa_module *module, int64_t now_ms)
{
	const struct cfa_display *display = &module->display;
	bool blinks =
		display->cursor == CFA_CURSOR_BLOCK || display->cursor == CFA_CURSOR_INVERTING;
	int64_t changes = (now_ms - module->booted_ms) / BLINK_MS;

	module->blink_on = changes % 2 == 0;
	if (!blinks || display->blanked || !cfa_cursor_on_screen(module))
		return TICK_NEVER;
	return module->booted_ms + (changes + 1) * BLINK_MS;
}

static void add_cursor(const struct cfa_module *module, struct cfa_tile *tile)
{
	enum cfa_cursor cursor = module->display.cursor;

	if (cursor == CFA_CURSOR_UNDERLINE)
		tile->rows[CFA_CELL_HEIGHT - 1] = CFA_CELL_BITS;
	if (cursor == CFA_CURSOR_BLOCK && module->blink_on)
		memset(tile->rows, CFA_CELL_BITS, sizeof(tile->rows));
	if (cursor == CFA_CURSOR_INVERTING && module->blink_on)
		for (int y = 0; y < CFA_CELL_HEIGHT; y++)
			tile->rows[y] ^= CFA_CELL_BITS;
}

/* Moves the first `count` tiles left, filling them from those that follow. */
static void shift_left(struct cfa_tile *strip, int count, int pixels)
{
	const struct cfa_tile *from = strip + pixels / CFA_CELL_WIDTH;
	int spare = CFA_CELL_WIDTH - pixels % CFA_CELL_WIDTH;

	if (pixels == 0)
		return;
	for (int i = 0; i < count; i++) {
		for (int y = 0; y < CFA_CELL_HEIGHT; y++) {
			int pair = from[i].rows[y] << CFA_CELL_WIDTH | from[i + 1].rows[y];

			strip[i].rows[y] = pair >> spare & CFA_CELL_BITS;
		}
	}
}

/* `strip` starts blank. */
static void compose_row(const struct cfa_module *module, int row, struct cfa_tile strip[MAX_STRIP])
{
	const struct cfa_display *display = &module->display;
	int columns = module->columns;

	for (int i = 0; i < columns; i++)
		strip[i] = cfa_rom_tile(module->rom, display->custom, display->cells[row][i]);
	if (row == display->marquee.row) {
		strip[columns] =
			cfa_rom_tile(module->rom, display->custom, display->marquee.hidden[0]);
		shift_left(strip, columns, display->marquee.phase);
		strip[columns] = (struct cfa_tile){ 0 };
	}
	if (row == display->row && cfa_cursor_on_screen(module))
		add_cursor(module, &strip[display->column]);
	if (display->dot_scroll_rows >> row & 1)
		shift_left(strip, columns, display->dot_scroll);
}

static void draw_tile(struct cfa_module *module, int column, int row, const struct cfa_tile *tile)
{
	uint8_t bits[CFA_CELL_HEIGHT];
	struct bitmap bitmap = { CFA_CELL_WIDTH, CFA_CELL_HEIGHT, 1, bits };

	if (memcmp(tile, &module->drawn[row][column], sizeof(*tile)) == 0)
		return;
	module->drawn[row][column] = *tile;
	for (int y = 0; y < CFA_CELL_HEIGHT; y++)
		bits[y] = tile->rows[y] << (8 - CFA_CELL_WIDTH);
	paint_bitmap(canvas_of(&module->screen->frame), column * CFA_CELL_WIDTH,
		     row * CFA_CELL_HEIGHT, bitmap, 1, BLEND_COPY);
}

bool cfa_render(struct screen *screen, int64_t deadline_us)
{
	struct cfa_module *module = screen->state;

	for (int row = 0; row < module->rows; row++) {
		struct cfa_tile strip[MAX_STRIP] = { 0 };

		if (!module->display.blanked)
			compose_row(module, row, strip);
		for (int column = 0; column < module->columns; column++)
			draw_tile(module, column, row, &strip[column]);
	}
	return true;
}
