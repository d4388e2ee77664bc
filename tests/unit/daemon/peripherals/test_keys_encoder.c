#include "daemon/peripherals/keys.h"
#include "tests/support/rng.h"
#include "tests/unit/daemon/peripherals/mock_board.h"

#define A 9
#define B 4

static const struct keys_config config = {
	.encoder = { 2, { A, B } },
	.count = 3,
	.names = { "ok", "Right", "left" },
};

static char presses[1024]; /* such as "RRl" */
static struct rng rng = { 1 };

static void on_key(struct key_listener *listener, const struct key_event *event)
{
	if (event->pressed)
		presses[strlen(presses)] = event->name[0];
}

static struct keys *open_knob(void)
{
	static struct key_listener listener = { on_key };
	struct keys *keys =
		keys_open(board.base, &config, "auto", &listener, &(struct failure){ 0 });

	assert_non_null(keys);
	return keys;
}

static void expect(const char *wanted)
{
	board_turn(40);
	assert_string_equal(presses, wanted);
	memset(presses, 0, sizeof(presses));
}

/* Each letter changes that contact. At a blank the daemon gets a turn. */
static void play(const char *moves)
{
	for (; *moves; moves++) {
		if (*moves == ' ')
			board_turn(1);
		else
			board.grounded ^= LINE(*moves == 'a' ? A : B);
		board_make_edges();
	}
}

static void the_contact_that_closes_first_gives_the_direction(void **state)
{
	struct keys *keys = open_knob();

	play("a b a ");
	expect("");
	play("b");
	expect("R");
	play("b a b a ");
	expect("l");
	assert_false(board_has_timers());
	keys_close(keys);
}

static void a_turn_that_is_taken_back_is_none(void **state)
{
	struct keys *keys = open_knob();

	play("aa bb abba baab abaaba babbab");
	expect("");
	keys_close(keys);
}

static void a_half_step_knob_also_rests_with_both_contacts_closed(void **state)
{
	static struct key_listener listener = { on_key };
	struct keys_config half = config;

	half.half_step = true;

	struct keys *keys = keys_open(board.base, &half, "auto", &listener, &(struct failure){ 0 });

	play("aa bb aaa");
	expect("");
	play("bbb aa bb");
	expect("R");
	play("aaabbb bbbaaa bbbbbaaa");
	expect("Rll");
	keys_close(keys);
}

/* The mock has a queue for each line, so the order across lines is in the times alone. */
static void bouncing_turns_count_whenever_the_loop_comes_by(void **state)
{
	struct keys *keys = open_knob();
	char wanted[501] = "";

	for (int detent = 0; detent < 500; detent++) {
		bool right = rng_below(&rng, 2);

		wanted[detent] = right ? 'R' : 'l';
		for (int quarter = 0; quarter < 4; quarter++) {
			for (int edges = 1 + 2 * (int)rng_below(&rng, 4); edges; edges--) {
				play(quarter % 2 == right ? "b" : "a");
				play(rng_below(&rng, 20) ? "" : " ");
			}
		}
		play(detent % 2 ? " " : "");
	}
	expect(wanted);
	keys_close(keys);
}

static void the_levels_make_up_for_edges_that_the_kernel_dropped(void **state)
{
	struct keys *keys = open_knob();

	play("a b a bbbbbbbbbbbbbbbb");
	board.drops_edges = true;
	play("b");
	expect("R");
	board.drops_edges = false;
	play("b aaaaaaaaaaaaaaaa");
	board.drops_edges = true;
	play("ab ");
	board.drops_edges = false;
	play("a");
	expect("l");
	keys_close(keys);
}

static void a_level_that_came_and_went_without_an_edge_is_not_believed(void **state)
{
	struct keys *keys = open_knob();

	play("a");
	board.drops_edges = true;
	play("a a");
	board.drops_edges = false;
	play("b a b");
	expect("R");
	keys_close(keys);
}

static void a_knob_that_starts_between_detents_makes_no_press(void **state)
{
	play("ab");

	struct keys *keys = open_knob();

	play("a b abab");
	expect("R");
	keys_close(keys);
}

static void a_failing_chip_is_logged_once_and_retried_slowly(void **state)
{
	struct keys *keys = open_knob();

	board.drains_fail = true;
	play("abab");
	expect("");
	assert_true(board.last_delay >= 100 * NS_PER_MS);
	board.drains_fail = false;
	expect("R");
	assert_true(board.errors == 1 && board.infos == 1);
	keys_close(keys);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		board_test(the_contact_that_closes_first_gives_the_direction),
		board_test(a_turn_that_is_taken_back_is_none),
		board_test(a_half_step_knob_also_rests_with_both_contacts_closed),
		board_test(bouncing_turns_count_whenever_the_loop_comes_by),
		board_test(the_levels_make_up_for_edges_that_the_kernel_dropped),
		board_test(a_level_that_came_and_went_without_an_edge_is_not_believed),
		board_test(a_knob_that_starts_between_detents_makes_no_press),
		board_test(a_failing_chip_is_logged_once_and_retried_slowly),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
