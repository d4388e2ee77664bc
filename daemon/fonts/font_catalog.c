#include "daemon/fonts/font_catalog.h"

#include "common/helpers.h"
#include "common/os/library.h"
#include "proto/text/font.h"

#include <fontconfig/fontconfig.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define FUNCTIONS(X) \
	X(FcInitLoadConfig) \
	X(FcConfigParseAndLoadFromMemory) \
	X(FcConfigBuildFonts) \
	X(FcConfigGetFonts) \
	X(FcConfigDestroy) \
	X(FcConfigSubstitute) \
	X(FcDefaultSubstitute) \
	X(FcFontMatch) \
	X(FcNameParse) \
	X(FcPatternAddString) \
	X(FcPatternDestroy) \
	X(FcPatternGetWithBinding) \
	X(FcCharSetCount)
/* clang-format on */

static struct {
	FUNCTIONS(LIBRARY_MEMBER)
} fc;

/* Debian's rules hide bitmap fonts, which are the best there are for a small panel. */
static const char accept_bitmaps[] = "<fontconfig><selectfont><acceptfont><pattern>"
				     "<patelt name='scalable'><bool>false</bool></patelt>"
				     "</pattern></acceptfont></selectfont></fontconfig>";

/* Of type FcTypeVoid, and zero, where the pattern has none. */
static FcValue value_of(const FcPattern *pattern, const char *property, int position)
{
	FcValueBinding binding;
	FcValue value;

	if (fc.FcPatternGetWithBinding(pattern, property, position, &value, &binding) !=
	    FcResultMatch)
		return (FcValue){ .type = FcTypeVoid };
	return value;
}

static const char *text_of(const FcPattern *pattern, const char *property, int position)
{
	FcValue value = value_of(pattern, property, position);

	return value.type == FcTypeString ? (const char *)value.u.s : NULL;
}

static int number_of(const FcPattern *pattern, const char *property, int otherwise)
{
	FcValue value = value_of(pattern, property, 0);

	if (value.type == FcTypeDouble)
		return (int)(value.u.d + 0.5);
	if (value.type == FcTypeBool)
		return value.u.b;
	return value.type == FcTypeInteger ? value.u.i : otherwise;
}

/* False for one that a screen cannot use. */
static bool describe(const FcPattern *pattern, struct font_face *face)
{
	FcValue characters = value_of(pattern, FC_CHARSET, 0);
	bool is_outline = number_of(pattern, FC_OUTLINE, false);
	int weight = number_of(pattern, FC_WEIGHT, FC_WEIGHT_REGULAR);

	*face = (struct font_face){
		.path = text_of(pattern, FC_FILE, 0),
		.index = number_of(pattern, FC_INDEX, 0),
		.pixels = is_outline ? 0 : number_of(pattern, FC_PIXEL_SIZE, 0),
		.weight = abs(weight - FC_WEIGHT_REGULAR),
		.slant = abs(number_of(pattern, FC_SLANT, FC_SLANT_ROMAN)),
		.width = abs(number_of(pattern, FC_WIDTH, FC_WIDTH_NORMAL) - FC_WIDTH_NORMAL),
		.characters = characters.type == FcTypeCharSet
				      ? (int)fc.FcCharSetCount(characters.u.c)
				      : 0,
		.is_fixed_width =
			number_of(pattern, FC_SPACING, FC_PROPORTIONAL) != FC_PROPORTIONAL,
	};
	for (int i = 0; i < FACE_MAX_NAMES; i++) {
		face->families[i] = text_of(pattern, FC_FAMILY, i);
		face->styles[i] = text_of(pattern, FC_STYLE, i);
	}
	if (!face->styles[0])
		face->styles[0] = "Regular";
	/* A variable font is listed once more for each of its named styles. */
	return face->path && face->families[0] && face->characters &&
	       !number_of(pattern, FC_VARIABLE, false) &&
	       (is_outline || (face->pixels && !number_of(pattern, FC_COLOR, false)));
}

bool font_catalog_init(struct font_catalog *catalog, struct failure *failure)
{
	static const char *const names[] = { FUNCTIONS(LIBRARY_NAME) NULL };

	*catalog = (struct font_catalog){ 0 };
	if (!library_load("libfontconfig.so.1", names, &fc, failure))
		return false;
	catalog->config = fc.FcInitLoadConfig();

	const FcFontSet *set = NULL;

	if (catalog->config &&
	    fc.FcConfigParseAndLoadFromMemory(catalog->config, (const FcChar8 *)accept_bitmaps,
					      FcTrue) &&
	    fc.FcConfigBuildFonts(catalog->config))
		set = fc.FcConfigGetFonts(catalog->config, FcSetSystem);
	if (set)
		catalog->faces = calloc(set->nfont + 1, sizeof(*catalog->faces));
	if (!set || !catalog->faces) {
		font_catalog_finish(catalog);
		return failed(failure, "fontconfig cannot list the fonts; fc-list may say why");
	}
	for (int i = 0; i < set->nfont; i++)
		catalog->count += describe(set->fonts[i], &catalog->faces[catalog->count]);
	return true;
}

void font_catalog_finish(struct font_catalog *catalog)
{
	free(catalog->faces);
	if (catalog->config)
		fc.FcConfigDestroy(catalog->config);
}

static bool is_generic(const char *family)
{
	static const char *const generics[] = { "monospace", "mono", "sans-serif", "sans",
						"serif" };

	for (size_t i = 0; i < ARRAY_SIZE(generics); i++)
		if (font_names_are_alike(family, generics[i]))
			return true;
	return false;
}

/* The rules bind a true equivalent strongly, and a mere last resort weakly. */
static bool asks_for(const FcPattern *pattern, const struct font_face *face)
{
	FcValueBinding binding;
	FcValue family;

	for (int i = 0;
	     fc.FcPatternGetWithBinding(pattern, FC_FAMILY, i, &family, &binding) == FcResultMatch;
	     i++)
		for (const char *const *name = face->families; *name; name++)
			if (binding != FcValueBindingWeak && family.type == FcTypeString &&
			    font_names_are_alike((const char *)family.u.s, *name))
				return true;
	return false;
}

static const struct font_face *best_for(const struct font_catalog *catalog, FcPattern *pattern)
{
	FcResult result;

	fc.FcConfigSubstitute(catalog->config, pattern, FcMatchPattern);
	fc.FcDefaultSubstitute(pattern);

	FcPattern *match = fc.FcFontMatch(catalog->config, pattern, &result);
	const char *path = match ? text_of(match, FC_FILE, 0) : NULL;
	const struct font_face *found = NULL;

	for (size_t i = 0; path && !found && i < catalog->count; i++)
		if (strcmp(catalog->faces[i].path, path) == 0 &&
		    catalog->faces[i].index == number_of(match, FC_INDEX, 0))
			found = &catalog->faces[i];
	if (match)
		fc.FcPatternDestroy(match);
	return found;
}

const struct font_face *font_catalog_match(const struct font_catalog *catalog, const char *wanted)
{
	/* Only the properties are parsed, or a hyphen would end the family's name. */
	const char *properties = strchrnul(wanted, ':');
	FcPattern *pattern = fc.FcNameParse((const FcChar8 *)properties);
	const struct font_face *face = NULL;
	char family[256];

	if (!pattern)
		return NULL;
	snprintf(family, sizeof(family), "%.*s", (int)(properties - wanted), wanted);
	if (fc.FcPatternAddString(pattern, FC_FAMILY, (const FcChar8 *)family))
		face = best_for(catalog, pattern);
	if (face && !is_generic(family) && !asks_for(pattern, face))
		face = NULL;
	fc.FcPatternDestroy(pattern);
	return face;
}
