/* No call draws more than a few glyphs once its time is up, and yielding changes no picture. */
#include "proto/catalog/catalog.h"
#include "proto/text/font.h"
#include "tests/support/fake_host.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define FIRST_SYMBOL 0x2200
#define A_FEW 20

static int drawn, measured;

static struct font_metrics slow_metrics(struct font *font, int size)
{
	return (struct font_metrics){ .height = 8, .ascent = 7, .advance = 6 };
}

/* It has every character, and no cache. */
static bool slow_glyph(struct font *font, int size, uint32_t codepoint, struct glyph *glyph)
{
	static uint8_t rows[2];

	drawn++;
	rows[0] = codepoint | 0x80;
	rows[1] = codepoint >> 2;
	*glyph = (struct glyph){ { 6, 2, 1, rows }, .scale = 1, .advance = 6, .was_slow = true };
	return true;
}

static bool slow_measure(struct font *font, int size, uint32_t codepoint, int *advance)
{
	measured++;
	*advance = 6;
	return true;
}

static struct font slow_font = {
	.name = "slow", .metrics = slow_metrics, .glyph = slow_glyph, .measure = slow_measure
};

struct rig {
	struct fake_screen fake;
	struct fake_client host;
	struct capture script;
};

static void rig_init(struct rig *rig, const char *commands, bool hurried)
{
	struct screen_setup setup = screen_default_setup(command_set_find(commands));

	setup.width = 240;
	setup.height = 128;
	setup.fonts[1] = &slow_font;
	*rig = (struct rig){ 0 };
	fake_screen_init(&rig->fake, &setup);
	fake_connect(&rig->fake, &rig->host);
	rig->fake.hurried = hurried;
}

static void rig_finish(struct rig *rig)
{
	fake_client_finish(&rig->host);
	fake_screen_finish(&rig->fake);
	capture_finish(&rig->script);
}

static void add_symbols(struct capture *script, int count)
{
	for (unsigned code = FIRST_SYMBOL; count--; code++)
		capture_printf(script, "%c%c%c", 0xe0 | code >> 12, 0x80 | (code >> 6 & 0x3f),
			       0x80 | (code & 0x3f));
}

static void expect_little_work(void)
{
	assert_in_range(drawn + measured, 0, A_FEW);
	drawn = measured = 0;
}

static void feed_in_steps(struct rig *rig)
{
	drawn = measured = 0;
	for (size_t taken = 0; taken < rig->script.length;) {
		taken += client_feed_some(&rig->host.client, rig->script.bytes + taken,
					  rig->script.length - taken);
		screen_tick(&rig->fake.screen);
		expect_little_work();
	}
}

/* Returns the number of steps. */
static int render_in_steps(struct rig *rig)
{
	int steps = 0;

	for (bool finished = false; !finished; steps++) {
		finished = screen_render(&rig->fake.screen);
		expect_little_work();
	}
	return steps;
}

static void expect_same_in_steps(const char *commands, void (*write)(struct capture *script))
{
	struct rig hurried, calm;

	rig_init(&calm, commands, false);
	write(&calm.script);
	fake_send(&calm.host, calm.script.bytes, calm.script.length);
	fake_disconnect(&calm.host);
	fake_stall(&calm.fake, 9000);
	fake_show(&calm.fake);

	rig_init(&hurried, commands, true);
	write(&hurried.script);
	feed_in_steps(&hurried);
	client_finish(&hurried.host.client);
	hurried.fake.now_ms += 9000;
	expect_little_work();
	assert_in_range(render_in_steps(&hurried), 10, 100000);
	assert_memory_equal(fake_show(&hurried.fake)->bits, calm.fake.shown.bits,
			    frame_size(&calm.fake.shown));
	assert_false(hurried.fake.unmarked);
	assert_string_equal(capture_text(&hurried.host.replies), "");
	rig_finish(&hurried);
	rig_finish(&calm);
}

static void write_marquees(struct capture *script)
{
	capture_printf(script, "begin\n");
	for (int i = 0; i < 50; i++) {
		capture_printf(script, "marquee m%d 0 %d 240 ", i % 16, i % 16 * 8);
		add_symbols(script, 400);
		capture_printf(script, "\n");
	}
	capture_printf(script, "end\n");
}

/* The last is ended only by the closing of its connection. */
static void write_texts(struct capture *script)
{
	static const char *const starts[] = { "align centre\ntext 120 0 ", "\nbegin\ntext 120 8 ",
					      "\nend\npen invert\ntext 120 4 " };

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		capture_printf(script, "%s", starts[i]);
		add_symbols(script, 600);
	}
}

static void write_labels(struct capture *script)
{
	static const char *const fits[] = { "wrap", "scroll", "shrink" };

	capture_printf(script, "set words ");
	add_symbols(script, 600);
	for (size_t i = 0; i < ARRAY_SIZE(fits); i++)
		capture_printf(script, "\nfont 32\nfit %s\nlabel l%zu 0 %zu 240 40 {words}\n",
			       fits[i], i, 40 * i);
}

static void write_page(struct capture *script)
{
	add_symbols(script, 250);
}

static void a_frame_of_long_marquees_is_drawn_in_steps(void **state)
{
	expect_same_in_steps("draw", write_marquees);
}

static void long_texts_are_drawn_in_steps(void **state)
{
	expect_same_in_steps("draw", write_texts);
}

static void labels_are_laid_out_and_drawn_in_steps(void **state)
{
	expect_same_in_steps("draw", write_labels);
}

static void a_page_of_slow_glyphs_is_drawn_in_steps(void **state)
{
	expect_same_in_steps("term", write_page);
}

static void a_fallback_glyph_is_not_drawn_to_be_measured(void **state)
{
	struct rig rig;

	rig_init(&rig, "draw", false);
	write_marquees(&rig.script);
	drawn = 0;
	fake_send(&rig.host, rig.script.bytes, rig.script.length);
	assert_int_equal(drawn, 0);
	fake_show(&rig.fake);
	assert_in_range(drawn, 1, 16 * (240 / 6 + 2));
	rig_finish(&rig);
}

static void a_picture_shows_only_whole_and_holds_input_back(void **state)
{
	struct rig rig;
	struct screen *screen = &rig.fake.screen;

	rig_init(&rig, "draw", true);
	write_marquees(&rig.script);
	feed_in_steps(&rig);
	while (!screen_render(screen)) {
		assert_false(frame_is_dirty(&screen->frame));
		client_feed_some(&rig.host.client, (const uint8_t *)"clear\n", 6);
	}
	assert_true(frame_get(&screen->frame, 0, 0) && frame_get(&screen->frame, 0, 120));
	assert_false(frame_get(fake_show(&rig.fake), 0, 0));
	rig_finish(&rig);
}

static void a_frame_may_be_dropped_while_its_text_is_drawn(void **state)
{
	struct rig rig;

	rig_init(&rig, "draw", true);
	capture_printf(&rig.script, "begin\ntext 0 0 ");
	add_symbols(&rig.script, 40);
	feed_in_steps(&rig);
	client_finish(&rig.host.client);
	assert_int_equal(render_in_steps(&rig), 1);
	assert_false(frame_is_dirty(&rig.fake.screen.frame));
	rig_finish(&rig);
}

/* As the daemon does with the page that it turns to. */
static bool tick_on_turn(struct screen *screen, const char *name, struct failure *failure)
{
	screen_tick(screen);
	return true;
}

static void a_feed_still_yields_after_turning_to_its_own_page(void **state)
{
	static const char script[] = "page main\npixel 0 0\n";
	struct rig rig;

	rig_init(&rig, "draw", true);

	struct screen_host host = *rig.fake.screen.host;

	host.turn_page = tick_on_turn;
	rig.fake.screen.host = &host;
	assert_int_equal(
		client_feed_some(&rig.host.client, (const uint8_t *)script, strlen(script)),
		strlen("page main\n"));
	rig_finish(&rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_frame_of_long_marquees_is_drawn_in_steps),
		cmocka_unit_test(long_texts_are_drawn_in_steps),
		cmocka_unit_test(labels_are_laid_out_and_drawn_in_steps),
		cmocka_unit_test(a_page_of_slow_glyphs_is_drawn_in_steps),
		cmocka_unit_test(a_fallback_glyph_is_not_drawn_to_be_measured),
		cmocka_unit_test(a_picture_shows_only_whole_and_holds_input_back),
		cmocka_unit_test(a_frame_may_be_dropped_while_its_text_is_drawn),
		cmocka_unit_test(a_feed_still_yields_after_turning_to_its_own_page),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
