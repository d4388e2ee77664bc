/*
 * Two clients of an lcdproc screen, and a user with keys that the menus know, which the scripts of
 * the other fuzzers lack. The first three bytes give the size, keys and grid. After them, a line
 * that starts with ! is what the user does, a letter at a time, and any other line is sent.
 */
#include "proto/lcdproc/lcdproc.h"
#include "proto/lcdproc/server.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/fake_host.h"

#include <string.h>

#define HEADER_SIZE 3

struct world {
	struct fake_screen fake;
	struct fake_client clients[2];
	int talker;
};

static void greet(struct world *world)
{
	fake_connect(&world->fake, &world->clients[world->talker]);
	fake_send_text(&world->clients[world->talker], "hello\nclient_set -name c\n");
}

static void act(struct world *world, uint8_t letter)
{
	static const char *const names[256] = {
		['u'] = "up",	 ['d'] = "down",   ['l'] = "left", ['r'] = "right", ['e'] = "enter",
		['E'] = "enter", ['x'] = "escape", ['9'] = "9",	   ['-'] = "-",	    ['A'] = "A",
	};

	if (names[letter]) {
		fake_key(&world->fake,
			 (struct key_event){ .name = names[letter], .pressed = true });
		fake_stall(&world->fake, letter == 'E' ? 1000 : 0);
		fake_key(&world->fake, (struct key_event){ .name = names[letter] });
	} else if (letter == 'w') {
		fake_stall(&world->fake, 1300);
	} else if (letter == 'o') {
		world->talker = !world->talker;
	} else if (letter == 'q') {
		fake_disconnect(&world->clients[world->talker]);
		greet(world);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const keys[] = { NULL, "left right enter", "up down enter escape",
					    "down enter" };
	struct screen_setup setup = screen_default_setup(&lcdproc_commands);
	struct world world = { 0 };

	if (size < HEADER_SIZE)
		return 0;
	setup.width += data[0];
	setup.height += data[1] / 2;
	if (data[2] & 0x80)
		setup.options[LCD_OPTION_GRID] = OPTION_SIZE_OF(
			min_int((data[2] >> 4 & 7) * 3 + 1, setup.width / BUILTIN_CELL_WIDTH),
			min_int((data[2] >> 2 & 3) + 1, setup.height / BUILTIN_CELL_HEIGHT));
	fake_screen_init(&world.fake, &setup);
	world.fake.keys = keys[data[2] % ARRAY_SIZE(keys)];
	greet(&world);
	world.talker = 1;
	greet(&world);
	for (const uint8_t *line = data + HEADER_SIZE, *end = data + size; line < end;) {
		const uint8_t *newline = memchr(line, '\n', end - line);
		size_t length = (newline ? newline + 1 : end) - line;

		for (size_t i = 1; *line == '!' && i < length; i++)
			act(&world, line[i]);
		if (*line != '!')
			fake_send(&world.clients[world.talker], line, length);
		fake_show(&world.fake);
		line += length;
	}
	fake_client_finish(&world.clients[0]);
	fake_client_finish(&world.clients[1]);

	const struct lcd_server *server = world.fake.screen.state;

	require(!world.fake.unmarked, "a pixel changed without a mark");
	require(!server->bytes && !server->claim_count, "a client left something behind");
	require(screen_wishes(&world.fake.screen).urgency == SCREEN_EMPTY &&
			world.fake.next_tick == TICK_NEVER,
		"the screen is busy without a client");
	fake_screen_finish(&world.fake);
	return 0;
}
