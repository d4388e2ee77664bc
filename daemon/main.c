#include "common/os/log.h"
#include "daemon/config/mqtt_config.h"
#include "daemon/daemon.h"
#include "daemon/os/service.h"
#include "daemon/os/timer.h"

#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#define EXIT_USAGE 2

static const char usage[] =
	"usage: glcdd [-c FILE] [--check]\n"
	"Drives a graphic LCD from FIFOs, TCP and serial ports. Logs to standard error.\n"
	"\n"
	"  -c, --config FILE  the configuration (" CONFIG_DEFAULT_PATH ")\n"
	"      --check        only check it, touching no hardware\n"
	"  -h, --help         show this\n"
	"  -V, --version      show the version\n";

struct program {
	const char *config_path;
	struct daemon daemon;
	int exit_status;
};

static void announce(const struct program *program, const char *verb)
{
	static const char *const places[] = {
		[BUS_SIM] = "simulated", [BUS_GPIO] = "on GPIO", [BUS_KERNEL] = "through the kernel"
	};
	const struct panel_config *panel = &program->daemon.config.panel;
	char status[128];

	snprintf(status, sizeof(status), "%s %dx%d, %s", panel_config_name(panel), panel->width,
		 panel->height, places[panel->bus]);
	service_report_untaken();
	log_info("%s: %s", verb, status);
	service_ready(status);
}

static void on_reload(evutil_socket_t signal, short what, void *context)
{
	struct program *program = context;
	struct failure failure;
	struct config config;

	service_reloading();
	if (config_load(&config, program->config_path, &failure) &&
	    daemon_reload(&program->daemon, &config, &failure)) {
		announce(program, "reloaded");
	} else {
		log_error("not reloaded, the old configuration runs on: %s", failure.text);
		service_ready("the last reload was refused; see the log");
	}
}

static void on_stop(evutil_socket_t signal, short what, void *context)
{
	const struct program *program = context;

	event_base_loopbreak(program->daemon.base);
}

static void serve(struct program *program, struct config *config)
{
	static const int numbers[] = { SIGTERM, SIGINT, SIGHUP };
	struct event *signals[ARRAY_SIZE(numbers)];
	struct event_base *base = program->daemon.base;
	struct event *watchdog = service_start_watchdog(base);
	bool ready = true;

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		signals[i] = evsignal_new(base, numbers[i],
					  numbers[i] == SIGHUP ? on_reload : on_stop, program);
		ready &= signals[i] && evsignal_add(signals[i], NULL) == 0;
	}
	if (!ready)
		log_error("cannot handle signals");
	if (ready && daemon_start(&program->daemon, config)) {
		announce(program, "ready");
		if (event_base_dispatch(base) < 0)
			program->exit_status = EXIT_FAILURE;
		service_stopping();
	} else {
		program->exit_status = EXIT_FAILURE;
	}

	/* A second signal must not cut short the panel's shutdown or a save. */
	sigset_t blocked;

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaddset(&blocked, numbers[i]);
	sigprocmask(SIG_BLOCK, &blocked, NULL);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		event_dispose(&signals[i]);
	event_dispose(&watchdog);
}

/* The daemon runs without these files, so trouble with them is only a warning. */
static void check_bridge(const struct config *config)
{
	struct failure failure;
	struct secret password;

	if (config->mqtt && !mqtt_config_read_files(config->mqtt, &password, &failure))
		log_error("warning: the MQTT bridge would not start: %s", failure.text);
}

static int run(const char *config_path, bool only_check)
{
	static struct program program;
	struct failure failure;
	struct config config;

	program.config_path = config_path;
	/* The call that would raise either of these fails instead, and its caller logs that. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
	service_init();
	if (!config_load(&config, config_path, &failure)) {
		log_error("%s", failure.text);
		return EXIT_FAILURE;
	}
	if (!daemon_init(&program.daemon, &failure) ||
	    (only_check && !daemon_check(&program.daemon, &config, &failure))) {
		log_error("%s", failure.text);
		program.exit_status = EXIT_FAILURE;
	} else if (only_check) {
		check_bridge(&config);
		printf("%s is good\n", config_path);
	} else {
		serve(&program, &config);
	}
	daemon_finish(&program.daemon);
	config_finish(&config);
	return program.exit_status;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "check", no_argument, NULL, 'k' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 },
	};
	const char *config_path = CONFIG_DEFAULT_PATH;
	bool only_check = false;

	for (int option; (option = getopt_long(argc, argv, "c:hV", options, NULL)) != -1;) {
		switch (option) {
		case 'c':
			config_path = optarg;
			break;
		case 'k':
			only_check = true;
			break;
		case 'h':
			fputs(usage, stdout);
			return EXIT_SUCCESS;
		case 'V':
			printf("glcdd %s (libgpiod %s)\n", GLCDD_VERSION, gpio_library_version());
			return EXIT_SUCCESS;
		default:
			fputs(usage, stderr);
			return EXIT_USAGE;
		}
	}
	if (optind < argc) {
		fprintf(stderr, "glcdd: unexpected \"%s\"; a configuration goes after -c\n",
			argv[optind]);
		return EXIT_USAGE;
	}
	return run(config_path, only_check);
}
