#include "daemon/fonts/font_source.h"
#include "daemon/fonts/glyph_names.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef char icon_name[GLYPH_NAME_SIZE];

static int by_name(const void *left, const void *right)
{
	return strcmp(left, right);
}

static bool has_words(const char *name, char *const *words)
{
	for (; *words; words++)
		if (!strcasestr(name, *words + (strncasecmp(*words, "mdi:", 4) == 0 ? 4 : 0)))
			return false;
	return *name;
}

static bool print_names(FT_Face face, char *const *words)
{
	icon_name *names = calloc(face->num_glyphs + 1, sizeof(*names));
	long count = 0;
	FT_UInt index;

	if (!names) {
		complain("out of memory");
		return false;
	}
	/* A glyph that is no character cannot be drawn. */
	for (FT_ULong code = FT_Get_First_Char(face, &index); index && count < face->num_glyphs;
	     code = FT_Get_Next_Char(face, code, &index))
		count += !FT_Get_Glyph_Name(face, index, names[count], sizeof(*names)) &&
			 has_words(names[count], words);
	qsort(names, count, sizeof(*names), by_name);
	for (long i = 0; i < count; i++)
		if (i == 0 || by_name(names[i - 1], names[i]) != 0)
			puts(names[i]);
	free(names);
	if (!count)
		complain(FT_HAS_GLYPH_NAMES(face) ? "no icon's name has that; try a shorter word"
						  : "that font's glyphs have no names");
	return count > 0;
}

static bool list_icons(const struct font_source *source, char *const *words)
{
	FT_Library library = NULL;
	bool listed = false;
	FT_Face face;

	if (FT_Init_FreeType(&library) || FT_New_Face(library, source->path, source->index, &face))
		complain("%s is damaged, or no font", source->path);
	else
		listed = print_names(face, words);
	FT_Done_FreeType(library);
	return listed;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "font", required_argument, NULL, 'f' }, { 0 } };
	const char *font = NULL;
	struct font_source source;
	struct failure failure;

	for (int option; (option = getopt_long(argc, argv, "f:", options, NULL)) != -1;) {
		if (option != 'f')
			return usage_error();
		font = optarg;
	}
	if (!font_source_find(&source, font ? font : FONT_ICONS_PATH, 0, &failure)) {
		complain("%s%s", failure.text,
			 font ? "" : "; install fonts-materialdesignicons-webfont");
		return EXIT_FAILURE;
	}
	return list_icons(&source, argv + optind) ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct subcommand icons_subcommand = {
	.name = "icons",
	.arguments = "[-f FONT] [WORD]...",
	.summary = "find the names of icons",
	.options = "  WORD             list only the names that have every WORD\n"
		   "  -f, --font FONT  by default the Material Design Icons\n",
	.run = run,
};
