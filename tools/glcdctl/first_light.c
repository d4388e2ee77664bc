/* glcdctl pattern and ramtest. */
#include "tools/glcdctl/glcdctl.h"
#include "tools/glcdctl/request.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int run_pattern(int argc, char **argv)
{
	bool on = argc == 1 || strcmp(argv[1], "on") == 0;
	struct answer answer;

	if (argc > 2 || (!on && strcmp(argv[1], "off") != 0))
		return usage_error();
	if (!request(&answer, USUAL_PATIENCE_S, "pattern %s", on ? "on" : "off") ||
	    !answer_copy_out(&answer))
		return EXIT_FAILURE;
	if (on)
		puts("The glass should show a whole border, even wedges along the top, and a "
		     "round\n"
		     "circle with 1 above 2. If not, see troubleshooting.md.\n"
		     "`glcdctl pattern off` brings the screens back.");
	return EXIT_SUCCESS;
}

const struct subcommand pattern_subcommand = {
	.name = "pattern",
	.arguments = "[on|off]",
	.summary = "show a test pattern in place of the screens",
	.run = run_pattern,
};

static int run_ramtest(int argc, char **argv)
{
	struct answer answer;
	char *rest;

	if (argc > 1)
		return usage_error();
	if (!request(&answer, USUAL_PATIENCE_S, "ramtest"))
		return EXIT_FAILURE;
	close(answer.fd);

	long found = strtol(answer.line, &rest, 10), configured = strtol(rest, NULL, 10);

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
