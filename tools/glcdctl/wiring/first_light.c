/* glcdctl pattern and ramtest. */
#include "panels/diagnose/diagnose.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool describe_pattern(void)
{
	cJSON *status = request_status();

	if (!status)
		return false;

	const cJSON *panel = cJSON_GetObjectItem(status, "panel");
	int kilobytes = (int)json_number(panel, "ram") / 1024;
	bool has_circle = diagnose_pattern_has_circle((int)json_number(panel, "width"),
						      (int)json_number(panel, "height"));

	printf("The glass should show a whole border, even wedges along the top,\n%s",
	       has_circle ? "a round circle with 1 above 2, " : "");
	if (!kilobytes)
		puts("and upright numbers. If not, see framebuffer.md.");
	else
		printf("and %dK at the left. If not, see troubleshooting.md.\n"
		       "A smaller number is the module's real RAM: set ram in [panel] to that.\n",
		       kilobytes);
	if (kilobytes && kilobytes < PANEL_MAX_RAM / 1024)
		puts("To see whether it has more, set ram = 64 KB, reload, and read the number.");
	puts("`glcdctl pattern off` brings the screens back.");
	cJSON_Delete(status);
	return true;
}

static int run_pattern(int argc, char **argv)
{
	bool on = argc == 1 || strcmp(argv[1], "on") == 0;

	if (argc > 2 || (!on && strcmp(argv[1], "off") != 0))
		return usage_error();
	if (request("pattern %s", on ? "on" : "off") != EXIT_SUCCESS)
		return EXIT_FAILURE;
	return !on || describe_pattern() ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct subcommand pattern_subcommand = {
	.name = "pattern",
	.arguments = "[on|off]",
	.summary = "show a test pattern in place of the screens",
	.run = run_pattern,
};

static int run_ramtest(int argc, char **argv)
{
	struct control_call call;
	char *rest;

	if (argc > 1)
		return usage_error();
	if (!request_open(&call, USUAL_PATIENCE_S, "ramtest"))
		return EXIT_FAILURE;
	control_call_close(&call);

	long found = strtol(call.line, &rest, 10), configured = strtol(rest, NULL, 10);

	printf("No data line is stuck, and the panel has %ld bytes of RAM.\n", found);
	if (found > configured)
		printf("Only %ld are in use: ram = %ld in [panel] gives scrolling more room.\n",
		       configured, found);
	if (found >= configured)
		return EXIT_SUCCESS;
	complain("the configuration counts on %ld bytes; check ram, size and dual_scan in [panel]",
		 configured);
	return EXIT_FAILURE;
}

const struct subcommand ramtest_subcommand = {
	.name = "ramtest",
	.arguments = "",
	.summary = "with readable wiring: find stuck data lines, and the RAM's size",
	.run = run_ramtest,
};
