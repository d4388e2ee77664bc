/* A fake screen's life: its start and end, its clocks, and its picture. */
#include "common/helpers.h"
#include "proto/catalog/catalog.h"
#include "proto/text/font.h"
#include "tests/support/fake_host.h"

#include <string.h>

/* More ticks than this at one instant are a busy loop. */
#define MAX_TICKS_AT_ONCE 10000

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
