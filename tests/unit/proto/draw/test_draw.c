/* What text cases cannot say: budgets, the work that text costs, and random frames. */
#include "proto/draw/core/buffer.h"
#include "proto/draw/draw.h"
#include "proto/text/font.h"
#include "tests/support/fake_host.h"
#include "tests/support/rng.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define CROWD 256
#define ACCENT 0x301

static int lookups;

static struct font_metrics bars_metrics(struct font *font, int size)
{
	return (struct font_metrics){ .height = 4, .ascent = 4, .advance = 3 };
}

/* Every glyph is one pixel at the pen. An i advances by 2, an accent by 0, all else by 3. */
static bool bars_glyph(struct font *font, int size, uint32_t codepoint, struct glyph *glyph)
{
	static const uint8_t dot = 0x80;

	lookups++;
	*glyph = (struct glyph){
		.bitmap = { 1, 1, 1, &dot },
		.scale = 1,
		.advance = codepoint == 'i' ? 2 : 3 * (codepoint != ACCENT),
	};
	return true;
}

static struct font bars_font = { .name = "8Bars", .metrics = bars_metrics, .glyph = bars_glyph };

static void open_screen(struct fake_screen *fake, int width, int height)
{
	struct screen_setup setup = screen_default_setup(&draw_commands);

	setup.width = width;
	setup.height = height;
	setup.fonts[1] = &bars_font;
	fake_screen_init(fake, &setup);
}

static void send_repeated(struct fake_client *client, const char *text, int count)
{
	struct capture bytes = { 0 };

	for (int i = 0; i < count; i++)
		capture_add(&bytes, text, strlen(text));
	fake_send(client, bytes.bytes, bytes.length);
	capture_finish(&bytes);
}

static void a_proportional_font_is_chosen_by_name_and_measured(void **state)
{
	struct fake_screen fake;
	struct fake_client host = { 0 };

	open_screen(&fake, 16, 4);
	fake_connect(&fake, &host);
	fake_send_text(&host, "font 8BARS\nalign right\ntext 16 0 miim\n");
	assert_memory_equal(fake_show(&fake)->bits, "\x02\x54", 2); /* at 6, 9, 11 and 13 */
	fake_client_finish(&host);
	fake_screen_finish(&fake);
}

static void long_text_looks_up_few_glyphs(void **state)
{
	struct fake_screen fake;
	struct fake_client host = { 0 };
	struct capture all_different = { 0 };

	for (unsigned code = 0x4000; code < 0xa000; code++)
		capture_printf(&all_different, "%c%c%c", 0xe0 | code >> 12,
			       0x80 | (code >> 6 & 0x3f), 0x80 | (code & 0x3f));
	open_screen(&fake, 240, 64);
	fake_connect(&fake, &host);

	lookups = 0;
	fake_send_text(&host, "font 8bars\nalign centre\ntext 120 0 ");
	fake_send(&host, all_different.bytes, all_different.length);
	fake_send_text(&host, "\n");
	assert_in_range(lookups, 80, 700);
	assert_true(frame_get(fake_show(&fake), 120, 0));

	lookups = 0;
	fake_send_text(&host, "text 0 8 ");
	send_repeated(&host, "\xcc\x81", 50000);
	fake_send_text(&host, "\n");
	assert_in_range(lookups, 1, 10);

	lookups = 0;
	fake_send_text(&host, "text 0 64 below the screen\n");
	assert_int_equal(lookups, 0);
	assert_string_equal(capture_text(&host.replies), "");

	capture_finish(&all_different);
	fake_client_finish(&host);
	fake_screen_finish(&fake);
}

static void a_step_of_a_long_marquee_looks_up_only_what_shows(void **state)
{
	struct fake_screen moving, placed;
	struct fake_client to_moving = { 0 }, to_placed = { 0 };
	struct capture words = { 0 }, script = { 0 };
	const int lap = 400 * 3 + 2 * 4, step_ms = 50;

	/* Blanks would look like the rest in this font, so the narrow i makes the pattern. */
	for (unsigned code = 0x4e00; code < 0x4e00 + 380; code++)
		capture_printf(&words, "%c%c%c%s", 0xe0 | code >> 12, 0x80 | (code >> 6 & 0x3f),
			       0x80 | (code & 0x3f), code % 38 ? "" : "iii");
	open_screen(&moving, 30, 4);
	open_screen(&placed, 30, 4);
	fake_connect(&moving, &to_moving);
	fake_connect(&placed, &to_placed);
	capture_printf(&script, "font 8bars\nmarquee m 0 0 30 %s\n", capture_text(&words));
	fake_send(&to_moving, script.bytes, script.length);
	fake_show(&moving);
	for (int moved = 1; moved < lap + 50; moved++) {
		lookups = 0;
		fake_wait(&moving, step_ms);

		const struct frame *shown = fake_show(&moving);

		assert_in_range(lookups, 1, 50);
		script.length = 0;
		capture_printf(&script, "clear\nfont 8bars\ntext %d 0 %s\ntext %d 0 %s\n", -moved,
			       capture_text(&words), lap - moved, capture_text(&words));
		fake_send(&to_placed, script.bytes, script.length);
		assert_memory_equal(shown->bits, fake_show(&placed)->bits, frame_size(shown));
	}
	capture_finish(&words);
	capture_finish(&script);
	fake_client_finish(&to_moving);
	fake_client_finish(&to_placed);
	fake_screen_finish(&moving);
	fake_screen_finish(&placed);
}

static struct fake_client *connect_crowd(struct fake_screen *fake)
{
	struct fake_client *crowd = calloc(CROWD, sizeof(*crowd));

	require(crowd, "memory");
	for (int i = 0; i < CROWD; i++)
		fake_connect(fake, &crowd[i]);
	return crowd;
}

static int count_told(const struct fake_client *crowd, const char *text)
{
	int count = 0;

	for (int i = 0; i < CROWD; i++)
		count += strstr(capture_text(&crowd[i].replies), text) != NULL;
	return count;
}

static void finish_crowd(struct fake_screen *fake, struct fake_client *crowd)
{
	for (int i = 0; i < CROWD; i++)
		fake_client_finish(&crowd[i]);
	free(crowd);
	fake_screen_finish(fake);
	for (enum draw_budget budget = 0; budget < DRAW_BUDGET_COUNT; budget++) {
		assert_true(draw_budget_take(budget, DRAW_BUDGET_SIZE));
		draw_budget_return(budget, DRAW_BUDGET_SIZE);
	}
}

static void long_lines_share_one_budget(void **state)
{
	struct fake_screen fake;

	open_screen(&fake, 240, 128);

	struct fake_client *crowd = connect_crowd(&fake), *last = &crowd[CROWD - 1];

	for (int i = 0; i < CROWD; i++) {
		fake_send_text(&crowd[i], "pixel 1 1");
		send_repeated(&crowd[i], "          ", 7000);
	}
	assert_int_equal(count_told(crowd, "too many lines over 4 KiB"),
			 CROWD - DRAW_BUDGET_SIZE / COMMAND_MAX_LINE);

	fake_send_text(last, "\nbegin\npixel 2 2\n");
	assert_false(frame_get(fake_show(&fake), 2, 2));
	fake_send_text(last, "end\n");
	assert_true(frame_get(fake_show(&fake), 2, 2));
	assert_false(frame_get(fake_show(&fake), 1, 1));

	fake_send_text(&crowd[0], "\n");
	assert_true(frame_get(fake_show(&fake), 1, 1));
	finish_crowd(&fake, crowd);
}

static void open_frames_share_one_budget(void **state)
{
	struct fake_screen fake;

	open_screen(&fake, FRAME_MAX_WIDTH, FRAME_MAX_HEIGHT);

	struct fake_client *crowd = connect_crowd(&fake), *last = &crowd[CROWD - 1];

	for (int i = 0; i < CROWD; i++)
		fake_send_text(&crowd[i], "begin\n");

	int opened = CROWD - count_told(crowd, "too many frames are open");

	assert_in_range(opened, 4, DRAW_BUDGET_SIZE / (2 * frame_size(&fake.screen.frame)));

	capture_clear(&last->replies);
	fake_send_text(last, "pixel 2 2\n");
	assert_true(frame_get(fake_show(&fake), 2, 2));
	fake_send_text(last, "end\n");
	fake_wait(&fake, 30000);
	fake_send_text(last, "begin\npixel 3 3\n");
	assert_false(frame_get(fake_show(&fake), 3, 3));
	assert_string_equal(capture_text(&last->replies), "");
	finish_crowd(&fake, crowd);
}

static void add_random_command(struct capture *script, struct rng *rng)
{
	/* Each ? becomes a number. */
	static const char *const forms[] = {
		"pen black",	     "pen white",
		"pen invert",	     "clear ? ? ? ?",
		"pixel ? ?",	     "line ? ? ? ? ? ?",
		"rect ? ? ? ? fill", "circle ? ? ?",
		"text ? ? Wg?",	     "polygon ? ? ? ? ? ? fill",
		"bar ? ? ? ? ?",     "bitmap ? ? 11 2 a5e05a40",
		"clock a ? ? 1?",    "marquee b ? ? ? on and on",
		"time a ? ? %H:%M",  "chart c ? ? ? ?\nsample c ? ? ?",
	};

	for (const char *next = forms[rng_below(rng, ARRAY_SIZE(forms))]; *next; next++) {
		if (*next == '?')
			capture_printf(script, "%d", rng_between(rng, 0, 40));
		else
			capture_add(script, next, 1);
	}
	capture_printf(script, rng_one_in(rng, 40) ? "\nclear\nchart c 0 0 0 0\nremove c\n" : "\n");
}

static void a_frame_gives_the_picture_that_its_commands_give_without_it(void **state)
{
	struct rng rng = { 7 };
	struct fake_screen plain, framed;
	struct fake_client to_plain = { 0 }, to_framed = { 0 };
	struct capture script = { 0 };

	open_screen(&plain, 43, 37);
	open_screen(&framed, 43, 37);
	fake_connect(&plain, &to_plain);
	fake_connect(&framed, &to_framed);
	for (int round = 0; round < 500; round++) {
		capture_clear(&script);
		for (int i = rng_between(&rng, 1, 8); i > 0; i--)
			add_random_command(&script, &rng);
		fake_send(&to_plain, script.bytes, script.length);
		fake_send_text(&to_framed, "begin\n");
		fake_send(&to_framed, script.bytes, script.length);
		fake_send_text(&to_framed, "end\n");
		assert_memory_equal(fake_show(&plain)->bits, fake_show(&framed)->bits,
				    frame_size(&plain.screen.frame));
	}
	assert_string_equal(capture_text(&to_framed.replies), "");
	assert_false(plain.unmarked || framed.unmarked);
	capture_finish(&script);
	fake_client_finish(&to_plain);
	fake_client_finish(&to_framed);
	fake_screen_finish(&plain);
	fake_screen_finish(&framed);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_proportional_font_is_chosen_by_name_and_measured),
		cmocka_unit_test(long_text_looks_up_few_glyphs),
		cmocka_unit_test(a_step_of_a_long_marquee_looks_up_only_what_shows),
		cmocka_unit_test(long_lines_share_one_budget),
		cmocka_unit_test(open_frames_share_one_budget),
		cmocka_unit_test(a_frame_gives_the_picture_that_its_commands_give_without_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
