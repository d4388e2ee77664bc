#include "common/encoding.h"
#include "proto/text/escapes.h"
#include "tools/glcdctl/shared/arguments.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"
#include "tools/glcdctl/shared/words.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/*
 * The manual's examples wrap in mid-command, so the line breaks of a pasted one are not data.
 * Nor are the two spaces that Markdown puts before a break, but any before those two are.
 */
static void drop_line_breaks(char *text)
{
	char *to = text;

	while (*text) {
		size_t padding = strncmp(text, "  ", 2) == 0 ? 2 : 0;

		if (text[padding] == '\n' || text[padding] == '\r')
			text += padding + 1;
		else
			*to++ = *text++;
	}
	*to = '\0';
}

static uint8_t *decode_arguments(int count, char **words, size_t *length)
{
	size_t size = 1;
	struct failure failure;

	for (int i = 0; i < count; i++)
		size += strlen(words[i]) + 1;

	uint8_t *bytes = malloc(size);

	if (!bytes) {
		complain("out of memory");
		return NULL;
	}
	*length = 0;
	for (int i = 0; i < count; i++) {
		size_t decoded;

		if (i)
			bytes[(*length)++] = ' ';
		drop_line_breaks(words[i]);
		if (!escapes_decode(words[i], strlen(words[i]), bytes + *length, &decoded,
				    &failure)) {
			complain("%s", failure.text);
			free(bytes);
			return NULL;
		}
		*length += decoded;
	}
	return bytes;
}

/*
 * A layout may have been saved as UTF-16, and is then sent as UTF-8. Other command sets are binary,
 * where any first bytes may be meant as they are.
 */
static bool start_layout(struct control_exchange *exchange)
{
	static struct words layout;

	if (!words_read_start(&layout))
		return false;
	if (encoding_wide_name(layout.bytes, layout.length)) {
		if (!words_read(&layout, 0, NULL) || !words_decode(&layout))
			return false;
		exchange->more = NULL;
	}
	if (layout.cut) {
		complain("standard input is too long to convert; save it as UTF-8");
		return false;
	}
	exchange->body = layout.bytes;
	exchange->length = layout.length;
	return true;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "screen", required_argument, NULL, 's' },
						 { "bus", no_argument, NULL, 'b' },
						 { "wait", required_argument, NULL, 'w' },
						 { "strict", no_argument, NULL, 'x' },
						 { 0 } };
	static const int standard_input = STDIN_FILENO;
	struct delivery delivery = { .exchange.more = &standard_input };
	struct screen_info screen;
	uint8_t *bytes = NULL;
	int wait_s = 0;

	for (int option; (option = getopt_long(argc, argv, "s:bw:", options, NULL)) != -1;) {
		if (option == 's')
			delivery.screen = optarg;
		else if (option == 'b')
			delivery.bus_port = true;
		else if (option == 'x')
			delivery.is_strict = true;
		else if (option != 'w' || !argument_seconds("--wait", optarg, 0, 86400, &wait_s))
			return usage_error();
	}
	if (optind < argc) {
		bytes = decode_arguments(argc - optind, argv + optind, &delivery.exchange.length);
		if (!bytes)
			return EXIT_FAILURE;
		delivery.exchange.body = bytes;
		delivery.exchange.more = NULL;
	}

	bool sent = daemon_find_screen(delivery.screen, &screen);

	if (sent && !bytes && strcmp(screen.commands, "draw") == 0)
		sent = start_layout(&delivery.exchange);
	delivery.screen = screen.name;
	delivery.exchange.linger_ms = wait_s * 1000;
	sent = sent && request_delivery(delivery);
	free(bytes);
	return sent ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct subcommand send_subcommand = {
	.name = "send",
	.arguments = "[-s SCREEN] [--bus] [--strict] [-w SECONDS] [BYTES]...",
	.summary = "send commands to a screen, and print its replies",
	.options =
		"  BYTES                with \\ddd in decimal, \\xHH, \\n, \\r, \\e and the like;\n"
		"                       without any, standard input is sent\n"
		"  -s, --screen SCREEN  by default the first\n"
		"  -b, --bus            use a cy327's bus port\n"
		"      --strict         if the screen skips a command, say why and exit with 1\n"
		"  -w, --wait SECONDS   go on printing replies for this long\n",
	.run = run,
};
