/*
 * An outline font stays mapped, and is drawn at any size through one cache that all share.
 * FreeType's own cache is not used: in 2.12 it reads uninitialised memory, and may keep nothing.
 */
#include "daemon/fonts/font_file_kinds.h"
#include "daemon/fonts/glyph_names.h"

#include <stdlib.h>
#include <string.h>

#include FT_ADVANCES_H

/* Above this, hinting changes a width too little to see. */
#define MAX_HINTED_SIZE 48
#define CACHE_SLOTS 1024
#define CACHE_BYTES (128 * 1024)

/* The automatic hinter would first survey the whole font, in the middle of a look-up. */
#define LOAD_FLAGS (FT_LOAD_TARGET_MONO | FT_LOAD_NO_AUTOHINT | FT_LOAD_NO_BITMAP)

struct outline_font {
	struct font_file file;
	FT_Face face;
	int face_size;				    /* the line height that the face is set to */
	uint16_t digit_advances[FONT_MAX_SIZE + 1]; /* by size; 0 until known */
	struct glyph_names names;
};

struct slot {
	const struct outline_font *font;
	int size;
	uint32_t codepoint;
	struct glyph glyph; /* with a scale of 0 if it has only been measured */
};

/* When `bits` is full, the cache starts afresh. */
static struct {
	struct slot slots[CACHE_SLOTS];
	uint8_t bits[CACHE_BYTES];
	size_t used;
} cache;

static void cache_empty(void)
{
	memset(cache.slots, 0, sizeof(cache.slots));
	cache.used = 0;
}

static void cache_keep(struct slot *slot, struct slot entry)
{
	struct bitmap *bitmap = &entry.glyph.bitmap;
	size_t length = (size_t)bitmap->stride * bitmap->height;

	if (length > CACHE_BYTES)
		return;
	if (cache.used + length > CACHE_BYTES)
		cache_empty();
	if (length)
		memcpy(cache.bits + cache.used, bitmap->bits, length);
	bitmap->bits = cache.bits + cache.used;
	cache.used += length;
	*slot = entry;
}

static int font_units_high(FT_Face face)
{
	return max_int(face->ascender - face->descender, max_int(face->units_per_EM, 1));
}

static int ascent_at(FT_Face face, int size)
{
	int units = font_units_high(face);

	return clamp_int((size * face->ascender + units / 2) / units, 1, size);
}

static int em_at(FT_Face face, int size)
{
	return max_int(size * face->units_per_EM / font_units_high(face), 1);
}

static bool set_size(struct outline_font *self, int size)
{
	FT_Face face = self->face;
	int em = em_at(face, size);

	if (self->face_size != size)
		self->face_size = FT_Set_Pixel_Sizes(face, em, em) ? 0 : size;
	return self->face_size == size;
}

static bool load(struct outline_font *self, int size, uint32_t codepoint, FT_Int32 flags)
{
	FT_UInt index = FT_Get_Char_Index(self->face, codepoint);

	return index && set_size(self, size) &&
	       !FT_Load_Glyph(self->face, index, LOAD_FLAGS | flags);
}

static int loaded_advance(const struct outline_font *self)
{
	return (self->face->glyph->advance.x + 32) / 64;
}

static bool rasterise(struct outline_font *self, int size, uint32_t codepoint, struct glyph *glyph)
{
	const FT_GlyphSlotRec *drawn = self->face->glyph;

	if (!load(self, size, codepoint, FT_LOAD_RENDER))
		return false;
	*glyph = (struct glyph){
		.bitmap = { drawn->bitmap.width, drawn->bitmap.rows, drawn->bitmap.pitch,
			    drawn->bitmap.buffer },
		.scale = 1,
		.left = drawn->bitmap_left,
		.top = ascent_at(self->face, size) - drawn->bitmap_top,
		.advance = loaded_advance(self),
	};
	return true;
}

static struct slot *slot_for(const struct outline_font *self, int size, uint32_t codepoint)
{
	return &cache.slots[(codepoint + size * 101 + (uintptr_t)self / 16 * 97) % CACHE_SLOTS];
}

static bool holds(const struct slot *slot, const struct outline_font *self, int size,
		  uint32_t codepoint)
{
	return slot->font == self && slot->size == size && slot->codepoint == codepoint;
}

static bool outline_glyph(struct font *font, int size, uint32_t codepoint, struct glyph *glyph)
{
	struct outline_font *self = (struct outline_font *)font;
	int height = font_file_size(font, size);
	struct slot *slot = slot_for(self, height, codepoint);

	if (holds(slot, self, height, codepoint) && slot->glyph.scale) {
		*glyph = slot->glyph;
		return true;
	}
	if (!rasterise(self, height, codepoint, glyph))
		return false;
	cache_keep(slot, (struct slot){ self, height, codepoint, *glyph });
	glyph->was_slow = true;
	return true;
}

static bool measure_unhinted(FT_Face face, int size, uint32_t codepoint, int *advance)
{
	FT_UInt index = FT_Get_Char_Index(face, codepoint);
	FT_Fixed units;

	if (!index || FT_Get_Advance(face, index, FT_LOAD_NO_SCALE, &units))
		return false;
	*advance = (int)FT_MulDiv(units, em_at(face, size), face->units_per_EM);
	return true;
}

static bool outline_measure(struct font *font, int size, uint32_t codepoint, int *advance)
{
	struct outline_font *self = (struct outline_font *)font;
	int height = font_file_size(font, size);
	struct slot *slot = slot_for(self, height, codepoint);

	if (height > MAX_HINTED_SIZE)
		return measure_unhinted(self->face, height, codepoint, advance);
	if (!holds(slot, self, height, codepoint)) {
		if (!load(self, height, codepoint, 0))
			return false;
		*slot = (struct slot){
			self, height, codepoint, { .advance = loaded_advance(self) }
		};
	}
	*advance = slot->glyph.advance;
	return true;
}

static struct font_metrics outline_metrics(struct font *font, int size)
{
	struct outline_font *self = (struct outline_font *)font;
	int height = font_file_size(font, size);

	if (!self->digit_advances[height])
		self->digit_advances[height] =
			clamp_int(load(self, height, '0', 0) ? loaded_advance(self) : height / 2, 1,
				  FONT_MAX_SIZE);
	return (struct font_metrics){ height, ascent_at(self->face, height),
				      self->digit_advances[height] };
}

static uint32_t outline_find_name(struct font *font, const char *name)
{
	struct outline_font *self = (struct outline_font *)font;

	return glyph_names_find(&self->names, self->face, name);
}

static uint32_t outline_next_name(struct font *font, uint32_t after, char name[GLYPH_NAME_SIZE])
{
	return glyph_names_next(((struct outline_font *)font)->face, after, name);
}

static void outline_close(struct font_file *file)
{
	struct outline_font *self = (struct outline_font *)file;

	cache_empty();
	glyph_names_finish(&self->names);
	FT_Done_Face(self->face);
	free(self);
}

/* FreeType opens a file whose glyphs are damaged, so try one. */
static bool can_draw(struct outline_font *self)
{
	FT_UInt index = FT_Get_Char_Index(self->face, '0');
	FT_ULong code = index ? '0' : FT_Get_First_Char(self->face, &index);
	struct glyph glyph;

	return rasterise(self, self->file.own_size, code, &glyph);
}

FT_Error font_file_open_outline(FT_Face face, int size, struct font_file **file)
{
	struct outline_font *self = malloc(sizeof(*self));

	if (!self) {
		FT_Done_Face(face);
		return FT_Err_Out_Of_Memory;
	}
	*self = (struct outline_font){
		.file.font = { .metrics = outline_metrics,
			       .glyph = outline_glyph,
			       .measure = outline_measure,
			       .find_name = outline_find_name,
			       .next_name = outline_next_name },
		.file.own_size = size ? size : FONT_DEFAULT_SIZE,
		.file.close = outline_close,
		.face = face,
	};
	if (!can_draw(self)) {
		outline_close(&self->file);
		return FT_Err_Invalid_Outline;
	}
	*file = &self->file;
	return 0;
}
