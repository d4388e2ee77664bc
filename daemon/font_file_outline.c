/* An outline font stays mapped, and is drawn at any size through one cache that all share. */
#include "daemon/font_file_kinds.h"

#include <stdlib.h>

#include FT_CACHE_H

#define DEFAULT_SIZE 16
#define CACHE_FACES 8
#define CACHE_SIZES 6
#define CACHE_BYTES (192 * 1024)

/* The automatic hinter would first survey the whole font, in the middle of a look-up. */
#define LOAD_FLAGS (FT_LOAD_RENDER | FT_LOAD_TARGET_MONO | FT_LOAD_NO_AUTOHINT | FT_LOAD_NO_BITMAP)

struct outline_font {
	struct font_file file;
	FT_Face face;
};

static struct {
	FTC_Manager manager;
	FTC_ImageCache images;
	int users;
} cache;

/* The cache borrows a face that is open already, so it never opens a file. */
static FT_Error lend_face(FTC_FaceID id, FT_Library library, FT_Pointer data, FT_Face *face)
{
	*face = id;
	return FT_Reference_Face(*face);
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

static bool outline_glyph(struct font *font, int size, uint32_t codepoint, struct glyph *glyph)
{
	FT_Face face = ((struct outline_font *)font)->face;
	FT_UInt index = FT_Get_Char_Index(face, codepoint);
	int height = font_file_size(font, size);
	int em = max_int(height * face->units_per_EM / font_units_high(face), 1);
	FTC_ImageTypeRec type = { face, em, em, LOAD_FLAGS };
	FT_Glyph image;

	if (!index || FTC_ImageCache_Lookup(cache.images, &type, index, &image, NULL) ||
	    image->format != FT_GLYPH_FORMAT_BITMAP)
		return false;

	const FT_BitmapGlyphRec *drawn = (FT_BitmapGlyph)image;

	*glyph = (struct glyph){
		.bitmap = { drawn->bitmap.width, drawn->bitmap.rows, drawn->bitmap.pitch,
			    drawn->bitmap.buffer },
		.scale = 1,
		.left = drawn->left,
		.top = ascent_at(face, height) - drawn->top,
		.advance = (image->advance.x + 0x8000) / 0x10000,
	};
	return true;
}

static struct font_metrics outline_metrics(struct font *font, int size)
{
	int height = font_file_size(font, size);
	struct glyph digit;
	int advance = outline_glyph(font, size, '0', &digit) ? digit.advance : height / 2;

	return (struct font_metrics){ height,
				      ascent_at(((struct outline_font *)font)->face, height),
				      clamp_int(advance, 1, FONT_MAX_SIZE) };
}

static FT_Error cache_join(FT_Library library)
{
	if (cache.users++)
		return 0;

	FT_Error error = FTC_Manager_New(library, CACHE_FACES, CACHE_SIZES, CACHE_BYTES, lend_face,
					 NULL, &cache.manager);

	return error ? error : FTC_ImageCache_New(cache.manager, &cache.images);
}

static void outline_close(struct font_file *file)
{
	struct outline_font *self = (struct outline_font *)file;

	FTC_Manager_RemoveFaceID(cache.manager, self->face);
	if (--cache.users == 0) {
		FTC_Manager_Done(cache.manager);
		cache.manager = NULL;
	}
	FT_Done_Face(self->face);
	free(self);
}

/* FreeType opens a file whose glyphs are damaged, so try one. */
static FT_Error try_glyph(struct outline_font *self)
{
	FT_UInt index = FT_Get_Char_Index(self->face, '0');
	FT_ULong code = index ? '0' : FT_Get_First_Char(self->face, &index);
	struct glyph glyph;

	return outline_glyph(&self->file.font, 0, code, &glyph) ? 0 : FT_Err_Invalid_Outline;
}

FT_Error font_file_open_outline(FT_Face face, int size, struct font_file **file)
{
	struct outline_font *self = malloc(sizeof(*self));

	if (!self) {
		FT_Done_Face(face);
		return FT_Err_Out_Of_Memory;
	}
	*self = (struct outline_font){
		.file.font = { .metrics = outline_metrics, .glyph = outline_glyph },
		.file.own_size = size ? size : DEFAULT_SIZE,
		.file.close = outline_close,
		.face = face,
	};

	FT_Error error = cache_join(face->glyph->library);

	if (error || (error = try_glyph(self)))
		outline_close(&self->file);
	else
		*file = &self->file;
	return error;
}
