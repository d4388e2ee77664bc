#include "proto/text/icons.h"
#include "daemon/fonts/font_file.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_name(void *context, const char *name)
{
	puts(name);
}

static bool list_icons(struct font *const *fonts, char *const *arguments)
{
	char words[512] = "";
	struct icon icon;

	for (; *arguments; arguments++)
		snprintf(words + strlen(words), sizeof(words) - strlen(words), " %s", *arguments);
	if (icon_search(fonts, words, print_name, NULL))
		return true;
	if (fonts[0] != &builtin_font || icon_find(fonts, (struct text){ "home", 4 }, &icon))
		complain(*words ? "no icon's name has that; try a shorter word"
				: "that font's glyphs have no names");
	else
		complain("there is no icon font; install fonts-materialdesignicons-webfont");
	return false;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "font", required_argument, NULL, 'f' }, { 0 } };
	const char *font = NULL;
	struct font *fonts[SCREEN_MAX_FONTS + 2];
	struct failure failure;

	for (int option; (option = getopt_long(argc, argv, "f:", options, NULL)) != -1;) {
		if (option != 'f')
			return usage_error();
		font = optarg;
	}
	if (!(font ? font_list_open(fonts, font, &failure)
		   : font_list_open_with_spares(fonts, builtin_font.name, &failure))) {
		complain("%s", failure.text);
		return EXIT_FAILURE;
	}

	bool listed = list_icons(fonts, argv + optind);

	font_list_close(fonts);
	return listed ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct subcommand icons_subcommand = {
	.name = "icons",
	.arguments = "[-f FONT] [WORD]...",
	.summary = "find the names of icons",
	.options = "  WORD             list only the names that have every WORD\n"
		   "  -f, --font FONT  by default the Material Design Icons\n",
	.run = run,
};
