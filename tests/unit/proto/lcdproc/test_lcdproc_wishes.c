/* What an lcdproc screen asks of the daemon: its place, the light, and a client's pace and end. */
#include "proto/lcdproc/lcdproc.h"
#include "proto/lcdproc/server.h"
#include "tests/support/fake_host.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

struct rig {
	struct fake_screen fake;
	struct fake_client client;
	int hang_ups;
};

static void open_screen(struct fake_screen *fake, int height, int grid)
{
	struct screen_setup setup = screen_default_setup(&lcdproc_commands);

	setup.width = 240;
	setup.height = height;
	setup.options[LCD_OPTION_GRID] = grid;
	fake_screen_init(fake, &setup);
}

static bool hang_up(struct client *client)
{
	container_of(client, struct rig, client.client)->hang_ups++;
	return true;
}

static int set_up(void **state)
{
	struct rig *rig = *state = calloc(1, sizeof(*rig));

	open_screen(&rig->fake, 64, OPTION_SIZE_OF(20, 4));
	fake_connect(&rig->fake, &rig->client);
	rig->client.client.hang_up = hang_up;
	fake_send_text(&rig->client, "hello\nclient_set -name Mine\n");
	return 0;
}

static int tear_down(void **state)
{
	struct rig *rig = *state;

	fake_client_finish(&rig->client);
	fake_screen_finish(&rig->fake);
	free(rig);
	return 0;
}

static struct screen_wishes after(struct rig *rig, const char *lines)
{
	fake_send_text(&rig->client, lines);
	return screen_wishes(&rig->fake.screen);
}

static void the_highest_priority_gives_the_urgency(void **state)
{
	struct rig *rig = *state;

	assert_int_equal(after(rig, "noop\n").urgency, SCREEN_EMPTY);
	assert_int_equal(after(rig, "screen_add a\n").urgency, SCREEN_ORDINARY);
	assert_int_equal(after(rig, "screen_set a priority background\n").urgency,
			 SCREEN_BACKGROUND);
	assert_int_equal(after(rig, "screen_add b\nscreen_set b priority alert\n").urgency,
			 SCREEN_URGENT);
	assert_int_equal(after(rig, "screen_set b priority input\n").urgency, SCREEN_URGENT);
	assert_int_equal(after(rig, "screen_set b priority foreground\n").urgency, SCREEN_ORDINARY);
	assert_int_equal(after(rig, "screen_del b\nscreen_set a priority hidden\n").urgency,
			 SCREEN_EMPTY);
}

static void a_menu_keeps_its_page_within_reach_and_holds_it_while_open(void **state)
{
	struct rig *rig = *state;
	struct screen_wishes closed = after(rig, "menu_add_item {} a action\n");
	struct screen_wishes open = after(rig, "menu_goto a\n");

	assert_true(closed.urgency == SCREEN_BACKGROUND && !closed.in_use);
	assert_true(open.urgency == SCREEN_ORDINARY && open.in_use);
}

static void an_alert_may_flash_but_is_never_left_dark(void **state)
{
	struct rig *rig = *state;

	assert_int_equal(after(rig, "screen_add a\nbacklight off\n").light, LIGHT_OFF);
	assert_int_equal(after(rig, "screen_set a priority alert\n").light, LIGHT_ON);
	assert_int_equal(after(rig, "backlight flash\n").light, LIGHT_ON);
	fake_wait(&rig->fake, 7 * LCD_EIGHTH_MS);
	assert_int_equal(screen_wishes(&rig->fake.screen).light, LIGHT_OFF);
}

static void pass_time(struct rig *rig, bool unseen, int ms)
{
	rig->fake.screen.unseen = unseen;
	fake_tick(&rig->fake);
	fake_wait(&rig->fake, ms);
}

static void only_an_alert_waits_to_be_seen(void **state)
{
	struct rig *rig = *state;

	after(rig, "screen_add a\nscreen_set a priority alert timeout 8\n");
	pass_time(rig, false, 400);
	pass_time(rig, true, 60000);
	assert_true(rig->fake.next_tick == TICK_NEVER);
	pass_time(rig, false, 599);
	assert_int_equal(screen_wishes(&rig->fake.screen).urgency, SCREEN_URGENT);
	pass_time(rig, false, 1);
	assert_int_equal(screen_wishes(&rig->fake.screen).urgency, SCREEN_EMPTY);

	after(rig, "screen_add a\nscreen_set a timeout 8\n");
	pass_time(rig, true, 1000);
	assert_int_equal(screen_wishes(&rig->fake.screen).urgency, SCREEN_EMPTY);
}

/* Sends the two in turn, `gap_ms` apart, and says whether the client then has to rest. */
static bool rests_after(struct rig *rig, const char *one, const char *other, int gap_ms)
{
	fake_wait(&rig->fake, 1000);
	for (int i = 0; i < 300; i++) {
		fake_wait(&rig->fake, gap_ms);
		fake_send_text(&rig->client, i % 2 ? one : other);
	}
	return rig->client.client.rest_until_us > rig->fake.now_ms * 1000;
}

static void only_a_client_that_changes_nothing_is_slowed(void **state)
{
	static const char *const pairs[][2] = {
		{ "widget_set s w 1 1 a\n", "widget_set s w 1 1 b\n" },
		{ "widget_set s w 1 1 a\n", "widget_set s w 2 1 a\n" },
		{ "screen_set s duration 8\n", "screen_set s duration 9\n" },
		{ "screen_add t\n", "screen_del t\n" },
		{ "backlight on\n", "backlight off\n" },
		{ "output 1\n", "output 2\n" },
		{ "menu_set_item {} v -value 1 -next v\n",
		  "menu_set_item {} v -value 2 -next v\n" },
	};
	struct rig *rig = *state;

	after(rig, "screen_add s\nwidget_add s w string\nmenu_add_item {} v slider\n");
	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
		assert_false(rests_after(rig, pairs[i][0], pairs[i][1], 0));
		assert_true(rests_after(rig, pairs[i][0], pairs[i][0], 0));
	}
	assert_true(rests_after(rig, "noop\r\n", "nonsense\r\n", 1));
	assert_false(rests_after(rig, "noop\n", "noop\n", 100));
	/* The rest of its line is on the way, so it is not waiting for a reply. */
	assert_false(rests_after(rig, "op\nno", "op\nno", 0));
}

static int hang_ups_on_moving(struct rig *rig, int height, int grid)
{
	struct fake_screen other;

	open_screen(&other, height, grid);
	rig->hang_ups = 0;
	client_move(&rig->client.client, &other.screen);

	int hang_ups = rig->hang_ups;

	client_move(&rig->client.client, &rig->fake.screen);
	fake_screen_finish(&other);
	return hang_ups;
}

static void a_client_must_leave_only_if_its_greeting_has_become_untrue(void **state)
{
	struct rig *rig = *state;

	assert_int_equal(hang_ups_on_moving(rig, 128, OPTION_SIZE_OF(20, 4)), 0);
	assert_int_equal(hang_ups_on_moving(rig, 64, OPTION_SIZE_OF(20, 2)), 1);
	assert_int_equal(hang_ups_on_moving(rig, 32, 0), 1);
	assert_int_equal(hang_ups_on_moving(rig, 40, OPTION_SIZE_OF(20, 4)), 1);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(the_highest_priority_gives_the_urgency),
		TEST(a_menu_keeps_its_page_within_reach_and_holds_it_while_open),
		TEST(an_alert_may_flash_but_is_never_left_dark),
		TEST(only_an_alert_waits_to_be_seen),
		TEST(only_a_client_that_changes_nothing_is_slowed),
		TEST(a_client_must_leave_only_if_its_greeting_has_become_untrue),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
