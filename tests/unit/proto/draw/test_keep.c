/* Saving and restoring a draw screen, with its values. */
#include "tests/unit/proto/draw/random_lines.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

struct kept {
	struct keep_writer values, screen;
	int64_t written_ms, wall_ms;
};

static struct kept save(struct fake_screen *fake)
{
	struct kept kept = { .written_ms = fake->now_ms, .wall_ms = fake->wall_ms };

	values_save(fake->values, &kept.values);
	draw_commands.save(&fake->screen, &kept.screen);
	return kept;
}

static void forget(struct kept *kept)
{
	free(kept->values.bytes);
	free(kept->screen.bytes);
}

/* On a new screen, whose monotonic clock shows `now_ms`. */
static bool restore(struct fake_screen *fake, const struct screen_setup *with,
		    const struct kept *kept, int64_t now_ms)
{
	struct keep_reader values = { kept->values.bytes, kept->values.length,
				      .written_ms = kept->written_ms };
	struct keep_reader screen = { kept->screen.bytes, kept->screen.length,
				      .written_ms = kept->written_ms };

	fake_screen_init(fake, with);
	fake->now_ms = now_ms;
	fake->wall_ms = kept->wall_ms;
	return values_restore(fake->values, &values, now_ms) && fake_restore(fake, &screen) &&
	       keep_is_read_whole(&screen);
}

static void add_random_command(struct capture *script, struct rng *rng)
{
	static const char *const forms[] = {
		"set @ ~",
		"set @ ?",
		"set @ ?",
		"set @ ? ? ? ?",
		"expire @ ?",
		"expire @ off",
		"label l@ ? ? ? ? ~{@}",
		"label @ ? ? ? ? {@:.1} {p@.max}",
		"gauge @ ? ? ? ? {@} # why",
		"plot p@ ? ? ? ? {@} bars",
		"plot p@ ? ? 2? ? {@} over ?",
		"plot p@ ? ? ? ? {@} auto {@} fill",
		"table t@ ? ? ? ? {@} lr",
		"unset @",
		"let f@ = @ .. value('@', '')",
		"label l@ ? ? ? ? {f@} {@.active}",
		"when @",
		"when",
		"when",
		"on @ beep",
		"knob @ 0 60 1 ?",
		"icon @ ? ? ? {@}",
		"qr @ ? ? 6? {@}",
		"chart c ? ? ? ?",
		"sample c ? ?",
		"marquee m@ ? ? ? ~",
		"clock @ ? ? 1?",
		"time @ ? ? %M:%S",
		"time @ ? ?",
		"remove @",
		"remove p@",
		"remove l@",
		"text ? ? ~",
		"circle ? ? ? fill",
		"begin",
		"end",
		"end",
	};

	if (rng_one_in(rng, 4))
		add_random_style(script, rng);
	else
		add_random_line(script, rng, rng_one_in(rng, 60) ? "clear" : PICK(rng, forms));
}

static void restoring_at_any_point_gives_the_same_later_pictures(void **state)
{
	struct rng rng = { 16 };
	struct fake_screen steady, restarted[2], *present = &restarted[0];
	struct fake_client to_steady = { .client.may_define_formulas = true },
			   to_restarted = to_steady;
	struct capture script = { 0 };

	fake_screen_init(&steady, &setup);
	fake_screen_init(present, &setup);
	fake_connect(&steady, &to_steady);
	fake_connect(present, &to_restarted);
	for (int round = 0; round < rng_rounds(3000); round++) {
		int64_t pause_ms =
			rng_one_in(&rng, 2) ? 0 : rng_below(&rng, 1 << rng_below(&rng, 13));
		/* A frame's deadline belongs to its connection, which outlasts only a reload. */
		bool is_reload = rng_one_in(&rng, 2);

		capture_clear(&script);
		add_random_command(&script, &rng);
		capture_printf(&script, is_reload ? "\n" : "end\n");
		fake_send(&to_steady, script.bytes, script.length);
		fake_send(&to_restarted, script.bytes, script.length);
		if (rng_one_in(&rng, 5)) {
			/* A label does not keep what it showed earlier in the same millisecond. */
			fake_wait(&steady, 1);
			fake_wait(present, 1);

			struct fake_screen *next = &restarted[present == restarted];
			struct kept kept = save(present);

			assert_true(restore(next, &setup, &kept,
					    is_reload ? present->now_ms : rng_next(&rng) % 100000));
			client_move(&to_restarted.client, &next->screen);
			fake_screen_finish(present);
			to_restarted.screens = present = next;
			fake_tick(present);
			forget(&kept);
		}
		fake_wait(&steady, pause_ms);
		fake_wait(present, pause_ms);
		if (memcmp(fake_show(&steady)->bits, fake_show(present)->bits,
			   frame_size(&steady.shown)) != 0)
			fail_msg("in round %d, after %s", round, capture_text(&script));
	}
	assert_true(capture_equal(&to_steady.replies, &to_restarted.replies));
	capture_finish(&script);
	fake_client_finish(&to_steady);
	fake_client_finish(&to_restarted);
	fake_screen_finish(&steady);
	fake_screen_finish(present);
}

static const char every_item[] =
	"set t 4\nfont DejaVuSans 12\nfit scroll\nlabel l 0 0 20 12 {t} is too long\n"
	"gauge g 0 20 9 9 {t}\nplot p 0 30 9 9 {t} over 9\nicon i 0 40 9 {t}\nqr q 0 50 29 {t}\n"
	"chart c 30 0 9 9\nsample c 1 2\nmarquee m 30 20 9 on\nclock k 50 50 9\ntime d 30 70\n"
	"let f = t + 1\nwhen f\ntable b 0 0 9 9 {f}\non f alert 1 {t}\nknob n 0 9 1\n";

static struct kept save_after(const char *script, int64_t wait_ms)
{
	struct fake_screen fake;
	struct fake_client host = { .client.may_define_formulas = true };

	fake_screen_init(&fake, &setup);
	fake_connect(&fake, &host);
	fake_send_text(&host, script);
	fake_show(&fake);
	fake_wait(&fake, wait_ms);
	assert_string_equal(capture_text(&host.replies), "");

	struct kept kept = save(&fake);

	fake_client_finish(&host);
	fake_screen_finish(&fake);
	return kept;
}

static void time_alone_changes_no_byte(void **state)
{
	struct kept early = save_after(every_item, 0), late = save_after(every_item, 5000);

	assert_int_equal(early.screen.length, late.screen.length);
	assert_memory_equal(early.screen.bytes, late.screen.bytes, late.screen.length);
	assert_int_equal(early.values.length, late.values.length);
	assert_memory_equal(early.values.bytes, late.values.bytes, late.values.length);
	forget(&early);
	forget(&late);
}

static void a_font_that_is_gone_gives_way_to_the_first(void **state)
{
	struct kept named = save_after("font DejaVuSans 16\nmarquee m 0 0 90 hi\n", 0);
	struct kept plain = save_after("font builtin 16\nmarquee m 0 0 90 hi\n", 0);
	struct screen_setup bare = setup;
	struct fake_screen a, b;

	bare.fonts[1] = NULL;
	assert_true(restore(&a, &bare, &named, 0) && restore(&b, &setup, &plain, 0));
	assert_true(frame_get(fake_show(&a), 0, 0));
	assert_memory_equal(a.shown.bits, fake_show(&b)->bits, frame_size(&a.shown));
	fake_screen_finish(&a);
	fake_screen_finish(&b);
	forget(&named);
	forget(&plain);
}

static void damage_is_refused_or_harmless_and_runs_no_other_command(void **state)
{
	struct kept kept = save_after(every_item, 0);
	size_t whole = kept.screen.length, items = 13 * 90;
	struct rng rng = { 3 };
	struct fake_screen fake;

	for (kept.screen.length = items; kept.screen.length < whole; kept.screen.length++) {
		assert_false(restore(&fake, &setup, &kept, 0));
		fake_screen_finish(&fake);
	}
	for (int round = 0; round < rng_rounds(1000); round++) {
		uint8_t *byte = &kept.screen.bytes[items + rng_below(&rng, whole - items)],
			good = *byte;

		*byte = rng_next(&rng);
		if (restore(&fake, &setup, &kept, 0))
			fake_show(&fake);
		fake_screen_finish(&fake);
		*byte = good;
	}

	static const char beep[] = { 'b', 'e', 'e', 'p', ' ', '#' };

	memcpy(memmem(kept.screen.bytes, whole, "time d", sizeof(beep)), beep, sizeof(beep));
	assert_false(restore(&fake, &setup, &kept, 0));
	assert_int_equal(fake.beeps, 0);
	fake_screen_finish(&fake);
	forget(&kept);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(restoring_at_any_point_gives_the_same_later_pictures),
		cmocka_unit_test(time_alone_changes_no_byte),
		cmocka_unit_test(a_font_that_is_gone_gives_way_to_the_first),
		cmocka_unit_test(damage_is_refused_or_harmless_and_runs_no_other_command),
	};

	return cmocka_run_group_tests(tests, open_fonts, close_fonts);
}
