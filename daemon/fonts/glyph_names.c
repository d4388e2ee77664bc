#include "daemon/fonts/glyph_names.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* A slot of a hash table. The names themselves stay with FreeType. */
struct glyph_name {
	uint32_t hash;
	uint32_t codepoint; /* 0 in a free slot */
};

/* FNV-1a. */
static uint32_t hash_of(const char *name)
{
	uint32_t hash = 2166136261U;

	for (; *name; name++)
		hash = (hash ^ (uint8_t)*name) * 16777619U;
	return hash;
}

static bool has_name(FT_Face face, uint32_t codepoint, const char *wanted)
{
	char name[GLYPH_NAME_SIZE];

	return !FT_Get_Glyph_Name(face, FT_Get_Char_Index(face, codepoint), name, sizeof(name)) &&
	       strcmp(name, wanted) == 0;
}

/* The slot that has the name, or the free one where it belongs. */
static struct glyph_name *slot_for(const struct glyph_names *names, FT_Face face, const char *name)
{
	uint32_t hash = hash_of(name);

	for (size_t i = hash % names->count;; i = (i + 1) % names->count) {
		struct glyph_name *slot = &names->entries[i];

		if (!slot->codepoint ||
		    (slot->hash == hash && has_name(face, slot->codepoint, name)))
			return slot;
	}
}

uint32_t glyph_names_next(FT_Face face, uint32_t after, char name[GLYPH_NAME_SIZE])
{
	FT_UInt index;

	for (FT_ULong code = FT_Get_Next_Char(face, after, &index); index;
	     code = FT_Get_Next_Char(face, code, &index))
		if (!FT_Get_Glyph_Name(face, index, name, GLYPH_NAME_SIZE) && *name)
			return code;
	return 0;
}

static void fill(struct glyph_names *names, FT_Face face)
{
	char name[GLYPH_NAME_SIZE];

	/* A glyph takes one slot at most, so a third of them stay free. */
	names->count = face->num_glyphs * 3 / 2 + 1;
	names->entries = calloc(names->count, sizeof(*names->entries));
	for (uint32_t code = 0; names->entries && (code = glyph_names_next(face, code, name));) {
		struct glyph_name *slot = slot_for(names, face, name);

		if (!slot->codepoint)
			*slot = (struct glyph_name){ hash_of(name), code };
	}
}

uint32_t glyph_names_find(struct glyph_names *names, FT_Face face, const char *name)
{
	if (!names->entries && FT_HAS_GLYPH_NAMES(face))
		fill(names, face);
	return names->entries ? slot_for(names, face, name)->codepoint : 0;
}

void glyph_names_finish(struct glyph_names *names)
{
	free(names->entries);
}
