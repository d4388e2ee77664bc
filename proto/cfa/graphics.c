/* Custom characters, and the bars and big digits that are made of them. */
#include "proto/cfa/handlers.h"
#include "proto/text/glyph_sheet.h"

#include <string.h>

#define GRAPH_COUNT (CFA_CUSTOM_COUNT / 2)
#define NARROW_DIGIT_COLUMNS 3

extern const struct glyph_sheet cfa_digit_pieces_glyphs;

/* The pieces of cfa_digit_pieces.glyphs, in order, as the pictures below spell them. */
static const char piece_names[] = "#^_abcde";

/* The ten digits side by side, with one column between them. */
static const char *const digit_pictures[][CFA_MAX_ROWS] = {
	{
		"a^b ^#  ^^b ^^b # # #^^ a^^ ^^# a^b a^b",
		"# #  #  __d  _d # # #_e #_e   # c_d c_#",
		"# #  #  #     b ^^#   # # #   # a b   #",
		"c_d _#_ #__ __d   # __d c_d   # c_d __d",
	},
	{
		"a^^b  ^#  ^^^b ^^^b #  # #^^^ a^^^ ^^^# a^^b a^^b",
		"#  #   #  ___d  __d #  # #__e #__e    # c__d c__#",
		"#  #   #  #       b ^^^#    # #  #    # a  b    #",
		"c__d  _#_ #___ ___d    # ___d c__d    # c__d ___d",
	},
};

struct cfa_outcome cfa_run_custom_character(const struct cfa_call *call)
{
	uint8_t slot = call->arguments[0];

	if (slot >= CFA_CUSTOM_COUNT)
		return cfa_ignored("the slot must be 0 to 7");
	for (int y = 0; y < CFA_CELL_HEIGHT; y++)
		call->module->display.custom[slot].rows[y] = call->arguments[1 + y] & CFA_CELL_BITS;
	return cfa_done(NULL);
}

static struct cfa_tile bar_tile(uint8_t style, int width, bool from_right)
{
	uint8_t dark = ((1 << width) - 1) << (from_right ? 0 : CFA_CELL_WIDTH - width);
	struct cfa_tile tile;

	for (int y = 0; y < CFA_CELL_HEIGHT; y++)
		tile.rows[y] = style & (0x80 >> y) ? dark : 0;
	return tile;
}

struct cfa_outcome cfa_run_bar(const struct cfa_call *call)
{
	struct cfa_module *module = call->module;
	int graph = call->arguments[0];
	uint8_t style = call->arguments[1];
	int start = call->arguments[2];
	int end = call->arguments[3];
	bool from_right = call->arguments[4] > INT8_MAX;
	int length = from_right ? 256 - call->arguments[4] : call->arguments[4];
	int row = call->arguments[5];

	if (graph >= GRAPH_COUNT)
		return cfa_ignored("the graph must be 0 to 3");
	if (end >= module->columns)
		return cfa_ignored("the end column is not on the screen");
	if (start > end)
		return cfa_ignored("the start column is right of the end column");
	if (row >= module->rows)
		return cfa_ignored(CFA_NO_SUCH_ROW);

	uint32_t whole = 2 * graph;
	uint32_t tip = whole + 1;

	module->display.custom[whole] = bar_tile(style, CFA_CELL_WIDTH, from_right);
	module->display.custom[tip] = bar_tile(style, length % CFA_CELL_WIDTH, from_right);
	for (int i = 0; i <= end - start; i++, length -= CFA_CELL_WIDTH) {
		uint32_t *cell = &module->display.cells[row][from_right ? end - i : start + i];

		*cell = length >= CFA_CELL_WIDTH ? whole : length > 0 ? tip : CFA_CELL_BLANK;
	}
	return cfa_done(from_right ? "from the right" : "from the left");
}

static void load_digit_pieces(struct cfa_display *display)
{
	struct bitmap piece;

	for (int slot = 0; slot < CFA_CUSTOM_COUNT; slot++)
		if (glyph_sheet_find(&cfa_digit_pieces_glyphs, slot, &piece))
			display->custom[slot] = cfa_tile_of(piece);
}

static uint32_t piece_cell(char name)
{
	return name == ' ' ? CFA_CELL_BLANK : (uint32_t)(strchr(piece_names, name) - piece_names);
}

struct cfa_outcome cfa_run_big_digit(const struct cfa_call *call)
{
	struct cfa_module *module = call->module;
	uint8_t style = call->arguments[0];
	int column = call->arguments[1];
	int digit = call->arguments[2] - '0';
	int width = NARROW_DIGIT_COLUMNS + style;

	if (module->rows < CFA_MAX_ROWS)
		return cfa_ignored("the 632 has no big digits");
	if (style >= ARRAY_SIZE(digit_pictures))
		return cfa_ignored("the style must be 0 or 1");
	if (column + width > module->columns)
		return cfa_ignored("the digit would not fit on the screen");
	if (digit < 0 || digit > 9)
		return cfa_ignored("the digit must be 48 to 57, the characters 0 to 9");

	load_digit_pieces(&module->display);
	for (int row = 0; row < CFA_MAX_ROWS; row++) {
		const char *pieces = digit_pictures[style][row] + digit * (width + 1);

		for (int i = 0; i < width; i++)
			module->display.cells[row][column + i] = piece_cell(pieces[i]);
	}
	return cfa_done(NULL);
}
