#include "proto/show.h"
#include "proto/cfa/cfa.h"
#include "proto/cfa/handlers.h"
#include "proto/cfa/rom.h"

#include <string.h>

#define LAST_ASCII '~'

struct writer {
	FILE *out;
	enum cfa_rom rom;
	struct cfa_tile custom[CFA_CUSTOM_COUNT];
	int custom_count;
};

static bool shows(const struct writer *writer, uint8_t byte, struct cfa_tile tile)
{
	struct cfa_tile shown =
		cfa_rom_tile(writer->rom, writer->custom, cfa_rom_cell(writer->rom, byte));

	return memcmp(&shown, &tile, sizeof(tile)) == 0;
}

/* A code of the ROM that looks right, or else a custom character while they last. */
static uint8_t byte_for(struct writer *writer, uint32_t character)
{
	struct cfa_tile tile = cfa_tile_of(plain_picture_of(character));

	if (character <= LAST_ASCII && shows(writer, character, tile))
		return character;
	for (int byte = ' '; byte <= UINT8_MAX; byte++) {
		int slot = byte - CFA_FIRST_CUSTOM_BYTE;
		bool stale = cfa_is_custom_byte(byte) && slot >= writer->custom_count;

		if (!stale && shows(writer, byte, tile))
			return byte;
	}
	if (writer->custom_count == CFA_CUSTOM_COUNT)
		return '?';
	fprintf(writer->out, "%c%c", CFA_CUSTOM_CHARACTER, writer->custom_count);
	fwrite(tile.rows, 1, sizeof(tile.rows), writer->out);
	writer->custom[writer->custom_count] = tile;
	return CFA_FIRST_CUSTOM_BYTE + writer->custom_count++;
}

static enum text_result write_text(FILE *out, const struct screen_info *screen,
				   const struct plain_text *text)
{
	static const uint8_t start[] = {
		CFA_RESTORE_DISPLAY, CFA_HIDE_CURSOR, CFA_MARQUEE, CFA_MARQUEE_OFF, 1, 5,
		CFA_FORM_FEED,	     CFA_SCROLL_OFF
	};
	struct writer writer = { .out = out, .rom = screen->options[CFA_OPTION_ROM] };
	struct plain_row row = show_rows(screen, text);

	fwrite(start, 1, sizeof(start), out);
	while (plain_row_next(&row)) {
		fprintf(out, "%c%c%c", CFA_CURSOR_POSITION, 0, row.number);
		if (writer.rom == CFA_ROM_UTF8)
			plain_write_utf8(out, row.characters, row.count);
		else
			for (int i = 0; i < row.count; i++)
				fputc(byte_for(&writer, row.characters[i]), out);
	}
	fputc(CFA_SCROLL_ON, out); /* as at power-up */
	return show_result(&row);
}

const struct show_type cfa_show = { .text = write_text };
