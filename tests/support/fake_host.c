#include "tests/support/fake_host.h"

#include "common/helpers.h"
#include "proto/catalog/catalog.h"
#include "proto/cy327/cy233.h"
#include "proto/text/font.h"

#include <stdlib.h>
#include <string.h>

/* More ticks than this at one instant are a busy loop. */
#define MAX_TICKS_AT_ONCE 10000

static struct fake_screen *fake_of(struct screen *screen)
{
	return (struct fake_screen *)screen;
}

static int64_t now_us(struct screen *screen)
{
	return fake_of(screen)->now_ms * 1000;
}

static int64_t deadline_us(struct screen *screen, int wanted_us)
{
	return now_us(screen) + (fake_of(screen)->hurried ? 0 : wanted_us);
}

static int local_time(struct screen *screen, struct tm *time)
{
	time_t seconds = fake_of(screen)->wall_ms / 1000;

	require(gmtime_r(&seconds, time), "the wall clock is out of range");
	return fake_of(screen)->wall_ms % 1000;
}

static void beep(struct screen *screen, int duration_ms)
{
	require(duration_ms >= 0, "a beep of negative length");
	fake_of(screen)->beeps++;
	fake_of(screen)->beep_ms = duration_ms;
}

static void backlight(struct screen *screen, int percent)
{
	require(percent >= 0 && percent <= 100, "a backlight level outside 0 to 100");
	fake_of(screen)->backlight = percent;
}

static void contrast(struct screen *screen, int percent)
{
	require(percent >= 0 && percent <= 100, "a contrast outside 0 to 100");
	fake_of(screen)->contrast = percent;
}

static void drive_pins(struct screen *screen, uint8_t levels)
{
	fake_of(screen)->pins = levels;
}

static bool has_key(struct screen *screen, const char *name)
{
	return !fake_of(screen)->keys || strstr(fake_of(screen)->keys, name);
}

static bool turns_pages(struct screen *screen, const char *name)
{
	return fake_of(screen)->paging_keys && strstr(fake_of(screen)->paging_keys, name);
}

static struct values *values(struct screen *screen)
{
	return fake_of(screen)->values;
}

static struct formulas *formulas(struct screen *screen)
{
	return fake_of(screen)->formulas;
}

static int64_t wall_ms(struct formulas *formulas)
{
	return container_of(formulas, struct fake_screen, own_formulas)->wall_ms;
}

static void wake_formulas(struct formulas *formulas)
{
	struct fake_screen *fake = container_of(formulas, struct fake_screen, own_formulas);

	fake->next_tick = fake->now_ms;
}

static void log_for_formulas(struct formulas *formulas, const char *text)
{
	capture_printf(&container_of(formulas, struct fake_screen, own_formulas)->log, "%s\n",
		       text);
}

static bool has_page(struct screen *screen, const char *name, struct failure *failure)
{
	return strcmp(name, "none") != 0 || failed(failure, "there is no such page");
}

static bool turn_page(struct screen *screen, const char *name, struct failure *failure)
{
	if (!has_page(screen, name, failure))
		return false;
	capture_printf(&fake_of(screen)->log, "page %s\n", name);
	return true;
}

static bool alert(struct screen *screen, const char *name, int seconds, const char *text,
		  struct failure *failure)
{
	require(seconds >= 0, "an alert of negative length");
	if (strcmp(text, "full") == 0)
		return failed(failure, "too many alerts wait");
	capture_printf(&fake_of(screen)->log, "alert %s%sfor %d s: %s\n", name ? name : "",
		       name ? " " : "", seconds, text);
	return true;
}

static void dismiss_alert(struct screen *screen, const char *name)
{
	capture_printf(&fake_of(screen)->log, "alert %s%sdismissed\n", name ? name : "",
		       name ? " " : "");
}

static ssize_t load(struct screen *screen, uint8_t bytes[SCREEN_MAX_SAVED])
{
	struct fake_screen *fake = fake_of(screen);

	if (fake->saved_length > 0)
		memcpy(bytes, fake->saved, fake->saved_length);
	return fake->saved_length;
}

static void save(struct screen *screen, const uint8_t *bytes, size_t length)
{
	struct fake_screen *fake = fake_of(screen);

	require(length <= SCREEN_MAX_SAVED, "too many bytes to save");
	memcpy(fake->saved, bytes, length);
	fake->saved_length = length;
	fake->saves++;
}

static void reject_saved(struct screen *screen, const char *why)
{
	struct fake_screen *fake = fake_of(screen);

	fake->saved_length = -1;
	fake->rejections++;
	capture_printf(&fake->log, "%s\n", why);
}

static void written(struct screen *screen)
{
	fake_of(screen)->writes++;
}

/* The tests tick for themselves. */
static void leave_alone(struct screen *screen)
{
}

static void trace(struct client *client, bool ignored, const char *text)
{
	capture_printf(&fake_of(client->screen)->trace, "%s%s\n", ignored ? "ignored: " : "", text);
}

static void log_line(struct client *client, const char *text)
{
	capture_printf(&fake_of(client->screen)->log, "%s\n", text);
}

static const struct screen_host fake_host = {
	.now_us = now_us,
	.deadline_us = deadline_us,
	.local_time = local_time,
	.beep = beep,
	.backlight = backlight,
	.contrast = contrast,
	.drive_pins = drive_pins,
	.has_key = has_key,
	.turns_pages = turns_pages,
	.values = values,
	.formulas = formulas,
	.has_page = has_page,
	.turn_page = turn_page,
	.alert = alert,
	.dismiss_alert = dismiss_alert,
	.load = load,
	.save = save,
	.reject_saved = reject_saved,
	.written = written,
	.touched = leave_alone,
	.trace = trace,
	.log = log_line,
};

static void start(struct fake_screen *fake)
{
	fake->screen.settling = true;
	screen_start(&fake->screen);
	fake_tick(fake);
	fake->screen.settling = false;
	fake_tick(fake);
}

static void power_on(struct fake_screen *fake, const struct screen_setup *setup)
{
	fake->backlight = fake->contrast = fake->pins = FAKE_UNSET;
	require(screen_init(&fake->screen, setup, &fake_host), "out of memory");
	require(frame_init(&fake->shown, setup->width, setup->height), "out of memory");
	fake->light = LIGHT_AS_SET;
	start(fake);
}

static void power_off(struct fake_screen *fake)
{
	while (!LIST_EMPTY(&fake->screen.clients))
		client_finish(LIST_FIRST(&fake->screen.clients));
	screen_retire(&fake->screen);
	screen_finish(&fake->screen);
	frame_finish(&fake->shown);
	formulas_finish(&fake->own_formulas);
	values_finish(&fake->own_values);
}

struct screen_setup screen_default_setup(const struct command_set *set)
{
	struct screen_setup setup = {
		.set = set,
		.width = set->width ? set->width : set->min_width,
		.height = set->height ? set->height : set->min_height,
		.address = SCREEN_NO_ADDRESS,
		.fonts = { &builtin_font },
	};

	for (int i = 0; i < COMMAND_SET_MAX_OPTIONS; i++)
		setup.options[i] = set->options[i].fallback;
	return setup;
}

void fake_screen_init(struct fake_screen *fake, const struct screen_setup *setup)
{
	*fake = (struct fake_screen){ .now_ms = FAKE_START_MS,
				      .wall_ms = FAKE_START_WALL_MS,
				      .values = &fake->own_values,
				      .own_formulas = { &fake->own_values, wall_ms, wake_formulas,
							log_for_formulas, NULL },
				      .formulas = &fake->own_formulas,
				      .saved_length = -1 };
	power_on(fake, setup);
}

bool fake_restore(struct fake_screen *fake, struct keep_reader *reader)
{
	if (!fake->screen.setup.set->restore(&fake->screen, reader))
		return false;
	start(fake);
	return true;
}

void fake_screen_open(struct fake_screen *fake, const char *commands)
{
	const struct command_set *set = command_set_find(commands);

	require(set, "no such command set");

	struct screen_setup setup = screen_default_setup(set);

	fake_screen_init(fake, &setup);
}

void fake_screen_restart(struct fake_screen *fake)
{
	struct screen_setup setup = fake->screen.setup;
	bool tracing = fake->screen.tracing;

	power_off(fake);
	power_on(fake, &setup);
	fake->screen.tracing = tracing;
}

void fake_screen_finish(struct fake_screen *fake)
{
	power_off(fake);
	capture_finish(&fake->log);
	capture_finish(&fake->trace);
}

/* The formulas first, as the screen shows their results. Again if the screen then set a value. */
static int64_t tick(struct fake_screen *fake)
{
	int64_t due_ms = formulas_tick(fake->formulas, fake->now_ms);

	fake->next_tick = TICK_NEVER;
	due_ms = earlier(due_ms, screen_tick(&fake->screen));
	return earlier(due_ms, fake->next_tick);
}

void fake_tick(struct fake_screen *fake)
{
	for (int i = 0; (fake->next_tick = tick(fake)) <= fake->now_ms; i++)
		require(i < MAX_TICKS_AT_ONCE * (fake->hurried ? 1000 : 1),
			"tick() keeps asking for a time that has come");

	enum light_wish light = screen_wishes(&fake->screen).light;

	if (light != fake->light)
		fake->backlight = light == LIGHT_OFF ? 0 : 100;
	fake->light = light;
}

void fake_stall(struct fake_screen *fake, int64_t ms)
{
	fake->now_ms += ms;
	fake->wall_ms += ms;
	if (fake->next_tick <= fake->now_ms)
		fake_tick(fake);
}

void fake_wait(struct fake_screen *fake, int64_t ms)
{
	int64_t end = fake->now_ms + ms;

	while (fake->now_ms < end)
		fake_stall(fake, (fake->next_tick < end ? fake->next_tick : end) - fake->now_ms);
}

void fake_key(struct fake_screen *fake, struct key_event event)
{
	screen_key(&fake->screen, &event);
	fake_tick(fake);
}

static void check_marks(struct fake_screen *fake, int y)
{
	const struct frame *frame = &fake->screen.frame;
	const uint8_t *before = frame_row(&fake->shown, y), *after = frame_row(frame, y);
	bool row_marked = y >= frame->dirty_rows.start && y < frame->dirty_rows.end;
	struct span marked = row_marked ? frame->dirty[y] : (struct span){ 0, 0 };

	require(frame->width % 8 == 0 || !(after[frame->stride - 1] & 0xff >> frame->width % 8),
		"something was drawn past the right edge");
	for (int x = 0; x < frame->width && !fake->unmarked; x++) {
		if (x == marked.start && marked.end > x)
			x = marked.end - 1;
		else if (before[x / 8] == after[x / 8])
			x = x < marked.start ? min_int(x | 7, marked.start - 1) : x | 7;
		else if (frame_get(&fake->shown, x, y) != frame_get(frame, x, y)) {
			fake->unmarked = true;
			fake->unmarked_x = x;
			fake->unmarked_y = y;
		}
	}
}

const struct frame *fake_show(struct fake_screen *fake)
{
	struct frame *frame = &fake->screen.frame;

	while (!screen_render(&fake->screen))
		fake_tick(fake);
	if (memcmp(frame->bits, fake->shown.bits, frame_size(frame)) != 0) {
		for (int y = 0; y < frame->height; y++)
			check_marks(fake, y);
		memcpy(fake->shown.bits, frame->bits, frame_size(frame));
	}
	frame_forget_marks(frame);
	return &fake->shown;
}

static void reply(struct client *client, const uint8_t *bytes, size_t length)
{
	capture_add(&((struct fake_client *)client)->replies, bytes, length);
}

static void prepare(struct fake_client *client)
{
	if (!client->client.name)
		client->client.name = "test";
	client->client.reply = client->cannot_reply ? NULL : reply;
}

static void tick_screens(struct fake_client *client)
{
	for (size_t i = 0; i < client->screen_count; i++)
		fake_tick(&client->screens[i]);
}

void fake_connect(struct fake_screen *fake, struct fake_client *client)
{
	prepare(client);
	client->screens = fake;
	client->screen_count = 1;
	require(client_init(&client->client, &fake->screen), "out of memory");
	tick_screens(client);
}

void fake_connect_line(struct fake_screen *screens, size_t count, struct fake_client *client)
{
	struct screen *stations[FAKE_MAX_STATIONS];

	require(count <= FAKE_MAX_STATIONS, "too many screens on a line");
	for (size_t i = 0; i < count; i++)
		stations[i] = &screens[i].screen;
	prepare(client);
	client->screens = screens;
	client->screen_count = count;
	client->network = cy233_network.open(&client->client);
	require(client->network && cy233_network.join(client->network, stations, count),
		"out of memory");
	tick_screens(client);
}

bool fake_is_connected(const struct fake_client *client)
{
	return client->network || client->client.screen;
}

/* A pass has only so many steps for formulas, so in a long burst they may skip a line. */
static size_t feed_patiently(struct fake_client *client, const uint8_t *bytes, size_t length)
{
	struct fake_screen *fake = client->screens;
	size_t taken = 0;

	while (taken < length - 1 && bytes[taken] != '\n' && bytes[taken] != '\r')
		taken++;
	taken = client_feed_some(&client->client, bytes, taken + 1);
	while (!formulas_keep_up(fake->formulas, fake->now_ms))
		formulas_tick(fake->formulas, fake->now_ms);
	return taken;
}

void fake_send(struct fake_client *client, const void *bytes, size_t length)
{
	uint8_t *copy = malloc(length ? length : 1);

	require(copy, "out of memory");
	memcpy(copy, bytes, length);
	if (client->network)
		cy233_network.feed(client->network, copy, length);
	else
		for (size_t taken = 0; taken < length;)
			taken += client->waits_for_formulas
					 ? feed_patiently(client, copy + taken, length - taken)
					 : client_feed_some(&client->client, copy + taken,
							    length - taken);
	free(copy);
	tick_screens(client);
}

void fake_send_text(struct fake_client *client, const char *text)
{
	fake_send(client, text, strlen(text));
}

void fake_pause(struct fake_client *client)
{
	if (client->network)
		return;
	client_pause(&client->client);
	tick_screens(client);
}

void fake_disconnect(struct fake_client *client)
{
	if (!fake_is_connected(client))
		return;
	if (client->network)
		cy233_network.close(client->network);
	else
		client_finish(&client->client);
	client->network = NULL;
	tick_screens(client);
}

void fake_client_finish(struct fake_client *client)
{
	fake_disconnect(client);
	capture_finish(&client->replies);
}
