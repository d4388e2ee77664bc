/* Random panels and random pictures, with the bus stopped at random places between them. */
#include "tests/unit/panels/fixture.h"

#define MAX_WIDTH 100

/* What a byte's worth of pixels may be in each column: any that a recent picture had there. */
struct history {
	bool had[MAX_WIDTH][256];
};

static struct panel_config random_config(int controller, struct rng *rng)
{
	struct panel_config config =
		config_of(all_controllers[controller], rng_between(rng, 1, MAX_WIDTH),
			  rng_between(rng, 1, 24));
	bool readable = controller < READABLE_CONTROLLERS && rng_one_in(rng, 3);

	if (controller < READABLE_CONTROLLERS) {
		config.dots_per_byte = rng_one_in(rng, 2) ? 6 : 8;
		config.dual_scan = config.height % 2 == 0 && rng_one_in(rng, 3);
	}
	if (config.controller == &hd61830_controller) {
		config.dots_per_byte = rng_between(rng, 6, 8);
		config.width = 2 * config.dots_per_byte * rng_between(rng, 1, MAX_WIDTH / 16);
		config.repeat_instruction = rng_one_in(rng, 3);
		config.duty = rng_one_in(rng, 4) ? config.height + 1 : 0;
	}
	wire(&config, readable ? READABLE : rng_one_in(rng, 2) ? BARE : WRITE_ONLY);
	if (readable) {
		config.poll = rng_below(rng, 3);
		config.wiring.dir_inverted = rng_one_in(rng, 2);
		config.wiring.panel_3v3 = rng_one_in(rng, 2);
		if (config.wiring.panel_3v3)
			config.wiring.pins[PIN_DIRECTION] = GPIO_NO_LINE;
	}
	config.ram = config.dual_scan ? 1024 : rng_between(rng, 18 * config.height, 1024);
	config.slowdown = rng_one_in(rng, 2) ? 100 : rng_between(rng, 100, 2000);
	config.refresh_ms = rng_one_in(rng, 2) ? 0 : 100;
	return config;
}

static void change_picture(struct frame *frame, struct rng *rng)
{
	int first = rng_one_in(rng, 4) ? rng_below(rng, frame->height) : 0;
	int most = rng_one_in(rng, 4) ? frame->height - first : (frame->height - first) / 4;
	struct rect area = { rng_below(rng, frame->width), rng_below(rng, frame->height),
			     rng_below(rng, frame->width), rng_below(rng, frame->height) };

	switch (rng_below(rng, 12)) {
	case 0:
		frame_clear(frame);
		break;
	case 1:
	case 2:
		draw_noise(frame, frame_bounds(frame), rng);
		break;
	case 3:
		draw_noise(frame, area, rng);
		break;
	case 4:
		flip_pixel(frame, area.x, area.y);
		break;
	default:
		scroll_rows(frame, first, rng_between(rng, -most, most), rng);
	}
}

static uint8_t cell(const struct frame *frame, int x, int y, int dots)
{
	uint8_t value = 0;

	for (int i = x; i < min_int(x + dots, frame->width); i++)
		value = value << 1 | frame_get(frame, i, y);
	return value;
}

static void remember(struct history *history, const struct frame *frame, int dots)
{
	for (int y = 0; y < frame->height; y++)
		for (int x = 0; x < frame->width; x += dots)
			history->had[x][cell(frame, x, y, dots)] = true;
}

static void assert_nothing_stale(const struct history *history, const struct frame *glass, int dots)
{
	for (int y = 0; y < glass->height; y++)
		for (int x = 0; x < glass->width; x += dots)
			assert_true(history->had[x][cell(glass, x, y, dots)]);
}

/* A single burst of bytes, or else a whole slice, with whatever repair is due. */
static void run_a_little(struct panel *panel, struct rng *rng)
{
	if (parallel_of(panel)->state == PANEL_RUNNING &&
	    scheduler_has_work(&parallel_of(panel)->scheduler) && !rng_one_in(rng, 6))
		scheduler_run(&parallel_of(panel)->scheduler, 0);
	else
		panel_run(panel, fake_now += rng_below(rng, 20) * NS_PER_MS);
}

/* Returns how often it scrolled. */
static uint64_t play(struct panel_config config, struct rng *rng)
{
	struct panel *panel = open_panel(config);
	struct frame *frame = panel_frame(panel);
	static struct history history;
	uint64_t scrolls;

	memset(&history, 0, sizeof(history));
	remember(&history, frame, config.dots_per_byte);
	for (int round = 0; round < 40; round++) {
		uint64_t ticket;

		change_picture(frame, rng);
		remember(&history, frame, config.dots_per_byte);
		ticket = panel_submit(panel);
		for (int n = rng_one_in(rng, 2) ? 10000 : rng_below(rng, 8);
		     n > 0 && !panel_has_shown(panel, ticket); n--) {
			run_a_little(panel, rng);
			assert_nothing_stale(&history, panel_glass(panel), config.dots_per_byte);
		}
		if (!panel_has_shown(panel, ticket))
			continue;
		assert_true(glass_is_right(panel));
		memset(&history, 0, sizeof(history));
		remember(&history, frame, config.dots_per_byte);
	}
	show(panel);
	scrolls = panel_counters(panel)->scrolls;
	close_sound_panel(panel);
	return scrolls;
}

static void the_glass_ends_as_the_frame_and_never_shows_stale_ram(void **state)
{
	for (int controller = 0; controller < CONTROLLERS; controller++) {
		uint64_t scrolls = 0;

		for (int seed = 0; seed < 60; seed++) {
			struct rng rng = { seed };

			scrolls += play(random_config(controller, &rng), &rng);
		}
		assert_true(scrolls > 100);
	}
}

static void the_usual_and_the_largest_panels_are_exact(void **state)
{
	static const struct {
		const char *controller;
		int width, height, dots;
		bool dual_scan;
	} panels[] = {
		{ "t6963c", 128, 64, 6, false },   { "t6963c", 240, 128, 8, false },
		{ "t6963c", 640, 256, 8, true },   { "hd61830", 160, 80, 8, false },
		{ "hd61830", 480, 128, 6, true },  { "lc7981", 1024, 512, 8, true },
		{ "sed1330", 256, 128, 8, false }, { "ra8835", 1024, 256, 8, false },
	};
	struct rng rng = { 1 };

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		struct panel_config config =
			config_of(panels[i].controller, panels[i].width, panels[i].height);
		struct panel *panel;

		config.dots_per_byte = panels[i].dots;
		config.dual_scan = panels[i].dual_scan;
		config.ram = PANEL_MAX_RAM;
		panel = open_with_noise(config, &rng);
		scroll_rows(panel_frame(panel), 0, -3, &rng);
		show(panel);
		close_sound_panel(panel);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_glass_ends_as_the_frame_and_never_shows_stale_ram),
		cmocka_unit_test(the_usual_and_the_largest_panels_are_exact),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
