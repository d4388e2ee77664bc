/* glcdctl wiring: the header pins for a configuration. It needs no daemon. */
#include "tools/glcdctl/shared/subcommand.h"
#include "tools/glcdctl/wiring/header.h"
#include "tools/glcdctl/wiring/plan.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

static void print_table(const struct wiring_plan *plan)
{
	printf("\n  %-20s %-8s %s\n", "Signal", "Pi", "Header pin");
	for (int i = 0; i < plan->count; i++) {
		const struct wire *wire = &plan->wires[i];
		char name[HEADER_NAME_SIZE];

		printf("  %-20s %-8s ", wire->label, header_line_name(wire->line, name));
		if (header_pin_of(wire->line))
			printf("%d\n", header_pin_of(wire->line));
		else
			puts("none");
	}
}

static const char *label_at(const struct wiring_plan *plan, int pin)
{
	const struct wire *wire = wiring_plan_find(plan, header_line_at(pin));

	return wire && header_pin_of(wire->line) == pin ? wire->label : "";
}

static void print_header(const struct wiring_plan *plan)
{
	puts("\nThe header from above. Pin 1 is on the inner row, at the SD card's end.\n");
	for (int pin = 1; pin < HEADER_PINS; pin += 2) {
		const char *left = label_at(plan, pin), *right = label_at(plan, pin + 1);
		char name[HEADER_NAME_SIZE];

		printf("  %20s  %6s %2d |%c %c| %-2d ", left,
		       header_line_name(header_line_at(pin), name), pin, *left ? '#' : '.',
		       *right ? '#' : '.', pin + 1);
		printf("%-*s%s\n", *right ? 8 : 0, header_line_name(header_line_at(pin + 1), name),
		       right);
	}
}

static void print_wiring(const struct config *config, const char *path)
{
	const struct panel_config *panel = &config->panel;
	struct wiring_plan plan;
	struct failure reason;

	wiring_plan_init(&plan, config);
	if (!panel_config_has_wires(panel, &reason)) {
		printf("%s: %s\n", path, reason.text);
		if (plan.count)
			print_table(&plan);
		return;
	}
	printf("%s: %s %dx%d, %s\n", path, controller_name(panel->controller), panel->width,
	       panel->height, wiring_is_readable(&panel->wiring) ? "readable" : "write-only");
	if (!plan.count) {
		puts("Nothing is wired: the panel is simulated. Add [gpio], or name one of the "
		     "ready\nfiles with -c.");
		return;
	}
	print_table(&plan);
	print_header(&plan);
	wiring_print_straps(panel);
	wiring_print_advice(&plan);
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "config", required_argument, NULL, 'c' },
						 { 0 } };
	const char *path = CONFIG_DEFAULT_PATH;
	struct failure failure;
	struct config config;

	for (int option; (option = getopt_long(argc, argv, "c:", options, NULL)) != -1;) {
		if (option != 'c')
			return usage_error();
		path = optarg;
	}
	if (optind < argc)
		return usage_error();
	if (!config_load(&config, path, &failure)) {
		complain("%s", failure.text);
		return EXIT_FAILURE;
	}
	print_wiring(&config, path);
	config_finish(&config);
	return EXIT_SUCCESS;
}

const struct subcommand wiring_subcommand = {
	.name = "wiring",
	.arguments = "[-c FILE]",
	.summary = "print the header pins for a configuration; needs no daemon",
	.options = "  -c, --config FILE  by default " CONFIG_DEFAULT_PATH "\n",
	.run = run,
};
