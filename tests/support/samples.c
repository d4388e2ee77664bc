#include "tests/support/samples.h"

#include "proto/catalog/catalog.h"
#include "tests/support/case_file.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#define CASE_FILES "tests/cases/*/*.case"
#define MAX_REPEATED 4096

struct translation {
	const struct script_target *target;
	struct capture script;
	bool wanted;
	bool needs_framing; /* the current client is a CY233 line, but not so in the case */
	char clients[SCRIPT_CLIENTS][64];
};

/* As messages to the first screen. */
static void add_framed(struct capture *script, const struct capture *text)
{
	for (size_t i = 0; i < text->length; i++) {
		if (i == 0 || text->bytes[i - 1] == '\r')
			capture_printf(script, "W%02X", SCRIPT_FIRST_ADDRESS);
		script_add_bytes(script, &text->bytes[i], 1);
	}
}

static void add_text(struct translation *translation, const char *cursor, int times)
{
	struct capture text = { 0 };
	struct failure failure;

	if (!case_take_text(&cursor, &text, &failure))
		times = 0;
	for (int i = 0; i < times && i * text.length < MAX_REPEATED; i++)
		if (translation->needs_framing)
			add_framed(&translation->script, &text);
		else
			script_add_bytes(&translation->script, text.bytes, text.length);
	capture_finish(&text);
}

static void add_client(struct translation *translation, const char *cursor)
{
	char name[sizeof(translation->clients[0])] = "";
	int number = 0;

	case_take_word(&cursor, name, sizeof(name));
	while (number < SCRIPT_CLIENTS - 1 && translation->clients[number][0] &&
	       strcmp(translation->clients[number], name) != 0)
		number++;
	memcpy(translation->clients[number], name, sizeof(name));
	translation->needs_framing =
		translation->target->framed && number % 2 == 0 && !strstr(cursor, "cy233");
	script_add_action(&translation->script, SCRIPT_CLIENT,
			  number | (strstr(cursor, "bus") ? SCRIPT_BUS : 0) |
				  (strstr(cursor, "crlf") ? SCRIPT_CRLF : 0) |
				  (strstr(cursor, "fifo") ? SCRIPT_FIFO : 0));
}

static void add_key(struct capture *script, const char *cursor)
{
	char motion[8], name[64];
	int index;

	if (!case_take_word(&cursor, motion, sizeof(motion)) ||
	    !case_take_word(&cursor, name, sizeof(name)) || !case_take_number(&cursor, &index))
		return;

	int key = (index & SCRIPT_KEY_INDEX) | (*cursor ? SCRIPT_KEY_IN_MATRIX : 0);

	if (strcmp(motion, "up") != 0)
		script_add_action(script, SCRIPT_KEY, key | SCRIPT_KEY_DOWN);
	if (strcmp(motion, "down") != 0)
		script_add_action(script, SCRIPT_KEY, key);
}

/* A cfa632 takes the cases of a cfa634, and the other way round. */
static bool is_related(const char *name, const struct command_set *set)
{
	const struct command_set *other = command_set_find(name);

	return other && other->feed == set->feed;
}

static void add_line(struct translation *translation, const char *cursor)
{
	static const char *const plain[SCRIPT_ACTIONS] = {
		[SCRIPT_PAUSE] = "pause",     [SCRIPT_DISCONNECT] = "disconnect",
		[SCRIPT_STALL] = "stall",     [SCRIPT_CLOCK] = "clock",
		[SCRIPT_RESTART] = "restart", [SCRIPT_LOOK] = "expect",
	};
	struct capture *script = &translation->script;
	int number;

	if (case_take_keyword(&cursor, "commands"))
		translation->wanted = is_related(cursor, translation->target->set);
	else if (case_take_keyword(&cursor, "send"))
		add_text(translation, cursor, 1);
	else if (case_take_keyword(&cursor, "repeat") && case_take_number(&cursor, &number))
		add_text(translation, cursor, number);
	else if (case_take_keyword(&cursor, "client"))
		add_client(translation, cursor);
	else if (case_take_keyword(&cursor, "key"))
		add_key(script, cursor);
	else if (case_take_keyword(&cursor, "wait") && case_take_number(&cursor, &number))
		script_add_action(script, SCRIPT_WAIT,
				  min_int(number / SCRIPT_WAIT_UNIT_MS + 1, UINT8_MAX));
	else
		for (int action = 0; action < SCRIPT_ACTIONS; action++)
			if (plain[action] && case_take_keyword(&cursor, plain[action]))
				script_add_action(script, action, 8);
}

static void add_case(struct samples *samples, const struct script_target *target,
		     const struct case_file *file, size_t start)
{
	struct translation translation = { .target = target, .needs_framing = target->framed };
	size_t shared = case_file_next_case(file, 0), end = case_file_next_case(file, start + 1);

	capture_add(&translation.script, (uint8_t[SCRIPT_HEADER_SIZE]){ 0 }, SCRIPT_HEADER_SIZE);
	for (size_t i = 0; i < end; i++)
		if ((i < shared || i > start) && !file->lines[i].indented)
			add_line(&translation, file->lines[i].text);
	if (!translation.wanted) {
		capture_finish(&translation.script);
		return;
	}
	samples->scripts =
		reallocarray(samples->scripts, samples->count + 1, sizeof(struct capture));
	require(samples->scripts, "out of memory");
	samples->scripts[samples->count++] = translation.script;
}

void samples_init(struct samples *samples, const struct script_target *target)
{
	glob_t paths;

	*samples = (struct samples){ 0 };
	require(glob(CASE_FILES, 0, NULL, &paths) == 0, "run this from the top of the source tree");
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		struct case_file file;

		require(case_file_init(&file, paths.gl_pathv[i]), "cannot read a file of cases");
		for (size_t start = case_file_next_case(&file, 0); start < file.count;
		     start = case_file_next_case(&file, start + 1))
			add_case(samples, target, &file, start);
		case_file_finish(&file);
	}
	globfree(&paths);
}

void samples_finish(struct samples *samples)
{
	for (size_t i = 0; i < samples->count; i++)
		capture_finish(&samples->scripts[i]);
	free(samples->scripts);
}
