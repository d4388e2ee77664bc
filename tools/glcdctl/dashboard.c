/* glcdctl set, get, alert and page. */
#include "common/control.h"
#include "common/os/log.h"
#include "proto/values/values.h"
#include "tools/glcdctl/shared/arguments.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"
#include "tools/glcdctl/shared/words.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#define ESCAPED_BYTE_LENGTH 4

static bool check_name(const char *name)
{
	if (!value_name_is_good(name, strlen(name)))
		complain("expected %s", value_name_rule);
	return value_name_is_good(name, strlen(name));
}

static void drop_final(struct words *words, char last)
{
	if (words->length && words->bytes[words->length - 1] == last)
		words->length--;
}

static int send_words(const char *line, int count, char **arguments)
{
	struct words words = { 0 };

	if (!words_read(&words, count, arguments))
		return EXIT_FAILURE;
	if (!count) {
		drop_final(&words, '\n');
		drop_final(&words, '\r');
	}
	return request_with_body(line, words.bytes, words.length);
}

static int run_set(int argc, char **argv)
{
	char line[sizeof("set ") + VALUE_NAME_SIZE];

	if (argc < 2 || !check_name(argv[1]))
		return usage_error();
	snprintf(line, sizeof(line), "set %s", argv[1]);
	return send_words(line, argc - 2, argv + 2);
}

const struct subcommand set_subcommand = {
	.name = "set",
	.arguments = "NAME [WORD]...",
	.summary = "set a value, which layouts show, to the words or to standard input",
	.run = run_set,
};

/* One line each, so control characters are escaped. */
static int print_all_values(void)
{
	char escaped[ESCAPED_BYTE_LENGTH * VALUE_MAX_LENGTH + 1];
	cJSON *values = request_json("get");
	const cJSON *value;

	if (!values)
		return EXIT_FAILURE;
	cJSON_ArrayForEach (value, values) {
		log_escape(escaped, sizeof(escaped), json_text(values, value->string));
		printf("%s %s\n", value->string, escaped);
	}
	cJSON_Delete(values);
	return EXIT_SUCCESS;
}

static int run_get(int argc, char **argv)
{
	if (argc == 1)
		return print_all_values();
	if (argc > 2)
		return usage_error();
	if (!*argv[1] || strpbrk(argv[1], " \t")) {
		complain("expected %s", value_name_rule);
		return EXIT_FAILURE;
	}

	int status = request("get %s", argv[1]);

	if (status == EXIT_SUCCESS)
		putchar('\n');
	return status;
}

const struct subcommand get_subcommand = {
	.name = "get",
	.arguments = "[NAME]",
	.summary = "print a value, or all of them",
	.run = run_get,
};

static int run_alert(int argc, char **argv)
{
	int seconds = ALERT_USUAL_SECONDS;
	const char *time = NULL;
	char line[32];

	if (argc == 2 && strcmp(argv[1], "off") == 0)
		return request("alert off");
	if (!words_read_option(argc, argv, "time", &time) || optind == argc ||
	    (time && !argument_seconds("--time", time, 0, ALERT_MAX_SECONDS, &seconds)))
		return usage_error();
	snprintf(line, sizeof(line), "alert %d", seconds);
	return send_words(line, argc - optind, argv + optind);
}

const struct subcommand alert_subcommand = {
	.name = "alert",
	.arguments = "[-t SECONDS] WORD... | off",
	.summary = "show the words in a box over everything, or dismiss that box",
	.options = "  -t, --time SECONDS  how long it shows (10); 0 is until it is dismissed\n",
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
