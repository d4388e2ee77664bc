/* What the text cases cannot say: the limits, other sets of keys, and a move to another screen. */
#include "proto/lcdproc/lcdproc.h"
#include "proto/lcdproc/session.h"
#include "tests/support/fake_host.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

struct rig {
	struct fake_screen fake;
	struct fake_client client;
};

static void open_screen(struct fake_screen *fake, int width, int height)
{
	struct screen_setup setup = screen_default_setup(&lcdproc_commands);

	setup.width = width;
	setup.height = height;
	fake_screen_init(fake, &setup);
}

static int set_up(void **state)
{
	struct rig *rig = *state = calloc(1, sizeof(*rig));

	open_screen(&rig->fake, 240, 64);
	fake_connect(&rig->fake, &rig->client);
	fake_send_text(&rig->client, "hello\nclient_set -name Mine\n");
	return 0;
}

static int tear_down(void **state)
{
	struct rig *rig = *state;

	fake_client_finish(&rig->client);

	size_t left = ((struct lcd_server *)rig->fake.screen.state)->bytes;

	fake_screen_finish(&rig->fake);
	free(rig);
	return left != 0;
}

/* Returns the replies to it. */
__attribute__((format(printf, 2, 3))) static const char *say(struct rig *rig, const char *format,
							     ...)
{
	char line[2 * LCD_MAX_LINE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	capture_finish(&rig->client.replies);
	fake_send_text(&rig->client, line);
	fake_send_text(&rig->client, "\n");
	return capture_text(&rig->client.replies);
}

/* Sends a line for each `n` from 1. The last that is allowed is `most`. */
#define CHECK_LIMIT(rig, most, cause, ...)                                                         \
	do {                                                                                       \
		int n = 1;                                                                         \
		for (; n <= (most); n++)                                                           \
			assert_memory_equal(say(rig, __VA_ARGS__), "success\n", 8);                \
		assert_non_null(strstr(say(rig, __VA_ARGS__), "huh? " cause));                     \
		assert_string_equal(say(rig, "noop"), "noop complete\n");                          \
	} while (0)

static void screens_widgets_and_keys_have_their_limits(void **state)
{
	struct rig *rig = *state;

	CHECK_LIMIT(rig, 64, "a client has at most 64 screens", "screen_add %d", n);
	CHECK_LIMIT(rig, 512, "a screen has at most 512 widgets", "widget_add 1 %d hbar", n);
	say(rig, "widget_add 2 0 frame");
	CHECK_LIMIT(rig, 7, "frames nest at most 8", "widget_add 2 %d frame -in %d", n, n - 1);
	assert_string_equal(say(rig, "widget_add 2 text string -in 7"), "success\n");
	CHECK_LIMIT(rig, 64, "a client has at most 64 keys", "key_add 3 %d", n);
	assert_string_equal(say(rig, "screen_del 3\nclient_add_key A"), "success\nsuccess\n");
	CHECK_LIMIT(rig, 255, "an id or a key's name has at most 255", "widget_add 4 %0*d num", n,
		    0);
}

static void menus_have_their_limits(void **state)
{
	struct rig *rig = *state;

	say(rig, "menu_add_item {} m0 menu");
	CHECK_LIMIT(rig, 15, "menus nest at most 16", "menu_add_item m%d m%d menu", n - 1, n);
	CHECK_LIMIT(rig, 1024 - 16, "a client has at most 1024 menu items",
		    "menu_add_item m15 %d action {A label of some length} -next _quit_", n);
}

static void a_full_client_keeps_its_text_and_can_shorten_it(void **state)
{
	struct rig *rig = *state;
	int n = 0;

	say(rig, "screen_add s\nwidget_add s first string\nwidget_set s first 1 1 %08000d", 0);
	while (!strstr(say(rig, "widget_add s %d string\nwidget_set s %d 1 2 %0400d", n, n, 0),
		       "huh") &&
	       n < LCD_MAX_WIDGETS)
		n++;
	assert_non_null(strstr(capture_text(&rig->client.replies), "a client can hold at most"));
	assert_string_equal(say(rig, "widget_set s first 1 1 %07999d", 0), "success\n");
	assert_non_null(strstr(say(rig, "widget_set s 0 1 9 %08000d", 0), "huh? "));
	assert_true(frame_get(fake_show(&rig->fake), 0, 10));
}

static void move_key(struct rig *rig, const char *name, bool pressed)
{
	fake_key(&rig->fake, (struct key_event){ .name = name, .pressed = pressed });
}

/* A letter for each key: up, down, left, right, enter; E holds enter. Returns what is sent. */
static const char *press(struct rig *rig, const char *letters)
{
	static const char *const names[128] = {
		['u'] = "up",	 ['d'] = "down",  ['l'] = "left", ['r'] = "right",
		['e'] = "enter", ['E'] = "enter", ['-'] = "-",	  ['4'] = "4"
	};

	capture_finish(&rig->client.replies);
	for (; *letters; letters++) {
		move_key(rig, names[(int)*letters], true);
		fake_wait(&rig->fake, *letters == 'E' ? 1000 : 100);
		move_key(rig, names[(int)*letters], false);
		fake_show(&rig->fake);
	}
	return capture_text(&rig->client.replies);
}

static bool is_idle(struct rig *rig)
{
	return screen_wishes(&rig->fake.screen).urgency < SCREEN_ORDINARY;
}

static void a_knob_with_one_button_works_every_item(void **state)
{
	struct rig *rig = *state;

	rig->fake.keys = "left right enter";
	say(rig, "menu_add_item {} c checkbox\nmenu_add_item {} v slider\n"
		 "menu_add_item {} n numeric -value 9\nmenu_add_item {} t alpha\n"
		 "menu_add_item {} i ip -value 1.2.3.4\n"
		 "menu_add_item {} w ring -strings a\\tb\\tc -next _close_");
	assert_string_equal(press(rig, "ere"), "menuevent enter _client_menu_\n");
	assert_string_equal(press(rig, "e"), "menuevent update c on\n");
	assert_non_null(strstr(press(rig, "rerrle"), "plus v 27\nmenuevent minus v 26\n"));
	assert_non_null(strstr(press(rig, "relrre"), "update n 10\n"));
	assert_non_null(strstr(press(rig, "rerrerrree"), "update t BC\n"));
	assert_non_null(strstr(press(rig, "rereeeeeeeeeeele"), "update i 101.2.3.3\n"));
	assert_non_null(strstr(press(rig, "rele"), "update w 2\nmenuevent leave w\n"));
	/* The Back row, twice. */
	assert_string_equal(press(rig, "re"), "menuevent leave _client_menu_\n");
	assert_false(is_idle(rig));
	press(rig, "re");
	assert_true(is_idle(rig));
}

static void a_long_press_is_escape_even_if_a_client_has_enter(void **state)
{
	struct rig *rig = *state;

	rig->fake.keys = "left right enter";
	say(rig, "client_add_key -exclusively Enter");
	assert_string_equal(press(rig, "e"), "key Enter\n");
	assert_true(is_idle(rig));
	press(rig, "E");
	assert_false(is_idle(rig));
	say(rig, "menu_add_item {} n numeric\nmenu_goto n");
	assert_string_equal(press(rig, "rE"), "menuevent leave n\nmenuevent enter _client_menu_\n");
}

static void a_turn_of_the_knob_does_not_lose_a_press(void **state)
{
	struct rig *rig = *state;

	rig->fake.keys = "left right enter";
	say(rig, "menu_add_item {} t alpha -value AA -maxlength 2\nmenu_goto t");
	move_key(rig, "enter", true);
	press(rig, "r");
	move_key(rig, "enter", false);
	assert_non_null(strstr(press(rig, "ee"), "update t AB\n"));
}

static void a_knob_counts_a_number_up_and_down(void **state)
{
	struct rig *rig = *state;

	rig->fake.keys = "left right enter";
	say(rig, "menu_add_item {} n numeric -value 15 -next _none_\nmenu_goto n");
	assert_string_equal(press(rig, "re"), "menuevent update n 16\n");
	say(rig, "menu_set_item {} n -value 99");
	assert_string_equal(press(rig, "rrre"), "menuevent update n 100\n");
	assert_string_equal(press(rig, "le"), "menuevent update n 99\n");
	say(rig, "menu_set_item {} n -value 1 -minvalue -5");
	assert_string_equal(press(rig, "llle"), "menuevent update n -2\n");
	assert_string_equal(press(rig, "-4e"), "menuevent update n -4\n");
	assert_string_equal(press(rig, "444e"), "");
	assert_string_equal(press(rig, "4e"), "menuevent update n 4\n");
}

static void a_knob_gets_larger_steps_in_a_wide_range(void **state)
{
	struct rig *rig = *state;

	rig->fake.keys = "left right enter";
	say(rig, "menu_add_item {} n numeric -value 80 -maxvalue 65535\nmenu_goto n");
	assert_non_null(strstr(press(rig, "lerrere"), "update n 10279\n"));
}

static void with_one_arrow_a_slider_goes_round(void **state)
{
	struct rig *rig = *state;

	rig->fake.keys = "up enter";
	say(rig, "menu_add_item {} v slider -minvalue 24 -maxvalue 26\nmenu_goto v");
	assert_string_equal(press(rig, "uu"), "menuevent plus v 26\nmenuevent plus v 24\n");
}

static void a_stuck_key_lets_the_daemon_sleep(void **state)
{
	struct rig *rig = *state;

	say(rig, "menu_add_item {} v slider\nmenu_goto v");
	move_key(rig, "up", true);
	fake_wait(&rig->fake, 120000);
	assert_true(rig->fake.next_tick == TICK_NEVER);
}

static void protocol_0_4_answers_for_each_key(void **state)
{
	struct rig *rig = *state;

	assert_string_equal(say(rig, "client_add_key A B"), "success\n");
	rig->fake.screen.setup.options[LCD_OPTION_PROTOCOL] = LCD_PROTOCOL_0_4;
	assert_string_equal(say(rig, "client_add_key -exclusively C A D"),
			    "success\nhuh? key \"A\" is shared already\nsuccess\n");
}

static void a_noop_does_not_raise_the_screen(void **state)
{
	struct rig *rig = *state;
	int writes = rig->fake.writes;

	say(rig, "noop");
	assert_int_equal(rig->fake.writes, writes);
	say(rig, "screen_add s");
	assert_int_equal(rig->fake.writes, writes + 1);
}

static void a_client_takes_all_it_has_to_another_screen(void **state)
{
	struct rig *rig = *state;
	struct fake_screen other;

	say(rig, "screen_add s\nwidget_add s t title\nwidget_set s t x\nbacklight off\n"
		 "client_add_key Up\nmenu_add_item {} a action\nmenu_set_main {}");
	open_screen(&other, 60, 16);
	client_move(&rig->client.client, &other.screen);
	fake_tick(&rig->fake);
	fake_tick(&other);
	assert_true(is_idle(rig));
	assert_true(frame_get(fake_show(&other), 59, 0));
	assert_int_equal(other.backlight, 0);
	fake_key(&other, (struct key_event){ .name = "up", .pressed = true });
	fake_key(&other, (struct key_event){ .name = "escape", .pressed = true });
	assert_non_null(strstr(capture_text(&rig->client.replies),
			       "ignore s\nlisten s\nkey Up\nmenuevent enter _client_menu_\n"));
	client_move(&rig->client.client, &rig->fake.screen);
	assert_int_equal(((struct lcd_server *)other.screen.state)->bytes, 0);
	fake_screen_finish(&other);
}

static void all_ten_digits_differ_at_every_height(void **state)
{
	struct rig *rig = *state;

	for (int height = 8; height <= 128; height *= 2) {
		struct fake_screen other;
		uint8_t pictures[10][3 * 128];

		open_screen(&other, 18, height);
		fake_disconnect(&rig->client);
		fake_connect(&other, &rig->client);
		say(rig, "hello\nscreen_add s\nwidget_add s n num");
		for (int digit = 0; digit < 10; digit++) {
			say(rig, "widget_set s n 1 %d", digit);
			memcpy(pictures[digit], fake_show(&other)->bits, 3 * (size_t)height);
			for (int earlier = 0; earlier < digit; earlier++)
				assert_memory_not_equal(pictures[digit], pictures[earlier],
							3 * (size_t)height);
		}
		fake_disconnect(&rig->client);
		fake_screen_finish(&other);
	}
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(screens_widgets_and_keys_have_their_limits),
		TEST(menus_have_their_limits),
		TEST(a_full_client_keeps_its_text_and_can_shorten_it),
		TEST(a_knob_with_one_button_works_every_item),
		TEST(a_long_press_is_escape_even_if_a_client_has_enter),
		TEST(a_turn_of_the_knob_does_not_lose_a_press),
		TEST(a_knob_counts_a_number_up_and_down),
		TEST(a_knob_gets_larger_steps_in_a_wide_range),
		TEST(with_one_arrow_a_slider_goes_round),
		TEST(a_stuck_key_lets_the_daemon_sleep),
		TEST(protocol_0_4_answers_for_each_key),
		TEST(a_noop_does_not_raise_the_screen),
		TEST(a_client_takes_all_it_has_to_another_screen),
		TEST(all_ten_digits_differ_at_every_height),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
