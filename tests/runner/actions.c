/* The lines that do something to the screen. */
#include "proto/cy327/cy327.h"
#include "tests/runner/run.h"

#include <stdio.h>
#include <string.h>

static void connect_client(struct run *run, struct run_client *client)
{
	if (fake_is_connected(&client->fake))
		return;
	client->fake.client.name = client->name;
	client->fake.client.may_define_formulas = !client->is_remote;
	if (client->framed)
		fake_connect_line(&run->fake, 1, &client->fake);
	else
		fake_connect(&run->fake, &client->fake);
}

void run_disconnect_all(struct run *run)
{
	for (int i = 0; i < RUN_MAX_CLIENTS; i++)
		fake_disconnect(&run->clients[i].fake);
}

struct run_client *run_current_client(struct run *run)
{
	if (!run->client) {
		run->client = &run->clients[0];
		snprintf(run->client->name, sizeof(run->client->name), "main");
		connect_client(run, run->client);
	}
	return run->client;
}

static bool take_attributes(struct run *run, struct run_client *client)
{
	while (*run->cursor) {
		if (case_take_keyword(&run->cursor, "bus"))
			client->fake.client.port = PORT_BUS;
		else if (case_take_keyword(&run->cursor, "crlf"))
			client->fake.client.newline_is_crlf = true;
		else if (case_take_keyword(&run->cursor, "fifo"))
			client->fake.cannot_reply = true;
		else if (case_take_keyword(&run->cursor, "cy233"))
			client->framed = true;
		else if (case_take_keyword(&run->cursor, "remote"))
			client->is_remote = true;
		else if (case_take_keyword(&run->cursor, "preview"))
			client->fake.client.previews = true;
		else
			return false;
	}
	return true;
}

static bool switch_client(struct run *run)
{
	struct run_client *client = run->clients;
	char name[RUN_MAX_NAME];

	if (!case_take_word(&run->cursor, name, sizeof(name)))
		return false;
	while (client->name[0] && strcmp(client->name, name) != 0)
		if (++client == run->clients + RUN_MAX_CLIENTS)
			return failed(&run->failure, "too many clients");
	if (client->name[0] && *run->cursor)
		return failed(&run->failure, "%s got its attributes when it was first used", name);
	if (!take_attributes(run, client))
		return false;
	memcpy(client->name, name, sizeof(name));
	connect_client(run, client);
	run->client = client;
	return true;
}

static bool send_times(struct run *run, int times)
{
	struct capture all = { 0 };

	if (!case_take_text(&run->cursor, &run->text, &run->failure))
		return false;
	for (int i = 0; i < times; i++)
		capture_add(&all, run->text.bytes, run->text.length);
	connect_client(run, run_current_client(run));
	if (!run->bytewise && all.length)
		fake_send(&run->client->fake, all.bytes, all.length);
	for (size_t i = 0; run->bytewise && i < all.length; i++) {
		fake_send(&run->client->fake, all.bytes + i, 1);
		fake_show(&run->fake);
	}
	capture_finish(&all);
	return true;
}

static bool send_once(struct run *run)
{
	return send_times(run, 1);
}

static bool send_repeated(struct run *run)
{
	int times;

	return case_take_number(&run->cursor, &times) && times > 0 && send_times(run, times);
}

static bool pause_client(struct run *run)
{
	struct run_client *client = run_current_client(run);

	if (!fake_is_connected(&client->fake))
		return failed(&run->failure, "%s is not connected", client->name);
	fake_pause(&client->fake);
	return true;
}

static bool disconnect(struct run *run)
{
	fake_disconnect(&run_current_client(run)->fake);
	return true;
}

static bool pass_time(struct run *run, void (*pass)(struct fake_screen *fake, int64_t ms))
{
	int ms;

	if (!case_take_number(&run->cursor, &ms) || ms < 0)
		return false;
	pass(&run->fake, ms);
	return true;
}

static bool wait_on_time(struct run *run)
{
	return pass_time(run, fake_wait);
}

static bool stall(struct run *run)
{
	return pass_time(run, fake_stall);
}

static bool step_clock(struct run *run)
{
	struct tm time = { 0 };
	const char *rest = strptime(run->cursor, "%Y-%m-%d %H:%M:%S", &time);
	int ms = 0;

	if (!rest)
		return false;
	run->cursor = rest + (*rest == '.');
	if (*rest == '.' && (strlen(run->cursor) != 3 || !case_take_number(&run->cursor, &ms)))
		return false;
	run->fake.wall_ms = (int64_t)timegm(&time) * 1000 + ms;
	return true;
}

static bool move_key(struct run *run)
{
	char name[RUN_MAX_NAME];
	struct key_event event = { .name = name, .row = -1, .column = -1, .pressed = true };
	bool both = case_take_keyword(&run->cursor, "press");
	bool down = both || case_take_keyword(&run->cursor, "down");
	bool up = both || (!down && case_take_keyword(&run->cursor, "up"));

	if (!(down || up) || !case_take_word(&run->cursor, name, sizeof(name)) ||
	    !case_take_number(&run->cursor, &event.index) ||
	    (*run->cursor && !case_take_pair(&run->cursor, ',', &event.row, &event.column)))
		return false;
	run_current_client(run);
	if (down)
		fake_key(&run->fake, event);
	event.pressed = false;
	if (up)
		fake_key(&run->fake, event);
	return true;
}

static bool page_with_keys(struct run *run)
{
	run->fake.paging_keys = "left right";
	return true;
}

static bool set_covered(struct run *run)
{
	run->fake.screen.unseen = !case_take_keyword(&run->cursor, "off");
	fake_tick(&run->fake);
	return true;
}

static bool restart(struct run *run)
{
	run_disconnect_all(run);
	if (*run->cursor) {
		if (!case_take_text(&run->cursor, &run->text, &run->failure))
			return false;
		if (run->text.length > SCREEN_MAX_SAVED)
			return failed(&run->failure, "too many bytes to save");
		memcpy(run->fake.saved, run->text.bytes, run->text.length);
		run->fake.saved_length = run->text.length;
	}
	fake_screen_restart(&run->fake);
	return true;
}

struct run_picture *run_find_picture(struct run *run, const char *name)
{
	for (int i = 0; i < RUN_MAX_PICTURES; i++)
		if (strcmp(run->pictures[i].name, name) == 0)
			return &run->pictures[i];
	return NULL;
}

static bool remember(struct run *run)
{
	char name[RUN_MAX_NAME];

	if (!case_take_word(&run->cursor, name, sizeof(name)))
		return false;

	struct run_picture *picture = run_find_picture(run, name);

	if (!picture) {
		if (!(picture = run_find_picture(run, "")))
			return failed(&run->failure, "too many pictures");
		memcpy(picture->name, name, sizeof(name));
		require(frame_init(&picture->frame, run->setup.width, run->setup.height),
			"out of memory");
	}
	frame_copy(&picture->frame, fake_show(&run->fake));
	return true;
}

const struct directive run_actions[] = {
	{ "send", "TEXT", send_once, false },
	{ "repeat", "N TEXT", send_repeated, false },
	{ "client", "NAME [bus] [crlf] [fifo] [cy233] [remote] [preview]", switch_client, false },
	{ "pause", "", pause_client, false },
	{ "disconnect", "", disconnect, false },
	{ "wait", "MS", wait_on_time, false },
	{ "stall", "MS", stall, false },
	{ "clock", "YYYY-MM-DD HH:MM:SS[.mmm]", step_clock, false },
	{ "key", "down|up|press NAME INDEX [ROW,COLUMN]", move_key, false },
	{ "paging", "", page_with_keys, false },
	{ "cover", "[off]", set_covered, false },
	{ "restart", "[TEXT]", restart, false },
	{ "remember", "NAME", remember, false },
	{ 0 },
};
