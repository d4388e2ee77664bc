/* Characters in the normal and the special font, and the cursor's movement. */
#include "proto/cy327/handlers.h"
#include "proto/text/font.h"

/* The sixteen patterns of the special font, after Ctrl-N and at any time. */
#define SHIFTED_PATTERNS '@'
#define HIGH_PATTERNS 0xa4
#define PATTERNS 16

bool cy327_is_displayable(uint8_t code)
{
	return (code >= ' ' && code <= '~') || code >= 0xa0;
}

/* Bits 3 to 0 are the top left, top right, bottom left and bottom right quarter of the cell. */
static void draw_pattern(uint8_t rows[CY327_CELL_HEIGHT], int pattern, int width)
{
	uint8_t left = 0xff << (8 - width / 2);
	uint8_t right = left >> width / 2;

	for (int y = 0; y < CY327_CELL_HEIGHT; y++) {
		int pair = y < CY327_CELL_HEIGHT / 2 ? pattern >> 2 : pattern;

		rows[y] = (pair & 2 ? left : 0) | (pair & 1 ? right : 0);
	}
}

static void draw_letter(uint8_t rows[CY327_CELL_HEIGHT], uint8_t code, int width)
{
	int indent = (width - CY327_NARROW_CELL) / 2;
	struct bitmap glyph;

	if (!builtin_font_bitmap(code, &glyph))
		return;
	for (int y = 0; y < min_int(glyph.height, CY327_CELL_HEIGHT); y++)
		rows[y] = (glyph.bits[y * glyph.stride] & 0xff << (8 - glyph.width)) >> indent;
}

static void draw_character(const struct cy327 *chip, struct canvas canvas, struct rect cell,
			   uint8_t code)
{
	uint8_t rows[CY327_CELL_HEIGHT] = { 0 };

	if (code >= HIGH_PATTERNS && code < HIGH_PATTERNS + PATTERNS)
		draw_pattern(rows, code - HIGH_PATTERNS, cell.width);
	else if (chip->reg.status & STATUS_SPECIAL_FONT && code >= SHIFTED_PATTERNS &&
		 code < SHIFTED_PATTERNS + PATTERNS)
		draw_pattern(rows, code - SHIFTED_PATTERNS, cell.width);
	else
		draw_letter(rows, code, cell.width);
	paint_bitmap(canvas, cell.x, cell.y, (struct bitmap){ cell.width, cell.height, 1, rows }, 1,
		     BLEND_COPY);
}

void cy327_new_line(struct cy327 *chip)
{
	union cy327_registers *reg = &chip->reg;

	reg->column = reg->left;
	if (reg->row < reg->bottom) {
		reg->row = max_int(reg->row + 1, reg->top);
	} else if (reg->status & STATUS_SCROLL) {
		paint_shift(cy327_canvas(chip, cy327_text_area(chip)), 0, -CY327_CELL_HEIGHT);
		reg->row = reg->bottom;
	} else {
		reg->row = reg->top;
	}
}

static void slide_in(struct cy327 *chip, uint8_t code)
{
	const union cy327_registers *reg = &chip->reg;
	struct rect strip = cy327_cells(chip, reg->row, reg->left, 1, reg->right - reg->left);

	draw_character(chip, cy327_slide_left(chip, strip),
		       cy327_cells(chip, reg->row, reg->right - 1, 1, 1), code);
}

void cy327_put_character(struct cy327 *chip, uint8_t code)
{
	union cy327_registers *reg = &chip->reg;
	struct rect cell;

	if (cy327_wrap_waits(chip)) {
		if (reg->status & STATUS_SLIDE) {
			slide_in(chip, code);
			return;
		}
		cy327_new_line(chip);
	}
	cell = cy327_cells(chip, reg->row, reg->column, 1, 1);
	draw_character(chip, cy327_canvas(chip, cell), cell, code);
	if (!(reg->status & STATUS_AUTO_INCREMENT))
		return;
	if (reg->column < reg->right)
		reg->column++;
	else
		cy327_new_line(chip);
}

void cy327_nudge_cursor(struct cy327 *chip, int rows, int columns)
{
	union cy327_registers *reg = &chip->reg;
	int column = reg->column - cy327_wrap_waits(chip);

	reg->row = clamp_int(reg->row + rows, reg->top, reg->bottom);
	reg->column = clamp_int(column + columns, reg->left, max_int(reg->right - 1, 0));
}

const char *cy327_do_cursor(struct cy327 *chip, const struct cy327_command *command)
{
	if (command->values[0] >= cy327_rows(chip) || command->values[1] >= cy327_columns(chip))
		return "that row and column are off the display";
	chip->reg.row = command->values[0];
	chip->reg.column = command->values[1];
	return NULL;
}

const char *cy327_do_slide(struct cy327 *chip, const struct cy327_command *command)
{
	chip->reg.status = cy327_with_bits(chip->reg.status, STATUS_SLIDE, !command->negated);
	return NULL;
}
