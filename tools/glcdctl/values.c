/* glcdctl set, get and unset. */
#include "common/os/log.h"
#include "proto/values/advice.h"
#include "tools/glcdctl/follow.h"
#include "tools/glcdctl/shared/arguments.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"
#include "tools/glcdctl/shared/words.h"

#include <string.h>

/* The daemon cleans the text, so it is sent as it came. */
static int run_set(int argc, char **argv)
{
	static struct words text;
	char line[sizeof("set ") + VALUE_NAME_SIZE];
	struct failure advice;

	if (argc < 2 || !argument_name(argv[1]))
		return usage_error();
	if (argc > 2)
		words_read(&text, argc - 2, argv + 2);
	/* Before standard input is read, for which `set temp=21` would seem to hang. */
	if (value_change_is_doubtful(&(struct value_change){ argv[1], text.bytes, text.length },
				     &advice))
		report(&advice);
	if (argc == 2 && !words_read(&text, 0, NULL))
		return EXIT_FAILURE;
	snprintf(line, sizeof(line), "set %s", argv[1]);
	return request_with_body(line, text.bytes, text.length);
}

const struct subcommand set_subcommand = {
	.name = "set",
	.arguments = "NAME [WORD]...",
	.summary = "set a value, which layouts show, to the words or to standard input",
	.run = run_set,
};

/* One line each, so control characters are escaped. A byte that is not UTF-8 has become three. */
static void print_value(const cJSON *value)
{
	static char escaped[sizeof("\\xHH") * VALUE_MAX_LENGTH];
	const char *name = json_text(value, "name");

	if (cJSON_HasObjectItem(value, "text")) {
		log_escape(escaped, sizeof(escaped), json_text(value, "text"));
		printf("%s %s\n", name, escaped);
	} else if (*json_text(value, "why")) {
		complain("%s is unknown: %s", name, json_text(value, "why"));
	}
}

static int list_values(bool only_expired)
{
	cJSON *values = request_json("values");
	const cJSON *value;

	if (!values)
		return EXIT_FAILURE;
	cJSON_ArrayForEach (value, values) {
		if (!only_expired)
			print_value(value);
		else if (cJSON_IsTrue(cJSON_GetObjectItem(value, "expired")))
			puts(json_text(value, "name"));
	}
	cJSON_Delete(values);
	return EXIT_SUCCESS;
}

static int run_get(int argc, char **argv)
{
	static const struct option options[] = { { "follow", no_argument, NULL, 'f' },
						 { "expired", no_argument, NULL, 'e' },
						 { 0 } };
	bool follows = false, only_expired = false;

	for (int option; (option = getopt_long(argc, argv, "fe", options, NULL)) != -1;) {
		if (option != 'f' && option != 'e')
			return usage_error();
		*(option == 'f' ? &follows : &only_expired) = true;
	}
	if (optind == argc && !follows)
		return list_values(only_expired);
	if (optind != argc - 1 || only_expired)
		return usage_error();
	if (!argument_name(argv[optind]))
		return EXIT_FAILURE;
	if (follows)
		return follow_value(argv[optind]);

	int status = request("get %s", argv[optind]);

	if (status == EXIT_SUCCESS)
		putchar('\n');
	return status;
}

const struct subcommand get_subcommand = {
	.name = "get",
	.arguments = "[NAME | --follow NAME | --expired]",
	.summary = "print a value, or all of them",
	.options = "  -f, --follow   print it on a line, now and at each change, until stopped\n"
		   "  -e, --expired  list the names of the values that have expired\n",
	.run = run_get,
};

static int run_unset(int argc, char **argv)
{
	int status = EXIT_SUCCESS;

	if (argc < 2)
		return usage_error();
	for (int i = 1; i < argc; i++)
		if (!argument_name(argv[i]))
			return usage_error();
	for (int i = 1; i < argc && status == EXIT_SUCCESS; i++)
		status = request("unset %s", argv[i]);
	return status;
}

const struct subcommand unset_subcommand = {
	.name = "unset",
	.arguments = "NAME...",
	.summary = "forget values, with their lifetimes and unused histories",
	.run = run_unset,
};
