/* glcdctl text: any string, on a screen of any command set. */
#include "proto/catalog/catalog.h"
#include "tools/glcdctl/shared/subcommand.h"
#include "tools/glcdctl/shared/words.h"

#include <getopt.h>
#include <stdlib.h>

static bool show(const struct screen_info *screen, const struct words *text)
{
	char *bytes = NULL;
	size_t length = 0;
	FILE *out = open_memstream(&bytes, &length);
	enum text_result result =
		out ? show_text(out, screen, text->bytes, text->length) : TEXT_NO_MEMORY;
	bool shown = false;

	if (out && (ferror(out) | fclose(out)))
		result = TEXT_NO_MEMORY;
	if (result == TEXT_NO_MEMORY)
		complain("out of memory");
	else if (result == TEXT_UNKNOWN_SET)
		complain("cannot show text on a %s screen", screen->commands);
	else if (result == TEXT_CANNOT_STAY)
		complain("screen %s shows a client's text only while that client is connected; "
			 "name another screen with -s, or use `glcdctl alert`",
			 screen->name);
	else
		shown = daemon_send(screen->name, bytes, length);
	if (shown && (result == TEXT_CUT || text->cut))
		complain("the text is too long for screen %s; its end is left out", screen->name);
	free(bytes);
	return shown;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "screen", required_argument, NULL, 's' },
						 { 0 } };
	static struct words text;
	struct screen_info screen;
	const char *name = NULL;

	for (int option; (option = words_next_option(argc, argv, "+s:", options)) != -1;) {
		if (option != 's')
			return usage_error();
		name = optarg;
	}
	if (!daemon_find_screen(name, &screen) ||
	    !words_read(&text, argc - optind, argv + optind) || !words_decode(&text))
		return EXIT_FAILURE;
	return show(&screen, &text) ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct subcommand text_subcommand = {
	.name = "text",
	.arguments = "[-s SCREEN] [--] [WORD]...",
	.summary = "reset a screen and show the words, or standard input, as plain text",
	.options =
		"  -s, --screen NAME  a screen of any command set; by default the first screen\n",
	.run = run,
};
