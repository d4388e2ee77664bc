/* A panel on the simulated bus, with a clock that moves only when told to. */
#ifndef GLCDD_TESTS_UNIT_PANELS_FIXTURE_H
#define GLCDD_TESTS_UNIT_PANELS_FIXTURE_H

#include "common/clock.h"
#include "panels/parallel/parallel.h"
#include "panels/sim/sim.h"
#include "tests/support/panel_open.h"
#include "tests/support/rng.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

static const char *const all_controllers[] = { "t6963c", "hd61830", "sed1330" };

#define CONTROLLERS 3
#define READABLE_CONTROLLERS 2

static struct {
	int broken, mended;
	char last[sizeof(struct failure)];
} reports;

static int64_t fake_now;

static inline void note_report(bool working, const char *message)
{
	*(working ? &reports.mended : &reports.broken) += 1;
	snprintf(reports.last, sizeof(reports.last), "%s", message);
}

static inline struct panel_config config_of(const char *controller, int width, int height)
{
	struct panel_config config;

	panel_config_init(&config);
	config.controller = controller_find(controller);
	config.width = width;
	config.height = height;
	config.dots_per_byte = 8;
	config.refresh_ms = 0;
	return config;
}

/* D0 to D7 on lines 17 down to 10, and pin n on line n. */
static inline void wire(struct panel_config *config, enum pin last)
{
	for (int bit = 0; bit < 8; bit++)
		config->wiring.data[bit] = 17 - bit;
	for (enum pin pin = 0; pin <= last; pin++)
		if (pin != PIN_READ || last == PIN_DIRECTION)
			config->wiring.pins[pin] = pin;
}

#define BARE PIN_WRITE
#define WRITE_ONLY PIN_RESET
#define READABLE PIN_DIRECTION

static inline void complete(struct panel_config *config)
{
	struct setting_name blame;
	struct failure failure;

	if (!panel_config_complete(config, &blame, &failure))
		fail_msg("%s", failure.text);
}

static inline struct panel *open_panel(struct panel_config config)
{
	struct failure failure;
	struct panel *panel;

	memset(&reports, 0, sizeof(reports));
	complete(&config);
	panel = panel_open(&config, note_report, &failure);
	if (!panel)
		fail_msg("%s", failure.text);
	return panel;
}

static inline struct sim *module(struct panel *panel)
{
	return sim_of(parallel_of(panel)->port);
}

/* Runs it whenever it asks, for `duration`. Returns how often that was. */
static inline int run_for(struct panel *panel, int64_t duration)
{
	int64_t end = fake_now + duration, next;
	int calls = 1;

	for (; (next = panel_run(panel, fake_now)) <= end; calls++) {
		assert_true(calls < 100000);
		fake_now = next > fake_now ? next : fake_now;
	}
	fake_now = end;
	return calls;
}

static inline void show(struct panel *panel)
{
	uint64_t ticket = panel_submit(panel);

	run_for(panel, 0);
	assert_true(panel_has_shown(panel, ticket));
}

static inline bool same_picture(const struct frame *a, const struct frame *b)
{
	return frame_size(a) == frame_size(b) && memcmp(a->bits, b->bits, frame_size(a)) == 0;
}

static inline bool glass_is_right(struct panel *panel)
{
	return same_picture(panel_glass(panel), panel_frame(panel));
}

static inline int dark_pixels(const struct frame *frame)
{
	int count = 0;

	for (size_t i = 0; i < frame_size(frame); i++)
		count += __builtin_popcount(frame->bits[i]);
	return count;
}

static inline void assert_no_violation(const struct sim *sim)
{
	if (sim->violations)
		fail_msg("%s", sim->violation);
}

/* Checks the picture and every bus cycle so far. */
static inline void close_sound_panel(struct panel *panel)
{
	assert_true(glass_is_right(panel));
	parallel_shut_down(panel);
	assert_no_violation(module(panel));
	panel_close(panel);
}

static inline void draw_noise(struct frame *frame, struct rect area, struct rng *rng)
{
	area = rect_intersect(area, frame_bounds(frame));
	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			frame_put(frame, x, y, rng_one_in(rng, 2));
	frame_mark(frame, area);
}

static inline void fill_with_noise(struct panel *panel, struct rng *rng)
{
	draw_noise(panel_frame(panel), frame_bounds(panel_frame(panel)), rng);
}

static inline struct panel *open_with_noise(struct panel_config config, struct rng *rng)
{
	struct panel *panel = open_panel(config);

	fill_with_noise(panel, rng);
	show(panel);
	return panel;
}

/* Moves the rows from `first` on up, or down if `by` is negative, and brings in noise. */
static inline void scroll_rows(struct frame *frame, int first, int by, struct rng *rng)
{
	int distance = by < 0 ? -by : by;
	int staying = frame->height - first - distance;

	memmove(frame_row(frame, first + max_int(-by, 0)), frame_row(frame, first + max_int(by, 0)),
		(size_t)staying * frame->stride);
	draw_noise(frame,
		   (struct rect){ 0, by < 0 ? first : first + staying, frame->width, distance },
		   rng);
	frame_mark(frame, frame_bounds(frame));
}

static inline void flip_pixel(struct frame *frame, int x, int y)
{
	frame_put(frame, x, y, !frame_get(frame, x, y));
	frame_mark(frame, (struct rect){ x, y, 1, 1 });
}

static inline void assert_says(const char *text, const char *words)
{
	if (!strstr(text, words))
		fail_msg("\"%s\" lacks \"%s\"", text, words);
}

#endif
