/* glcdctl alert, page and backlight. */
#include "common/control.h"
#include "tools/glcdctl/shared/arguments.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"
#include "tools/glcdctl/shared/words.h"

#include <string.h>

static int run_alert(int argc, char **argv)
{
	static const struct option options[] = { { "time", required_argument, NULL, 't' },
						 { "name", required_argument, NULL, 'n' },
						 { 0 } };
	static struct words text;
	int seconds = ALERT_USUAL_SECONDS;
	bool has_time = false;
	const char *name = "";
	char line[128];

	for (int option; (option = words_next_option(argc, argv, "+t:n:", options)) != -1;) {
		if (option == 'n' && argument_name(optarg))
			name = optarg;
		else if (option == 't' &&
			 argument_seconds("--time", optarg, 0, ALERT_MAX_SECONDS, &seconds))
			has_time = true;
		else
			return usage_error();
	}
	if (optind == argc)
		return usage_error();
	/* After a time or "--", "off" is the text. */
	if (optind == argc - 1 && strcmp(argv[optind], "off") == 0 && !has_time &&
	    strcmp(argv[optind - 1], "--") != 0)
		return request("alert off %s", name);
	words_read(&text, argc - optind, argv + optind);
	snprintf(line, sizeof(line), "alert %d %s", seconds, name);
	return request_with_body(line, text.bytes, text.length);
}

const struct subcommand alert_subcommand = {
	.name = "alert",
	.arguments = "[-n NAME] [-t SECONDS] WORD... | [-n NAME] off",
	.summary = "show the words in a box over everything, or dismiss that box",
	.options = "  -n, --name NAME     replace or dismiss the alert of this name\n"
		   "  -t, --time SECONDS  how long it shows (10); 0 is until it is dismissed\n",
	.run = run_alert,
};

static int run_page(int argc, char **argv)
{
	struct control_call call;

	if (argc > 2 || (argc == 2 && !*argv[1]))
		return usage_error();
	if (argc == 1)
		return request("page");
	if (!request_open(&call, USUAL_PATIENCE_S, "page %s", argv[1]))
		return EXIT_FAILURE;
	control_call_close(&call);
	return EXIT_SUCCESS;
}

const struct subcommand page_subcommand = {
	.name = "page",
	.arguments = "[NAME|next|previous]",
	.summary = "turn the page, or print the name of the one that shows",
	.run = run_page,
};

static int run_backlight(int argc, char **argv)
{
	return argc == 2 && *argv[1] ? request("backlight %s", argv[1]) : usage_error();
}

const struct subcommand backlight_subcommand = {
	.name = "backlight",
	.arguments = "on|off|PERCENT",
	.summary = "switch or dim the light",
	.run = run_backlight,
};
