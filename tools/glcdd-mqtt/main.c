#include "common/os/log.h"
#include "tools/glcdd-mqtt/bridge.h"

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

#define EXIT_USAGE 2

static const char help[] =
	"usage: glcdd-mqtt [-c FILE] [-S SOCKET]\n"
	"Connects glcdd to an MQTT broker, until stopped.\n\n"
	"  -c, --config FILE    the daemon's; by default " CONFIG_DEFAULT_PATH "\n"
	"  -S, --socket SOCKET  by default $GLCDD_CONTROL, else that of the configuration\n"
	"  -h, --help           show this\n"
	"  -V, --version        show the version\n";

static int usage_error(void)
{
	fputs(help, stderr);
	return EXIT_USAGE;
}

int main(int argc, char **argv)
{
	static const struct option options[] = { { "config", required_argument, NULL, 'c' },
						 { "socket", required_argument, NULL, 'S' },
						 { "help", no_argument, NULL, 'h' },
						 { "version", no_argument, NULL, 'V' },
						 { 0 } };
	struct sources sources = { CONFIG_DEFAULT_PATH, getenv("GLCDD_CONTROL") };

	if (sources.control_path && !*sources.control_path)
		sources.control_path = NULL;
	for (int option; (option = getopt_long(argc, argv, "c:S:hV", options, NULL)) != -1;) {
		switch (option) {
		case 'c':
			sources.config_path = optarg;
			break;
		case 'S':
			sources.control_path = optarg;
			break;
		case 'h':
			fputs(help, stdout);
			return EXIT_SUCCESS;
		case 'V':
			puts("glcdd-mqtt " GLCDD_VERSION);
			return EXIT_SUCCESS;
		default:
			return usage_error();
		}
	}
	log_program = program_invocation_short_name; /* glcdctl, where that started it */
	return optind < argc ? usage_error() : bridge_run(sources);
}
