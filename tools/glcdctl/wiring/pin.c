/* glcdctl pin: one pin at a time, for a meter. The panel resumes when the socket closes. */
#include "tools/glcdctl/shared/arguments.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"
#include "tools/glcdctl/wiring/header.h"
#include "tools/glcdctl/wiring/plan.h"

#include <errno.h>
#include <getopt.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

struct walk {
	int seconds;		  /* a step; 0 waits for Enter */
	struct control_call hold; /* of the pin; closed before the first */
};

enum outcome { STEP_NEXT, STEP_QUIT, STEP_FAILED };

/* The new hold comes before the old one ends, so that the panel does not start in between. */
static bool hold(struct walk *walk, const char *name)
{
	struct control_call call;

	if (!request_open(&call, USUAL_PATIENCE_S, "pin %s", name))
		return false;
	control_call_close(&walk->hold);
	walk->hold = call;
	return true;
}

static void describe(const cJSON *pin, bool held)
{
	int line = (int)json_number(pin, "line");
	bool high = (json_number(pin, "rest") != 0) != held;
	char place[48] = "not wired";

	if (header_pin_of(line))
		snprintf(place, sizeof(place), "GPIO%d, header pin %d", line, header_pin_of(line));
	else if (line != GPIO_NO_LINE)
		snprintf(place, sizeof(place), "GPIO%d", line);
	printf("  %-11s  %-21s  %s\n", wiring_pin_label(json_text(pin, "name")), place,
	       high ? "high" : "low");
}

/* A byte at a time, so that lines typed ahead wait for their own steps. */
static enum outcome wait_for_step(struct walk *walk)
{
	struct pollfd watched[] = { { .fd = walk->hold.fd, .events = POLLIN },
				    { .fd = walk->seconds ? -1 : STDIN_FILENO, .events = POLLIN } };
	enum outcome typed = STEP_NEXT;

	fflush(stdout);
	for (char byte = 0; byte != '\n';) {
		int ready = poll(watched, 2, walk->seconds ? 1000 * walk->seconds : -1);

		if (ready < 0) {
			complain("cannot wait: %s", strerror(errno));
			return STEP_FAILED;
		}
		if (ready == 0)
			break;
		if (watched[0].revents) {
			complain("%s", control_refusal(control_call_next_line(&walk->hold)));
			return STEP_FAILED;
		}
		if (read(STDIN_FILENO, &byte, 1) != 1)
			return STEP_QUIT;
		if (byte == 'q' || byte == 'Q')
			typed = STEP_QUIT;
	}
	return typed;
}

static enum outcome visit_all(struct walk *walk, const cJSON *pins)
{
	const cJSON *pin;
	enum outcome outcome;

	if (!hold(walk, ""))
		return STEP_FAILED;
	puts("Every pin is at rest:");
	cJSON_ArrayForEach (pin, pins)
		describe(pin, false);
	printf("Next, one pin at a time leaves that level, and no other may follow it.\n%s\n",
	       walk->seconds ? "Ctrl-C ends it."
			     : "Enter steps on; q and Enter, or Ctrl-C, ends it.");
	outcome = wait_for_step(walk);
	for (pin = cJSON_GetArrayItem(pins, 0); pin && outcome == STEP_NEXT; pin = pin->next) {
		if (!cJSON_IsTrue(cJSON_GetObjectItem(pin, "can_hold")))
			continue;
		if (!hold(walk, json_text(pin, "name")))
			return STEP_FAILED;
		describe(pin, true);
		outcome = wait_for_step(walk);
	}
	return outcome;
}

/* By its key in [gpio], or by the name that this program prints for it. */
static const cJSON *find_pin(const cJSON *pins, const char *name)
{
	const cJSON *pin;

	cJSON_ArrayForEach (pin, pins)
		if (strcasecmp(name, json_text(pin, "name")) == 0 ||
		    strcasecmp(name, wiring_pin_label(json_text(pin, "name"))) == 0)
			return pin;
	complain("no pin called \"%s\" is wired; name d0 to d7, or a pin's key in [gpio]", name);
	return NULL;
}

static enum outcome visit_one(struct walk *walk, const cJSON *pins, const char *name)
{
	const cJSON *pin = find_pin(pins, name);

	if (!pin || !hold(walk, json_text(pin, "name")))
		return STEP_FAILED;
	describe(pin, true);
	printf("Every other pin is at rest. %s ends it.\n", walk->seconds ? "Ctrl-C" : "Enter");
	return wait_for_step(walk);
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "time", required_argument, NULL, 't' }, { 0 } };
	struct walk walk = { .hold.fd = -1 };

	for (int option; (option = getopt_long(argc, argv, "t:", options, NULL)) != -1;)
		if (option != 't' || !argument_seconds("--time", optarg, 1, 86400, &walk.seconds))
			return usage_error();
	if (argc - optind > 1)
		return usage_error();

	cJSON *answer = request_json("pins");
	const cJSON *pins = cJSON_GetObjectItem(answer, "pins");

	if (!answer)
		return EXIT_FAILURE;
	if (strcmp(json_text(answer, "bus"), "sim") == 0)
		puts("The panel is simulated (bus = sim), so no real pin will move.");
	else
		puts("Against ground, low is about 0 V and high 3.3 V (5 V after a level "
		     "shifter).");

	enum outcome outcome =
		optind < argc ? visit_one(&walk, pins, argv[optind]) : visit_all(&walk, pins);

	control_call_close(&walk.hold);
	cJSON_Delete(answer);
	return outcome == STEP_FAILED ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct subcommand pin_subcommand = {
	.name = "pin",
	.arguments = "[-t SECONDS] [NAME]",
	.summary = "hold the panel's pins one at a time, to check the wires with a meter",
	.options = "  NAME                d0 to d7, or a key in [gpio]; by default each in turn\n"
		   "  -t, --time SECONDS  step on after this long, not on Enter\n",
	.run = run,
};
