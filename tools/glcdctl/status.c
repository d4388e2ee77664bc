#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_times(const cJSON *panel)
{
	double call = json_number(panel, "gpio_call_ns"), frame = json_number(panel, "frame_us");

	if (frame <= 0)
		return;
	if (strcmp(json_text(panel, "bus"), "gpio") != 0)
		printf("  simulated: a full frame takes %.1f ms, and no GPIO call is made\n",
		       frame / 1000);
	else
		printf("  measured: a GPIO call takes %.2f us, and a full frame %.1f ms\n",
		       call / 1000, frame / 1000);
}

static void print_controller(const cJSON *panel)
{
	printf("  %.0f updates, %.0f scrolls, %.0f writes, %.0f reads, %.0f GPIO calls, %.0f "
	       "faults\n",
	       json_number(panel, "updates"), json_number(panel, "scrolls"),
	       json_number(panel, "writes"), json_number(panel, "reads"),
	       json_number(panel, "gpio_calls"), json_number(panel, "faults"));
	print_times(panel);
}

static void print_framebuffer(const cJSON *panel)
{
	if (strcmp(json_text(panel, "bus"), "sim") == 0)
		puts("  simulated: no device is opened");
	else if (*json_text(panel, "device"))
		printf("  on %s\n", json_text(panel, "device"));
	else
		puts("  waiting for its device; the daemon's log says why");
	printf("  %.0f updates, %.0f rows written, %.0f faults\n", json_number(panel, "updates"),
	       json_number(panel, "writes"), json_number(panel, "faults"));
}

static void print_panel(const cJSON *panel)
{
	bool is_framebuffer = strcmp(json_text(panel, "controller"), "framebuffer") == 0;

	printf("panel: %s %.0fx%.0f", json_text(panel, "controller"), json_number(panel, "width"),
	       json_number(panel, "height"));
	if (!is_framebuffer)
		printf(" on the %s bus", json_text(panel, "bus"));
	puts(cJSON_IsTrue(cJSON_GetObjectItem(panel, "working")) ? ", working" : ", NOT WORKING");
	if (*json_text(panel, "test"))
		printf("  the screens are not shown while `glcdctl %s` is in effect\n",
		       json_text(panel, "test"));
	(is_framebuffer ? print_framebuffer : print_controller)(panel);
}

static void print_screen(const cJSON *screen)
{
	printf("screen %s: %s %.0fx%.0f at %.0f,%.0f, scale %.0f, priority %.0f%s\n",
	       json_text(screen, "name"), json_text(screen, "commands"),
	       json_number(screen, "width"), json_number(screen, "height"),
	       json_number(screen, "x"), json_number(screen, "y"), json_number(screen, "scale"),
	       json_number(screen, "priority"),
	       cJSON_IsTrue(cJSON_GetObjectItem(screen, "shown")) ? "" : ", timed out");
	if (json_number(screen, "ignored") > 0)
		printf("  %.0f commands ignored; `glcdctl trace` shows why\n",
		       json_number(screen, "ignored"));
}

static void print_words(const cJSON *array)
{
	const cJSON *word;

	cJSON_ArrayForEach (word, array)
		printf(" %s", cJSON_IsString(word) ? word->valuestring : "?");
}

static void print_input(const cJSON *input)
{
	const char *screen = json_text(input, "screen");
	const cJSON *client;

	printf("%s %s:", json_text(input, "kind"), json_text(input, "name"));
	print_words(cJSON_GetObjectItem(input, "addresses"));
	printf(" -> %s, %.0f bytes", *screen ? screen : "the CY233 network",
	       json_number(input, "bytes_in"));
	if (json_number(input, "refused") > 0)
		printf(", %.0f clients refused", json_number(input, "refused"));
	if (json_number(input, "reply_bytes_dropped") > 0)
		printf(", %.0f reply bytes dropped", json_number(input, "reply_bytes_dropped"));
	putchar('\n');
	if (*json_text(input, "problem"))
		printf("  %s\n", json_text(input, "problem"));
	cJSON_ArrayForEach (client, cJSON_GetObjectItem(input, "clients"))
		printf("  client %s, %.0f bytes\n", json_text(client, "address"),
		       json_number(client, "bytes_in"));
}

static void print_values(const cJSON *values)
{
	printf("values: %.0f of %.0f, in %.0f bytes", json_number(values, "count"),
	       json_number(values, "max"), json_number(values, "bytes"));
	if (json_number(values, "expired") > 0)
		printf("; %.0f expired, which `glcdctl get --expired` lists",
		       json_number(values, "expired"));
	putchar('\n');
}

static void print_status(const cJSON *status)
{
	const cJSON *item;

	printf("glcdd %s\n", json_text(status, "version"));
	print_panel(cJSON_GetObjectItem(status, "panel"));
	cJSON_ArrayForEach (item, cJSON_GetObjectItem(status, "screens"))
		print_screen(item);
	cJSON_ArrayForEach (item, cJSON_GetObjectItem(status, "inputs"))
		print_input(item);
	if (*json_text(status, "page")) {
		printf("pages:");
		print_words(cJSON_GetObjectItem(status, "pages"));
		printf("\npage %s shows\n", json_text(status, "page"));
	}
	print_values(cJSON_GetObjectItem(status, "values"));
	printf("keys:");
	print_words(cJSON_GetObjectItem(status, "keys"));
	printf("\nbacklight %.0f%%, contrast %.0f%%, %.0f beeps, %.0f log lines left out\n",
	       json_number(status, "backlight"), json_number(status, "contrast"),
	       json_number(status, "beeps"), json_number(status, "log_lines_suppressed"));
}

static bool print_json(const cJSON *status)
{
	char *text = cJSON_Print(status);

	if (!text) {
		complain("out of memory");
		return false;
	}
	puts(text);
	free(text);
	return true;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "json", no_argument, NULL, 'j' }, { 0 } };
	bool json = false;

	for (int option; (option = getopt_long(argc, argv, "j", options, NULL)) != -1;) {
		if (option != 'j')
			return usage_error();
		json = true;
	}
	if (optind < argc)
		return usage_error();

	cJSON *status = request_status();
	bool printed = status != NULL;

	if (status && json)
		printed = print_json(status);
	else if (status)
		print_status(status);
	cJSON_Delete(status);
	return printed ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct subcommand status_subcommand = {
	.name = "status",
	.arguments = "[--json]",
	.summary = "show the panel, screens, inputs, clients and counters",
	.run = run,
};
