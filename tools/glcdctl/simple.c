/* The subcommands that are one request each. */
#include "tools/glcdctl/shared/arguments.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <getopt.h>

static int run_sync(int argc, char **argv)
{
	static const struct option options[] = { { "timeout", required_argument, NULL, 't' },
						 { 0 } };
	int patience_s = USUAL_PATIENCE_S;
	struct control_call call;

	for (int option; (option = getopt_long(argc, argv, "t:", options, NULL)) != -1;)
		if (option != 't' || !argument_seconds("--timeout", optarg, 0, 86400, &patience_s))
			return usage_error();
	if (optind < argc)
		return usage_error();
	return exit_status(request_open(&call, patience_s, "sync") && request_print_answer(&call));
}

const struct subcommand sync_subcommand = {
	.name = "sync",
	.arguments = "[-t SECONDS]",
	.summary = "wait until all that was sent is on the glass",
	.options = "  -t, --timeout SECONDS  give up after this long (30); 0 never does\n",
	.run = run_sync,
};

static int run_key(int argc, char **argv)
{
	if (argc < 2 || argc > 3)
		return usage_error();
	return request("key %s %s", argv[1], argc > 2 ? argv[2] : "");
}

const struct subcommand key_subcommand = {
	.name = "key",
	.arguments = "NAME [down|up]",
	.summary = "press a key, or hold or release it",
	.run = run_key,
};

static int run_trace(int argc, char **argv)
{
	static const struct option options[] = { { "screen", required_argument, NULL, 's' },
						 { 0 } };
	const char *screen = "";
	struct control_call call;

	for (int option; (option = getopt_long(argc, argv, "s:", options, NULL)) != -1;) {
		if (option != 's')
			return usage_error();
		screen = optarg;
	}
	if (optind < argc)
		return usage_error();
	if (!request_open(&call, 0, "trace %s", screen))
		return EXIT_FAILURE;
	complain("tracing; Ctrl-C ends it");
	return exit_status(request_print_answer(&call));
}

const struct subcommand trace_subcommand = {
	.name = "trace",
	.arguments = "[-s SCREEN]",
	.summary = "print each command as it is understood, and why one is ignored",
	.options = "  -s, --screen SCREEN  by default all\n",
	.run = run_trace,
};
