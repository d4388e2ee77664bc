/* What text cases cannot say of the items that show values. */
#include "proto/text/font.h"
#include "tests/unit/proto/draw/random_lines.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* Defines an item somewhere, also partly off the screen, and returns its rectangle. */
static struct rect add_random_item(struct capture *script, struct rng *rng)
{
	static const char *const boxes[][2] = {
		{ "label", "~{a}" },	{ "label", "{a}" },	  { "label", "{a:.3}{b}" },
		{ "gauge", "{a}" },	{ "plot", "{a}" },	  { "plot", "{a} -5 5 fill" },
		{ "plot", "{a} bars" }, { "plot", "{a} over ?" }, { "plot", "{a} -? auto bars" },
		{ "table", "{a}" },	{ "table", "{a} rcl" },
	};
	struct rect area = { rng_between(rng, -20, 70), rng_between(rng, -20, 70),
			     rng_between(rng, 1, 70), rng_between(rng, 1, 70) };
	const char *const *box = PICK(rng, boxes);

	if (rng_one_in(rng, 4)) {
		bool is_qr = area.width >= 29 && rng_one_in(rng, 2);

		area.height = area.width;
		capture_printf(script, "%s it %d %d %d {a}\n", is_qr ? "qr" : "icon", area.x,
			       area.y, area.width);
		return area;
	}
	capture_printf(script, "%s it %d %d %d %d ", box[0], area.x, area.y, area.width,
		       area.height);
	add_random_line(script, rng, box[1]);
	return area;
}

/* Returns whether anything was drawn inside it. */
static bool expect_only_inside(const struct frame *shown, struct rect area, bool background)
{
	bool drew = false;

	for (int y = 0; y < shown->height; y++) {
		for (int x = 0; x < shown->width; x++) {
			if (frame_get(shown, x, y) == background)
				continue;
			drew = true;
			if (rect_is_empty(rect_intersect(area, (struct rect){ x, y, 1, 1 })))
				fail_msg("a pixel at %d,%d", x, y);
		}
	}
	return drew;
}

static void no_item_draws_outside_its_rectangle(void **state)
{
	struct rng rng = { 15 };
	struct fake_screen fake;
	struct fake_client host = { 0 };
	struct capture script = { 0 };
	int drawn = 0;

	fake_screen_init(&fake, &setup);
	fake_connect(&fake, &host);
	for (int round = 0; round < 1500; round++) {
		bool background = round % 2;

		capture_clear(&script);
		capture_printf(&script, "clear\npen %s\nrect 0 0 999 999 fill\n",
			       background ? "black" : "white");
		for (int i = 0; i < 4; i++)
			add_random_style(&script, &rng);
		if (rng_one_in(&rng, 20))
			capture_printf(&script, "font DejaVuSans %d\n", rng_between(&rng, 1, 256));
		add_random_line(&script, &rng, "set a ~");

		struct rect area = add_random_item(&script, &rng);

		fake_send(&host, script.bytes, script.length);
		fake_show(&fake);
		fake_stall(&fake, rng_below(&rng, 9000));
		/* All is painted again, so that only the item's own clipping can hold it in. */
		fake_send_text(&host, "pen invert\nrect 0 0 999 999 fill\nrect 0 0 999 999 fill\n");
		drawn += expect_only_inside(fake_show(&fake), area, background);
	}
	assert_in_range(drawn, 1000, 1500);
	assert_string_equal(capture_text(&host.replies), "");
	assert_false(fake.unmarked);
	capture_finish(&script);
	fake_client_finish(&host);
	fake_screen_finish(&fake);
}

static int lookups;

static bool counted_glyph(struct font *font, int size, uint32_t codepoint, struct glyph *glyph)
{
	lookups++;
	return builtin_font.glyph(font, size, codepoint, glyph);
}

static void a_set_redraws_only_the_items_whose_text_it_changes(void **state)
{
	struct font counted = { .name = "counted",
				.metrics = builtin_font.metrics,
				.glyph = counted_glyph };
	struct screen_setup own = screen_default_setup(&draw_commands);
	struct fake_screen fake;
	struct fake_client host = { 0 };
	const struct frame *frame = &fake.screen.frame;

	own.width = own.height = 60;
	own.fonts[1] = &counted;
	fake_screen_init(&fake, &own);
	fake_connect(&fake, &host);
	fake_send_text(&host,
		       "label top 0 0 30 8 {a}\nlabel bottom 0 50 30 8 {a}\nfont counted\n"
		       "label between 0 20 30 8 {b}\nlabel rounded 30 0 30 8 {a:.0}\nset a 1.1\n");
	fake_show(&fake);
	assert_true(lookups > 0);

	lookups = 0;
	fake_send_text(&host, "set a 1.1\nset c 1\n");
	screen_render(&fake.screen);
	assert_false(frame_is_dirty(frame));
	fake_send_text(&host, "set a 1.2\n");
	screen_render(&fake.screen);
	assert_int_equal(lookups, 0);
	assert_true(frame->dirty[0].end == 30 && frame->dirty[50].end == 30 &&
		    !frame->dirty[20].end);
	fake_client_finish(&host);
	fake_screen_finish(&fake);
}

static void values_pages_and_alerts_do_not_count_as_writing(void **state)
{
	static const char quiet[] = "set a 1\r\n\n# a comment\nexpire a 5\npage next\nalert 1 a\n"
				    "begin\nset a 2\nend\nset 1\nset a 3";
	static const char *const others[] = { "pixel 0 0\n", "\n", "nonsense\n", "beep" };
	struct fake_screen fake;
	struct fake_client host = { 0 };

	fake_screen_init(&fake, &setup);
	fake_connect(&fake, &host);
	for (const char *byte = quiet; *byte; byte++)
		fake_send(&host, byte, 1);
	fake_pause(&host);
	assert_int_equal(fake.writes, 0);
	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		fake_send_text(&host, others[i]);
		fake_pause(&host);
		assert_int_equal(fake.writes, i + 1);
	}
	fake_send_text(&host, "begin\npixel 0 0\nset a 4\n");
	fake.writes = 0;
	fake_send_text(&host, "end\n");
	assert_int_equal(fake.writes, 1);
	fake_client_finish(&host);
	fake_screen_finish(&fake);
}

static void plots_of_one_name_on_two_screens_come_to_rest(void **state)
{
	struct fake_screen screens[2];
	struct fake_client hosts[2] = { 0 };

	for (int i = 0; i < 2; i++) {
		fake_screen_init(&screens[i], &setup);
		screens[i].values = screens[0].values;
		fake_connect(&screens[i], &hosts[i]);
		fake_send_text(&hosts[i], i ? "plot p 0 0 9 9 3;4\n" : "plot p 0 0 9 9 1;2\n");
	}

	const struct values *values = screens[0].values;
	uint64_t generation = values->generation;

	fake_tick(&screens[0]);
	fake_tick(&screens[1]);
	assert_int_equal(values->generation, generation);
	fake_client_finish(&hosts[1]);
	fake_screen_finish(&screens[1]);
	fake_tick(&screens[0]);
	assert_string_equal(values_get(values, "p.max", screens[0].now_ms)->text, "2");
	fake_client_finish(&hosts[0]);
	fake_screen_finish(&screens[0]);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_item_draws_outside_its_rectangle),
		cmocka_unit_test(a_set_redraws_only_the_items_whose_text_it_changes),
		cmocka_unit_test(values_pages_and_alerts_do_not_count_as_writing),
		cmocka_unit_test(plots_of_one_name_on_two_screens_come_to_rest),
	};

	return cmocka_run_group_tests(tests, open_fonts, close_fonts);
}
