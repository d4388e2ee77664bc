#include "daemon/config/config.h"
#include "daemon/config/suggest.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"
#include "tools/glcdctl/shared/terminal.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each is a NAME_subcommand, defined beside its function. The help lists them in this order. */
/* clang-format off */
#define SUBCOMMANDS(X) \
	X(status) X(watch) X(screenshot) \
	X(set) X(get) X(unset) X(alert) X(page) X(backlight) \
	X(text) X(image) X(send) X(sync) X(key) X(trace) \
	X(fonts) X(icons) \
	X(wiring) X(pattern) X(pin) X(ramtest) \
	X(mqtt)
/* clang-format on */
#define DECLARE(name) extern const struct subcommand name##_subcommand;
#define ADDRESS(name) &name##_subcommand,

SUBCOMMANDS(DECLARE)

static const struct subcommand *const subcommands[] = { SUBCOMMANDS(ADDRESS) };

static void print_help(FILE *to)
{
	fputs("usage: glcdctl [-S SOCKET] COMMAND [ARGUMENT]...\n\n", to);
	for (size_t i = 0; i < ARRAY_SIZE(subcommands); i++)
		fprintf(to, "  %-11s %s\n", subcommands[i]->name, subcommands[i]->summary);
	fputs("\n  -S, --socket SOCKET  by default $GLCDD_CONTROL, else " CONFIG_DEFAULT_CONTROL
	      "\n"
	      "  -h, --help           show this, or after a command its options\n"
	      "  -V, --version        show the version\n",
	      to);
}

static const struct subcommand *find_subcommand(const char *name)
{
	const char *names[ARRAY_SIZE(subcommands) + 1] = { NULL };
	char suggestion[SUGGESTION_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(subcommands); i++) {
		names[i] = subcommands[i]->name;
		if (strcmp(names[i], name) == 0)
			return subcommands[i];
	}
	complain("there is no command \"%s\"; %s", name, suggest(name, names, suggestion));
	return NULL;
}

static int run_subcommand(int argc, char **argv)
{
	const struct subcommand *subcommand = running_subcommand = find_subcommand(argv[0]);

	if (!subcommand)
		return EXIT_USAGE;
	if (argc == 2 && (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0)) {
		printf("usage: glcdctl %s %s\n%s\n%s%s", subcommand->name, subcommand->arguments,
		       subcommand->summary, subcommand->options ? "\n" : "",
		       subcommand->options ? subcommand->options : "");
		return EXIT_SUCCESS;
	}
	optind = 0;
	return subcommand->run(argc, argv);
}

int main(int argc, char **argv)
{
	static const struct option options[] = { { "socket", required_argument, NULL, 'S' },
						 { "help", no_argument, NULL, 'h' },
						 { "version", no_argument, NULL, 'V' },
						 { 0 } };
	const char *from_environment = getenv("GLCDD_CONTROL");

	if (!terminal_guard()) {
		complain("out of memory");
		return EXIT_FAILURE;
	}
	if (from_environment && *from_environment)
		control_path = from_environment;
	for (int option; (option = getopt_long(argc, argv, "+S:hV", options, NULL)) != -1;) {
		switch (option) {
		case 'S':
			control_path = optarg;
			break;
		case 'h':
			print_help(stdout);
			return EXIT_SUCCESS;
		case 'V':
			puts("glcdctl " GLCDD_VERSION);
			return EXIT_SUCCESS;
		default:
			return EXIT_USAGE;
		}
	}
	if (optind == argc) {
		print_help(stderr);
		return EXIT_USAGE;
	}

	int status = run_subcommand(argc - optind, argv + optind);

	if (fflush(stdout) == 0 || status != EXIT_SUCCESS)
		return status;
	complain("cannot write to standard output");
	return EXIT_FAILURE;
}
