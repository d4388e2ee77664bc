/*
 * Any bytes, read as all that can happen to a screen: its setup, several clients, keys and time.
 * The fuzzers and the property tests play these.
 *
 * After the header, bytes are sent as they are. SCRIPT_ESCAPE, an action and an argument do the
 * rest, so that a change in one place of a script leaves the meaning of the others alone.
 */
#ifndef GLCDD_TESTS_SUPPORT_SCRIPT_H
#define GLCDD_TESTS_SUPPORT_SCRIPT_H

#include "common/failure.h"
#include "tests/support/fake_host.h"

/* The width, the height, then the options. Zeroes give the defaults, and 128x64. */
#define SCRIPT_HEADER_SIZE (2 + COMMAND_SET_MAX_OPTIONS)
#define SCRIPT_ESCAPE 0xf5
#define SCRIPT_CLIENTS 4
#define SCRIPT_FIRST_ADDRESS 3
#define SCRIPT_WAIT_UNIT_MS 25

enum script_action {
	SCRIPT_BYTE,   /* sends the argument */
	SCRIPT_REPEAT, /* sends the latest run of bytes again, the argument's square times */
	SCRIPT_CLIENT, /* its number, and if it is not connected the flags below */
	SCRIPT_PAUSE,
	SCRIPT_DISCONNECT,
	SCRIPT_WAIT,  /* in SCRIPT_WAIT_UNIT_MS */
	SCRIPT_STALL, /* for the argument's fourth power in milliseconds */
	SCRIPT_CLOCK, /* steps the wall clock, by up to 16 years either way */
	SCRIPT_KEY,   /* its index, and the flags below */
	SCRIPT_LOOK,  /* at the picture */
	SCRIPT_RESTART,
	SCRIPT_ACTIONS
};

enum { SCRIPT_BUS = 0x10, SCRIPT_CRLF = 0x20, SCRIPT_FIFO = 0x40 };
enum { SCRIPT_KEY_INDEX = 0x3f, SCRIPT_KEY_IN_MATRIX = 0x40, SCRIPT_KEY_DOWN = 0x80 };

/* A command set, or "cy233": two cy327 screens, where the even clients are framed lines. */
struct script_target {
	const char *name;
	const struct command_set *set;
	bool framed;
};

/* False past the last. */
bool script_target_at(size_t index, struct script_target *target);

/* The value that a byte of the header gives an option. */
int script_option(uint8_t code, const struct screen_option *option);

void script_add_action(struct capture *script, enum script_action action, uint8_t argument);
void script_add_bytes(struct capture *script, const uint8_t *bytes, size_t length);

/*
 * Plays a script twice: in whole runs of bytes with tracing on, and cut at random without. Fails
 * if the pictures, the replies or any other output differ, or if a changed pixel was not marked.
 * *drew says whether the picture ever left its power-on state.
 */
bool script_check(const struct script_target *target, const uint8_t *script, size_t length,
		  uint64_t seed, bool *drew, struct failure *failure);

#endif
