#include "daemon/screens/compositor.h"
#include "proto/paint/paint.h"
#include "tests/support/rng.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define LAYERS 4
#define WIDTH 43
#define HEIGHT 27

/* An entry, with what the rule needs: the higher priority, then the one last written. */
struct sheet {
	struct frame frame;
	struct stack_entry entry;
	int written_at;
};

/* Fills in which sheet it is of, if any. */
static bool expected_pixel(const struct sheet *sheets, int x, int y, const struct sheet **top)
{
	int best_rank = -1;
	bool dark = false;

	for (const struct sheet *sheet = sheets; sheet < sheets + LAYERS; sheet++) {
		const struct placement *at = &sheet->entry.placement;
		int rank = at->priority * 1000 + sheet->written_at;
		int column = (x - at->x) / at->scale, row = (y - at->y) / at->scale;

		if (sheet->written_at && rank > best_rank && x >= at->x && y >= at->y &&
		    column < sheet->frame.width && row < sheet->frame.height) {
			best_rank = rank;
			*top = sheet;
			dark = frame_get(&sheet->frame, column, row);
		}
	}
	return dark;
}

static void check_glass(const struct sheet *sheets, const struct compositor *compositor,
			const struct frame *glass, const struct frame *before)
{
	struct orientation orientation = compositor->orientation;
	bool is_seen[LAYERS] = { false };

	for (int y = 0; y < HEIGHT; y++) {
		for (int x = 0; x < WIDTH; x++) {
			struct point at = { x, y }, size = { WIDTH, HEIGHT };

			for (int turn = 0; turn < orientation.quarter_turns; turn++) {
				at = (struct point){ size.y - 1 - at.y, at.x };
				size = (struct point){ size.y, size.x };
			}

			bool dark = frame_get(glass, at.x, at.y);
			struct span marked = glass->dirty[at.y];
			const struct sheet *top = NULL;

			assert_int_equal(dark,
					 expected_pixel(sheets, x, y, &top) != orientation.invert);
			if (top)
				is_seen[top - sheets] = true;
			if (dark != frame_get(before, at.x, at.y))
				assert_true(at.x >= marked.start && at.x < marked.end);
		}
	}
	for (int i = 0; i < LAYERS; i++)
		assert_int_equal(compositor_is_uncovered(compositor, &sheets[i].entry), is_seen[i]);
}

static void change_one(struct rng *rng, struct compositor *compositor, struct sheet *sheet,
		       int step)
{
	struct rect area = { rng_below(rng, 20), rng_below(rng, 20), rng_below(rng, 9),
			     rng_below(rng, 9) };

	paint_fill(canvas_of(&sheet->frame), area, INK_INVERT);
	if (rng_one_in(rng, 5)) {
		compositor_hide(compositor, &sheet->entry);
		sheet->written_at = 0;
	} else if (rng_one_in(rng, 2)) {
		compositor_show(compositor, &sheet->entry, LAYER_ORDINARY, step);
		sheet->written_at = step;
	}
}

static void run_scene(struct rng *rng, struct orientation orientation)
{
	bool on_side = orientation.quarter_turns % 2;
	struct sheet sheets[LAYERS] = { 0 };
	struct compositor compositor;
	struct frame glass, before;

	compositor_init(&compositor);
	assert_true(frame_init(&glass, WIDTH, HEIGHT));
	compositor_reshape(&compositor, &glass, orientation);
	assert_true(frame_init(&glass, on_side ? HEIGHT : WIDTH, on_side ? WIDTH : HEIGHT));
	assert_true(frame_init(&before, glass.width, glass.height));
	for (struct sheet *sheet = sheets; sheet < sheets + LAYERS; sheet++) {
		assert_true(frame_init(&sheet->frame, rng_between(rng, 1, 24),
				       rng_between(rng, 1, 24)));
		sheet->entry.frame = &sheet->frame;
		sheet->entry.placement =
			(struct placement){ rng_between(rng, -9, 30), rng_between(rng, -9, 20),
					    rng_between(rng, 1, 3), rng_between(rng, 0, 1), 0 };
	}
	for (int step = 1; step <= 40; step++) {
		change_one(rng, &compositor, &sheets[rng_below(rng, LAYERS)], step);
		compositor_draw(&compositor, &glass);
		check_glass(sheets, &compositor, &glass, &before);
		frame_copy(&before, &glass);
		frame_forget_marks(&glass);
	}
	for (int i = 0; i < LAYERS; i++)
		frame_finish(&sheets[i].frame);
	frame_finish(&glass);
	frame_finish(&before);
	compositor_finish(&compositor);
}

static void the_glass_follows_the_rule_and_every_change_is_marked(void **state)
{
	struct rng rng = { 1 };

	for (int scene = 0; scene < 64; scene++)
		run_scene(&rng, (struct orientation){ scene % 4, scene / 4 % 2 });
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_glass_follows_the_rule_and_every_change_is_marked),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
