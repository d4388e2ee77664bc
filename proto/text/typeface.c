#include "proto/text/typeface.h"

#include "proto/text/font_find.h"
#include "proto/text/unicode.h"

#include <utf8proc.h>

/* Unicode's combining classes. */
#define OVERLAY 1
#define ATTACHED_BELOW 202
#define BELOW 220
#define ABOVE 230
/* The scripts of India and South-East Asia, whose marks are not centred on their letters. */
#define FIRST_INDIC 0x900
#define LAST_INDIC 0x1aaf

static const uint16_t stand_ins[][2] = {
	{ 0x300, '`' },	 { 0x301, u'´' }, { 0x302, '^' },  { 0x303, '~' },  { 0x304, '-' },
	{ 0x305, '-' },	 { 0x306, u'˘' }, { 0x308, u'¨' }, { 0x30a, u'°' }, { 0x30b, '"' },
	{ 0x30c, u'ˇ' }, { 0x324, u'¨' }, { 0x326, ',' },  { 0x327, u'¸' }, { 0x328, u'¸' },
	{ 0x331, '-' },	 { 0x332, '_' },  { 0x335, '-' },  { 0x336, '-' },  { 0x337, '/' },
	{ 0x338, '/' },
};

struct rect glyph_ink(const struct glyph *glyph)
{
	const struct bitmap *bitmap = &glyph->bitmap;
	struct span columns = { bitmap->width, 0 }, rows = { bitmap->height, 0 };

	for (int y = 0; y < bitmap->height; y++) {
		for (int x = 0; x < bitmap->width; x += 8) {
			uint8_t valid = 0xff00 >> min_int(bitmap->width - x, 8);
			unsigned bits = bitmap->bits[y * bitmap->stride + x / 8] & valid;

			if (!bits)
				continue;
			columns.start = min_int(columns.start, x + __builtin_clz(bits << 24));
			columns.end = max_int(columns.end, x + 8 - __builtin_ctz(bits));
			rows = (struct span){ min_int(rows.start, y), y + 1 };
		}
	}
	if (!rows.end)
		return (struct rect){ 0 };
	return (struct rect){ glyph->left + columns.start * glyph->scale,
			      glyph->top + rows.start * glyph->scale,
			      (columns.end - columns.start) * glyph->scale,
			      (rows.end - rows.start) * glyph->scale };
}

int typeface_advance(struct typeface face, uint32_t character)
{
	if (unicode_is_mark(character) || unicode_is_invisible(character))
		return 0;
	return font_find_advance(face.font, face.fallbacks, face.size,
				 character == '\t' ? ' ' : character);
}

static bool has(struct typeface face, uint32_t character)
{
	struct glyph glyph;

	if (face.font->glyph(face.font, face.size, character, &glyph))
		return true;

	int height = min_int(typeface_metrics(face).height, FONT_MAX_SIZE);

	for (struct font *const *font = face.fallbacks; *font; font++)
		if ((*font)->glyph(*font, height, character, &glyph))
			return true;
	return false;
}

static uint32_t stand_in_for(struct typeface face, uint32_t mark)
{
	for (size_t i = 0; i < ARRAY_SIZE(stand_ins); i++)
		if (stand_ins[i][0] == mark && has(face, stand_ins[i][1]))
			return stand_ins[i][1];
	return '.';
}

/* As the font has it, unless that is on the letter, as with a capital. It stays within the line. */
static int top_for(uint32_t mark, struct rect own, struct rect letter, int line_height,
		   bool is_stand_in)
{
	int class = utf8proc_get_property((utf8proc_int32_t)mark)->combining_class;
	int gap = class == ATTACHED_BELOW ? 0 : 1 + line_height / 32;
	int above = max_int(letter.y - gap - own.height, 0);
	int below = min_int(letter.y + letter.height + gap, line_height - own.height);

	if (class == BELOW || class == ATTACHED_BELOW)
		return is_stand_in ? below : max_int(own.y, below);
	if (class == OVERLAY)
		return is_stand_in ? letter.y + (letter.height - own.height) / 2 : own.y;
	return is_stand_in ? above : class == ABOVE ? min_int(own.y, above) : own.y;
}

struct glyph typeface_mark(struct typeface face, uint32_t mark, int letter_advance,
			   struct rect *ink)
{
	int line_height = typeface_metrics(face).height;
	bool is_stand_in = !has(face, mark);
	struct glyph glyph = font_find_glyph(face.font, face.fallbacks, face.size,
					     is_stand_in ? stand_in_for(face, mark) : mark);
	struct rect own = glyph_ink(&glyph);

	if (!glyph.advance &&
	    (rect_is_empty(*ink) || (mark >= FIRST_INDIC && mark <= LAST_INDIC))) {
		glyph.left += letter_advance;
		return glyph;
	}
	if (rect_is_empty(*ink))
		return glyph;

	int top = top_for(mark, own, *ink, line_height, is_stand_in);
	int bottom = max_int(ink->y + ink->height, top + own.height);

	glyph.left += ink->x + (ink->width - own.width + 1) / 2 - own.x;
	glyph.top += top - own.y;
	ink->y = min_int(ink->y, top);
	ink->height = bottom - ink->y;
	return glyph;
}
