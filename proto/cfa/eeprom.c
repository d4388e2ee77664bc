/* Users' files are in version 1. A new layout needs a new version, beside a reader for this one. */
#include "proto/cfa/eeprom.h"

#include "common/frame.h"

#include <assert.h>
#include <string.h>

#define VERSION 1
#define WORD_SIZE 4
#define CHECKSUM_AT (CFA_EEPROM_SIZE - WORD_SIZE)
#define CRC32_POLYNOMIAL 0xEDB88320U
#define MAX_CODEPOINT 0x10FFFFU

#define AT(member) offsetof(struct cfa_eeprom, member)

static const uint8_t magic[] = { 'C', 'F', 'A', 'E' };

/* One byte each, in the order of the file. */
static const struct setting {
	size_t offset;
	uint8_t min, max;
	bool optional; /* may also be 255 */
} settings[] = {
	{ .offset = AT(boot_mode), 0, CFA_BOOT_SAVED_STAYS },
	{ .offset = AT(display.blanked), 0, 1 },
	{ .offset = AT(display.wrap), 0, 1 },
	{ .offset = AT(display.scroll), 0, 1 },
	{ .offset = AT(display.cursor), 0, CFA_CURSOR_INVERTING },
	{ .offset = AT(display.column), 0, CFA_MAX_COLUMNS },
	{ .offset = AT(display.row), 0, CFA_MAX_ROWS - 1 },
	{ .offset = AT(display.backlight), 0, CFA_MAX_LEVEL, true },
	{ .offset = AT(display.contrast), 0, CFA_MAX_LEVEL, true },
	{ .offset = AT(display.marquee.row), 0, CFA_MAX_ROWS - 1, true },
	{ .offset = AT(display.marquee.step), 1, CFA_CELL_WIDTH },
	{ .offset = AT(display.marquee.speed), CFA_MARQUEE_MIN_SPEED, CFA_MARQUEE_MAX_SPEED },
	{ .offset = AT(display.marquee.phase), 0, CFA_CELL_WIDTH - 1 },
	{ .offset = AT(display.dot_scroll_rows), 0, (1 << CFA_MAX_ROWS) - 1 },
	{ .offset = AT(display.dot_scroll), 0, CFA_MAX_DOT_SCROLL },
};

uint32_t cfa_eeprom_checksum(const uint8_t *bytes, size_t length)
{
	uint32_t crc = UINT32_MAX;

	for (size_t i = 0; i < length; i++) {
		crc ^= bytes[i];
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? CRC32_POLYNOMIAL : 0);
	}
	return ~crc;
}

static uint8_t *put_words(uint8_t *at, const uint32_t *words, int count)
{
	for (int i = 0; i < count; i++)
		for (int shift = 0; shift < 32; shift += 8)
			*at++ = words[i] >> shift;
	return at;
}

void cfa_eeprom_encode(const struct cfa_eeprom *eeprom, uint8_t bytes[CFA_EEPROM_SIZE])
{
	const struct cfa_display *display = &eeprom->display;
	uint8_t *at = mempcpy(bytes, magic, sizeof(magic));

	*at++ = VERSION;
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		*at++ = ((const uint8_t *)eeprom)[settings[i].offset];
	for (int i = 0; i < CFA_CUSTOM_COUNT; i++)
		at = mempcpy(at, display->custom[i].rows, CFA_CELL_HEIGHT);
	for (int row = 0; row < CFA_MAX_ROWS; row++)
		at = put_words(at, display->cells[row], CFA_MAX_COLUMNS);
	at = put_words(at, display->marquee.hidden, CFA_MARQUEE_HIDDEN);
	assert(at == bytes + CHECKSUM_AT);

	uint32_t checksum = cfa_eeprom_checksum(bytes, CHECKSUM_AT);

	put_words(at, &checksum, 1);
}

struct reader {
	const uint8_t *at;
	bool out_of_range;
};

static uint32_t word_at(const uint8_t *at)
{
	return at[0] | at[1] << 8 | at[2] << 16 | (uint32_t)at[3] << 24;
}

static uint8_t read_byte(struct reader *reader, uint8_t min, uint8_t max, bool optional)
{
	uint8_t value = *reader->at++;

	if ((value < min || value > max) && !(optional && value == UINT8_MAX))
		reader->out_of_range = true;
	return value;
}

static void read_cells(struct reader *reader, uint32_t *cells, int count)
{
	for (int i = 0; i < count; i++, reader->at += WORD_SIZE) {
		cells[i] = word_at(reader->at);
		if (cells[i] > UINT8_MAX && cells[i] - CFA_CELL_UNICODE > MAX_CODEPOINT)
			reader->out_of_range = true;
	}
}

static bool read_contents(struct cfa_eeprom *eeprom, const uint8_t *contents)
{
	struct cfa_display *display = &eeprom->display;
	struct reader reader = { .at = contents };

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		((uint8_t *)eeprom)[settings[i].offset] =
			read_byte(&reader, settings[i].min, settings[i].max, settings[i].optional);
	for (int i = 0; i < CFA_CUSTOM_COUNT; i++)
		for (int y = 0; y < CFA_CELL_HEIGHT; y++)
			display->custom[i].rows[y] = read_byte(&reader, 0, CFA_CELL_BITS, false);
	for (int row = 0; row < CFA_MAX_ROWS; row++)
		read_cells(&reader, display->cells[row], CFA_MAX_COLUMNS);
	read_cells(&reader, display->marquee.hidden, CFA_MARQUEE_HIDDEN);
	return !reader.out_of_range;
}

const char *cfa_eeprom_decode(struct cfa_eeprom *eeprom, const uint8_t *bytes, size_t length)
{
	struct cfa_eeprom decoded = { 0 };

	if (length <= sizeof(magic) || memcmp(bytes, magic, sizeof(magic)) != 0)
		return "it is not a Crystalfontz EEPROM file";
	if (bytes[sizeof(magic)] != VERSION)
		return "its format version is unknown to this release";
	if (length != CFA_EEPROM_SIZE)
		return length < CFA_EEPROM_SIZE ? "it is cut short" : "it is too long";
	if (word_at(bytes + CHECKSUM_AT) != cfa_eeprom_checksum(bytes, CHECKSUM_AT))
		return "its checksum is wrong";
	if (!read_contents(&decoded, bytes + sizeof(magic) + 1))
		return "it holds a value that is out of range";
	*eeprom = decoded;
	return NULL;
}
