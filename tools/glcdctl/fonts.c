#include "daemon/fonts/font_catalog.h"
#include "daemon/fonts/font_file_find.h"
#include "proto/text/font.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define ROW_SIZE (PATH_MAX + 256)
#define ROW_FORMAT "%-38s %6s  %-5s %10s  %s"

static int by_family(const void *left, const void *right)
{
	const struct font_face *a = left, *b = right;
	const int differences[] = {
		strcasecmp(a->families[0], b->families[0]),
		a->slant - b->slant,
		a->weight - b->weight,
		strcasecmp(a->styles[0], b->styles[0]),
		a->pixels - b->pixels,
		b->characters - a->characters,
	};

	for (size_t i = 0; i < ARRAY_SIZE(differences); i++)
		if (differences[i])
			return differences[i];
	return strcmp(a->path, b->path);
}

/* A cut-down or repacked copy, which sorts after its original. */
static bool is_copy(const struct font_face *face, const struct font_face *before)
{
	return (strstr(face->path, "8859") || strstr(face->path, ".woff")) &&
	       face->pixels == before->pixels &&
	       strcmp(face->families[0], before->families[0]) == 0 &&
	       strcmp(face->styles[0], before->styles[0]) == 0;
}

/* The shortest that takes this very file, in a `font` key. */
static const char *file_name(const struct font_catalog *catalog, const struct font_face *face,
			     char name[FONT_NAME_SIZE])
{
	char other[FONT_NAME_SIZE];

	if (face->index)
		return "-";
	if (!font_file_is_findable(face->path))
		return face->path;
	font_file_short_name(face->path, name);
	for (size_t i = 0; i < catalog->count; i++) {
		const char *path = catalog->faces[i].path;

		if (!strcasestr(path, name) || strcmp(path, face->path) == 0)
			continue;
		font_file_short_name(path, other);
		if (strcasecmp(name, other) == 0)
			return basename(face->path);
	}
	return name;
}

static void format_face(const struct font_catalog *catalog, const struct font_face *face,
			char row[ROW_SIZE])
{
	bool is_regular = strcmp(face->styles[0], "Regular") == 0;
	char family[128], height[16] = "any", characters[16], name[FONT_NAME_SIZE];

	snprintf(family, sizeof(family), "%s%s%s", face->families[0], is_regular ? "" : " ",
		 is_regular ? "" : face->styles[0]);
	if (face->pixels)
		snprintf(height, sizeof(height), "%d", face->pixels);
	snprintf(characters, sizeof(characters), "%d", face->characters);
	snprintf(row, ROW_SIZE, ROW_FORMAT, family, height, face->is_fixed_width ? "fixed" : "",
		 characters, file_name(catalog, face, name));
}

/* Counts it in `shown` if it has all the words. */
static void offer(const char *row, char *const *words, int *shown)
{
	for (; *words; words++)
		if (!strcasestr(row, *words))
			return;
	if (!(*shown)++)
		printf(ROW_FORMAT "\n", "FAMILY AND STYLE", "HEIGHT", "WIDTH", "CHARACTERS",
		       "FILE");
	puts(row);
}

static int run(int argc, char **argv)
{
	struct font_catalog catalog;
	struct failure failure;
	char row[ROW_SIZE];
	int shown = 0;

	if (getopt(argc, argv, "") != -1)
		return usage_error();
	if (!font_catalog_init(&catalog, &failure)) {
		complain("%s", failure.text);
		return EXIT_FAILURE;
	}
	qsort(catalog.faces, catalog.count, sizeof(*catalog.faces), by_family);
	snprintf(row, sizeof(row), ROW_FORMAT, builtin_font.name, "8", "fixed", "-", "-");
	offer(row, argv + optind, &shown);
	for (size_t i = 0; i < catalog.count; i++) {
		if (i && is_copy(&catalog.faces[i], &catalog.faces[i - 1]))
			continue;
		format_face(&catalog, &catalog.faces[i], row);
		offer(row, argv + optind, &shown);
	}
	font_catalog_finish(&catalog);
	if (!shown)
		complain("no installed font matches; glcdctl fonts alone lists them all");
	return shown ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct subcommand fonts_subcommand = {
	.name = "fonts",
	.arguments = "[WORD]...",
	.summary = "list the fonts that a screen can use",
	.options = "  WORD  list only the lines that have every WORD, such as: terminus bold\n"
		   "\nA screen's font key takes the name in the first column or in the last.\n",
	.run = run,
};
