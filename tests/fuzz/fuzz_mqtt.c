/* The input is a topic, a line end, and the message. */
#include "tests/fuzz/fuzz.h"
#include "tools/glcdd-mqtt/inbox.h"

#include <stdlib.h>
#include <string.h>

static const char config_text[] = "[panel]\ncontroller = t6963c\nsize = 240x64\n"
				  "[mqtt]\nbroker = b\ntopic = g/t\ngroups = g\n"
				  "[mqtt values]\nwhole = j\nflat = j a\ndeep = j b.1.c.d\n";

static bool is_one_word(const char *text)
{
	return *text && !strpbrk(text, " \t\r\n");
}

static void check_request(struct outcomes *outcomes, const struct message *message,
			  const char *line, const char *body, size_t length)
{
	static const char *const verbs[] = { "set ",	   "unknown ", "open-data ", "alert 10 ",
					     "alert off ", "page ",    "backlight " };
	bool known = strcmp(line, "alert 10") == 0;

	for (size_t i = 0; i < ARRAY_SIZE(verbs); i++)
		if (strncmp(line, verbs[i], strlen(verbs[i])) == 0)
			known = is_one_word(line + strlen(verbs[i]));
	require(known, "a message made a request of its own");
	require(!message->retained || strncmp(line, "alert", 5) != 0, "a retained alert shows");
	require(strcmp(message->topic, "j") != 0 || strncmp(line, "set ", 4) == 0 ||
			strncmp(line, "unknown ", 8) == 0,
		"someone else's topic did more than change a value");
	require(body == message->payload ? length <= message->length : length == strlen(body),
		"the body has the wrong length");
}

static void check_refusal(struct outcomes *outcomes, const struct message *message, const char *why)
{
	require(*why, "a message was refused with no reason");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct config config;
	struct outcomes outcomes = { check_request, check_refusal };
	struct feeds feeds = { 0 };
	const uint8_t *line_end = size ? memchr(data, '\n', size) : NULL;
	struct failure failure;

	require(config.mqtt || config_parse(&config, "fuzz.conf", (const uint8_t *)config_text,
					    strlen(config_text), &failure),
		failure.text);
	if (!line_end)
		return 0;

	char *topic = strndup((const char *)data, line_end - data);

	require(topic, "out of memory");
	for (int retained = 0; retained < 2; retained++)
		inbox_take(&outcomes, &feeds, config.mqtt,
			   &(struct message){ topic, (const char *)line_end + 1,
					      data + size - line_end - 1, retained });
	free(topic);
	return 0;
}
