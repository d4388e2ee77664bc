#include "tests/support/script.h"

#include "proto/catalog/catalog.h"
#include "proto/cy327/cy327.h"
#include "tests/support/rng.h"

#include <stdio.h>
#include <string.h>

#define MAX_SCREENS 2
#define MATRIX_COLUMNS 4
/* Enough to pass COMMAND_MAX_LINE, and then the rest of a script is still quick. */
#define REPEAT_BUDGET (COMMAND_MAX_LINE + 4096)
#define WAIT_BUDGET_MS 30000
#define MAX_STALLED_MS (INT64_C(1) << 36)

struct player {
	const struct script_target *target;
	struct rng *cutter; /* NULL for whole runs */
	struct fake_screen screens[MAX_SCREENS];
	int screen_count;
	struct fake_client clients[SCRIPT_CLIENTS], *client;
	bool keys_down[SCRIPT_KEY_INDEX + 1];

	const uint8_t *latest;
	size_t latest_length, repeated;
	int64_t waited_ms, stalled_ms;

	struct capture pictures, outputs; /* at each look */
	struct capture first_picture;
	bool drew;
};

bool script_target_at(size_t index, struct script_target *target)
{
	const struct command_set *cy327 = command_set_find("cy327");
	size_t count = 0;

	while (command_sets[count])
		count++;
	if (index < count)
		*target = (struct script_target){ command_sets[index]->name, command_sets[index],
						  false };
	else
		*target = (struct script_target){ "cy233", cy327, true };
	return index <= count && target->set;
}

void script_add_action(struct capture *script, enum script_action action, uint8_t argument)
{
	capture_add(script, (uint8_t[]){ SCRIPT_ESCAPE, action, argument }, 3);
}

void script_add_bytes(struct capture *script, const uint8_t *bytes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (bytes[i] == SCRIPT_ESCAPE)
			script_add_action(script, SCRIPT_BYTE, bytes[i]);
		else
			capture_add(script, &bytes[i], 1);
}

static int side_of(uint8_t code, int least, int usual, int most)
{
	if (code == UINT8_MAX)
		return most;
	return code ? min_int(least + code - 1, most) : max_int(least, usual);
}

int script_option(uint8_t code, const struct screen_option *option)
{
	int count = option->kind == OPTION_SWITCH ? 2 : 0;

	if (!code || !option->name || option->kind == OPTION_SIZE)
		return option->fallback;
	if (option->kind == OPTION_NUMBER)
		return option->min + ((int64_t)option->max - option->min) * (code - 1) / 254;
	while (option->kind == OPTION_CHOICE && option->choices[count])
		count++;
	require(count, "an option has no choices");
	return code % count;
}

static struct screen_setup setup_of(const struct command_set *set, const uint8_t *header)
{
	struct screen_setup setup = screen_default_setup(set);

	if (!set->width) {
		setup.width = side_of(header[0], set->min_width, 128, FRAME_MAX_WIDTH);
		setup.height = side_of(header[1], set->min_height, 64, FRAME_MAX_HEIGHT);
	}
	for (int i = 0; i < COMMAND_SET_MAX_OPTIONS; i++)
		setup.options[i] = script_option(header[2 + i], &set->options[i]);
	return setup;
}

static void connect_client(struct player *player)
{
	int number = player->client - player->clients;

	if (fake_is_connected(player->client))
		return;
	player->client->client.may_define_formulas = true;
	player->client->waits_for_formulas = player->target->set->takes_layout;
	if (player->target->framed && number % 2 == 0)
		fake_connect_line(player->screens, player->screen_count, player->client);
	else
		fake_connect(&player->screens[number / 2 % player->screen_count], player->client);
}

static void switch_client(struct player *player, uint8_t code)
{
	struct fake_client *client = player->client = &player->clients[code % SCRIPT_CLIENTS];

	if (fake_is_connected(client))
		return;
	client->client.port =
		code & SCRIPT_BUS && player->target->set->ports ? PORT_BUS : PORT_SERIAL;
	client->client.newline_is_crlf = code & SCRIPT_CRLF;
	client->cannot_reply = code & SCRIPT_FIFO;
	connect_client(player);
}

static void send_bytes(struct player *player, const uint8_t *bytes, size_t length)
{
	connect_client(player);
	for (size_t piece; length; bytes += piece, length -= piece) {
		piece = length;
		if (player->cutter) {
			int longest = length > 4096 ? 4096 : 1 << 2 * rng_below(player->cutter, 4);

			piece = rng_between(player->cutter, 1, min_int(longest, length));
		}
		fake_send(player->client, bytes, piece);
		/* When the daemon shows a screen must not matter either. */
		if (player->cutter && rng_one_in(player->cutter, 8))
			fake_show(&player->screens[0]);
	}
}

static void repeat(struct player *player, int times)
{
	struct capture all = { 0 };

	for (; times && player->latest_length && player->repeated < REPEAT_BUDGET; times--) {
		capture_add(&all, player->latest, player->latest_length);
		/* Where a run is a whole command, it may cost a whole screen. */
		player->repeated += player->latest_length < 3 ? player->latest_length : 512;
	}
	send_bytes(player, all.bytes, all.length);
	capture_finish(&all);
}

/* The daemon reports only changes. */
static void move_key(struct player *player, uint8_t code)
{
	int index = code & SCRIPT_KEY_INDEX;
	bool in_matrix = code & SCRIPT_KEY_IN_MATRIX;
	char name[8];
	struct key_event event = { .name = name,
				   .index = index,
				   .row = in_matrix ? index / MATRIX_COLUMNS : -1,
				   .column = in_matrix ? index % MATRIX_COLUMNS : -1,
				   .pressed = code & SCRIPT_KEY_DOWN };

	if (player->keys_down[index] == event.pressed)
		return;
	player->keys_down[index] = event.pressed;
	snprintf(name, sizeof(name), "%X", index);
	for (int i = 0; i < player->screen_count; i++)
		fake_key(&player->screens[i], event);
}

static void look(struct player *player)
{
	for (int i = 0; i < player->screen_count; i++) {
		struct fake_screen *fake = &player->screens[i];
		const struct frame *frame = fake_show(fake);
		int64_t outputs[] = { fake->screen.ignored, fake->beeps,    fake->beep_ms,
				      fake->backlight,	    fake->contrast, fake->pins };

		if (!player->first_picture.length)
			capture_add(&player->first_picture, frame->bits, frame_size(frame));
		if (memcmp(player->first_picture.bytes, frame->bits, frame_size(frame)) != 0)
			player->drew = true;
		capture_add(&player->pictures, frame->bits, frame_size(frame));
		capture_add(&player->outputs, outputs, sizeof(outputs));
		capture_add(&player->outputs, fake->saved, max_int(fake->saved_length, 0));
	}
}

static void disconnect_all(struct player *player)
{
	for (int i = 0; i < SCRIPT_CLIENTS; i++)
		fake_disconnect(&player->clients[i]);
}

static void act_on_screens(struct player *player, enum script_action action, int64_t argument)
{
	int64_t waited = argument * SCRIPT_WAIT_UNIT_MS;
	int64_t stalled = argument * argument * argument * argument;
	int64_t step = argument - 128;

	if (action == SCRIPT_WAIT && (player->waited_ms += waited) > WAIT_BUDGET_MS)
		return;
	if (action == SCRIPT_STALL && (player->stalled_ms += stalled) > MAX_STALLED_MS)
		return;
	for (int i = 0; i < player->screen_count; i++) {
		struct fake_screen *fake = &player->screens[i];

		if (action == SCRIPT_WAIT)
			fake_wait(fake, waited);
		else if (action == SCRIPT_STALL)
			fake_stall(fake, stalled);
		else if (action == SCRIPT_CLOCK)
			fake->wall_ms = FAKE_START_WALL_MS + 15 * step * step * step * step * step;
		else
			fake_screen_restart(fake);
	}
}

static void act(struct player *player, enum script_action action, uint8_t argument)
{
	switch (action) {
	case SCRIPT_BYTE:
		send_bytes(player, &argument, 1);
		break;
	case SCRIPT_REPEAT:
		repeat(player, argument * argument);
		break;
	case SCRIPT_CLIENT:
		switch_client(player, argument);
		break;
	case SCRIPT_PAUSE:
		connect_client(player);
		fake_pause(player->client);
		break;
	case SCRIPT_DISCONNECT:
		fake_disconnect(player->client);
		break;
	case SCRIPT_KEY:
		move_key(player, argument);
		break;
	case SCRIPT_LOOK:
		look(player);
		break;
	case SCRIPT_RESTART:
		disconnect_all(player);
		act_on_screens(player, action, argument);
		break;
	default:
		act_on_screens(player, action, argument);
	}
}

static void power_on(struct player *player, const uint8_t *header)
{
	struct screen_setup setup = setup_of(player->target->set, header);

	player->screen_count = player->target->framed ? MAX_SCREENS : 1;
	for (int i = 0; i < player->screen_count; i++) {
		if (player->target->framed)
			setup.address = SCRIPT_FIRST_ADDRESS + i;
		fake_screen_init(&player->screens[i], &setup);
		player->screens[i].screen.tracing = !player->cutter;
		player->screens[i].hurried = player->cutter != NULL;
	}
	player->client = player->clients;
}

static void play(struct player *player, const uint8_t *script, size_t length)
{
	const uint8_t *end = script + length, *next = script + SCRIPT_HEADER_SIZE;

	power_on(player, script);
	look(player);
	while (next < end) {
		const uint8_t *escape = memchr(next, SCRIPT_ESCAPE, end - next);

		if (escape != next) {
			player->latest = next;
			player->latest_length = (escape ? escape : end) - next;
			send_bytes(player, next, player->latest_length);
		}
		if (!escape || end - escape < 3)
			break;
		act(player, escape[1] % SCRIPT_ACTIONS, escape[2]);
		next = escape + 3;
	}
	look(player);
	disconnect_all(player);
	look(player);
}

static void player_finish(struct player *player)
{
	for (int i = 0; i < SCRIPT_CLIENTS; i++)
		fake_client_finish(&player->clients[i]);
	for (int i = 0; i < player->screen_count; i++)
		fake_screen_finish(&player->screens[i]);
	capture_finish(&player->pictures);
	capture_finish(&player->outputs);
	capture_finish(&player->first_picture);
}

static bool compare(const struct player *whole, const struct player *cut, struct failure *failure)
{
	for (int i = 0; i < whole->screen_count; i++) {
		const struct fake_screen *a = &whole->screens[i], *b = &cut->screens[i];
		const struct fake_screen *unmarked = a->unmarked ? a : b;

		if (unmarked->unmarked)
			return failed(failure, "pixel %d,%d changed, but was not marked dirty",
				      unmarked->unmarked_x, unmarked->unmarked_y);
		if (!capture_equal(&a->log, &b->log))
			return failed(failure, "cutting the stream changed the log");
	}
	if (!capture_equal(&whole->pictures, &cut->pictures))
		return failed(failure, "cutting the stream changed the picture");
	for (int i = 0; i < SCRIPT_CLIENTS; i++)
		if (!capture_equal(&whole->clients[i].replies, &cut->clients[i].replies))
			return failed(failure, "cutting the stream changed client %d's replies", i);
	return capture_equal(&whole->outputs, &cut->outputs) ||
	       failed(failure, "cutting the stream changed the count of skipped commands, a beep, "
			       "the backlight, the contrast, the pins or the saved bytes");
}

bool script_check(const struct script_target *target, const uint8_t *script, size_t length,
		  uint64_t seed, bool *drew, struct failure *failure)
{
	struct rng cutter = { seed };
	struct player whole = { .target = target }, cut = { .target = target, .cutter = &cutter };

	*drew = false;
	if (length < SCRIPT_HEADER_SIZE)
		return true;
	play(&whole, script, length);
	play(&cut, script, length);
	*drew = whole.drew;

	bool same = compare(&whole, &cut, failure);

	player_finish(&whole);
	player_finish(&cut);
	return same;
}
