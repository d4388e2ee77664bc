#include "proto/text/bidi.h"

#include "proto/text/unicode.h"

#include <stdlib.h>

#define FLAGS (FRIBIDI_FLAGS_DEFAULT | FRIBIDI_FLAGS_ARABIC)
#define FIRST_HEBREW 0x590
#define FIRST_HEBREW_LEAD_BYTE 0xd6

void bidi_finish(struct bidi_text *bidi)
{
	free(bidi->characters);
	*bidi = (struct bidi_text){ 0 };
}

static bool reserve(struct bidi_text *bidi, int room)
{
	if (room <= bidi->room)
		return true;
	bidi_finish(bidi);
	bidi->characters = calloc(room, sizeof(FriBidiChar) + sizeof(FriBidiCharType) +
						2 * sizeof(FriBidiLevel));
	if (!bidi->characters)
		return false;
	bidi->types = (FriBidiCharType *)(bidi->characters + room);
	bidi->levels = (FriBidiLevel *)(bidi->types + room);
	bidi->paragraph_levels = bidi->levels + room;
	bidi->room = room;
	return true;
}

static bool runs_leftwards(uint32_t character)
{
	if (character < FIRST_HEBREW)
		return false;

	FriBidiCharType type = fribidi_get_bidi_type(character);

	return FRIBIDI_IS_RTL(type) || FRIBIDI_IS_ARABIC(type);
}

static bool shape_paragraph(struct bidi_text *bidi, int start, int count)
{
	FriBidiBracketType brackets[BIDI_MAX_BYTES];
	FriBidiArabicProp joinings[BIDI_MAX_BYTES];
	FriBidiParType direction = FRIBIDI_PAR_ON;
	FriBidiChar *characters = bidi->characters + start;
	FriBidiCharType *types = bidi->types + start;
	FriBidiLevel *levels = bidi->levels + start;

	fribidi_get_bracket_types(characters, count, types, brackets);
	if (!fribidi_get_par_embedding_levels_ex(types, brackets, count, &direction, levels))
		return false;
	fribidi_get_joining_types(characters, count, joinings);
	fribidi_join_arabic(types, count, levels, joinings);
	fribidi_shape(FLAGS, levels, count, joinings, characters);
	memset(bidi->paragraph_levels + start, FRIBIDI_IS_RTL(direction) != 0, count);
	return true;
}

static bool shape(struct bidi_text *bidi)
{
	fribidi_get_bidi_types(bidi->characters, bidi->count, bidi->types);
	for (int start = 0, end = 0; start < bidi->count; start = end) {
		while (end < bidi->count && bidi->types[end++] != FRIBIDI_TYPE_BS)
			continue;
		if (!shape_paragraph(bidi, start, end - start))
			return false;
	}
	return true;
}

/* Stops after BIDI_MAX_BYTES, and returns what is left. */
static struct text decode(struct bidi_text *bidi, struct text text)
{
	struct unicode_reader reader = { text.bytes, text.length };

	bidi->count = 0;
	bidi->is_mixed = false;
	while (reader.length && text.length - reader.length < BIDI_MAX_BYTES) {
		uint32_t character = unicode_take(&reader);

		bidi->characters[bidi->count++] = character;
		bidi->is_mixed |= runs_leftwards(character);
	}
	return (struct text){ reader.bytes, reader.length };
}

static int room_for(struct text text)
{
	return text.length < BIDI_MAX_BYTES ? (int)text.length + 1 : BIDI_MAX_BYTES;
}

bool bidi_read(struct bidi_text *bidi, struct text text)
{
	if (!reserve(bidi, room_for(text)))
		return false;
	decode(bidi, text);
	return true;
}

void bidi_join(struct bidi_text *bidi)
{
	bidi->is_mixed = bidi->is_mixed && shape(bidi);
}

void bidi_add_line(struct bidi_text *bidi, int start, int end, struct text_buffer *out)
{
	if (bidi->is_mixed && start < end) {
		FriBidiParType direction =
			bidi->paragraph_levels[start] ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;

		/* It fails only for lack of memory, and then the line stays as it was written. */
		if (!fribidi_reorder_line(FLAGS, bidi->types + start, end - start, 0, direction,
					  bidi->levels + start, bidi->characters + start, NULL))
			bidi->is_mixed = false;
	}
	for (int i = start; i < end; i++)
		text_buffer_add_character(out, bidi->characters[i]);
}

static bool may_run_leftwards(struct text text)
{
	for (size_t i = 0; i < text.length && i < BIDI_MAX_BYTES; i++)
		if ((uint8_t)text.bytes[i] >= FIRST_HEBREW_LEAD_BYTE)
			return true;
	return false;
}

struct text bidi_reorder(struct text text, struct text_buffer *out, bool *from_right)
{
	struct bidi_text bidi = { 0 };

	*from_right = false;
	if (!may_run_leftwards(text) || !reserve(&bidi, room_for(text)))
		return text;

	struct text rest = decode(&bidi, text);

	if (bidi.is_mixed && shape(&bidi)) {
		*from_right = bidi.paragraph_levels[0];
		out->length = 0;
		bidi_add_line(&bidi, 0, bidi.count, out);
		text_buffer_add(out, rest);
		text = text_of(out);
	}
	bidi_finish(&bidi);
	return text;
}
