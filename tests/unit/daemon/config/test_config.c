#include "daemon/config/config.h"
#include "daemon/config/mqtt_config.h"
#include "proto/cy327/cy327.h"
#include "proto/lcdproc/server.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* Released files look like this one: it must load, to the same effect, in every later release. */
#define EVERY_KEY "tests/fuzz/seeds/config/every-key.conf"
#define PANEL "[panel]\ncontroller = t6963c\nsize = 240x64\n"
#define WIRING "[gpio]\ndata = 5, 6, 12, 13, 16, 19, 20, 21\ncd = 17\nwr = 4\n"

static struct config parse_bytes(const void *bytes, size_t length)
{
	struct failure failure;
	struct config config;

	if (!config_parse(&config, "/etc/a.conf", bytes, length, &failure))
		fail_msg("%s", failure.text);
	return config;
}

static struct config parse(const char *text)
{
	return parse_bytes(text, strlen(text));
}

static void assert_same_and_finish(const struct config *clean, struct config other)
{
	assert_true(SAME(clean->panel, other.panel) && SAME(clean->orientation, other.orientation));
	assert_int_equal(other.screen_count, clean->screen_count);
	assert_int_equal(other.input_count, clean->input_count);
	assert_memory_equal(other.screens, clean->screens,
			    other.screen_count * sizeof(*other.screens));
	assert_memory_equal(other.inputs, clean->inputs, other.input_count * sizeof(*other.inputs));
	config_finish(&other);
}

static void every_key_has_its_effect(void **state)
{
	struct failure failure;
	struct config c;

	if (!config_load(&c, EVERY_KEY, &failure))
		fail_msg("%s", failure.text);
	assert_string_equal(c.control.path, "/run/lcd/control");
	assert_string_equal(controller_name(c.panel.controller), "hd61830");
	assert_true(c.panel.bus == BUS_GPIO && c.panel.dual_scan && c.panel.duty == 64);
	assert_true(c.panel.ram == 8192 && c.panel.clock_hz == 1228800 && c.panel.slowdown == 150);
	assert_true(c.panel.repeat_instruction && c.panel.poll == POLL_EVERY_BYTE);
	assert_true(c.panel.refresh_ms == 30000 && c.panel.keep_on_exit);
	assert_true(c.orientation.quarter_turns == 2 && c.orientation.invert);
	assert_true(c.panel.wiring.data[7] == 21 && c.panel.wiring.pins[PIN_WRITE] == 23);
	assert_true(c.panel.wiring.pins[PIN_READ] == 25 && c.panel.wiring.dir_inverted);
	assert_true(c.panel.sim.height == 64 && c.panel.sim.data[0] == 1);

	assert_memory_equal(&c.screens[0].placement, (&(struct placement){ 0, 64, 2, -1, 2500 }),
			    sizeof(struct placement));
	assert_string_equal(c.screens[1].saved_path, "/var/lib/lcd/lcd.eeprom");
	assert_int_equal(c.screens[2].setup.address, 3);
	assert_true(c.screens[2].pins[1] == GPIO_NO_LINE && c.screens[2].pins[2] == 3);

	assert_true(c.inputs[0].source.mode == 0622 && c.inputs[0].source.group == 20);
	assert_true(c.inputs[1].source.endpoint.address_count == 2 &&
		    c.inputs[1].route.port == PORT_BUS);
	assert_memory_equal(&c.inputs[2].source.serial,
			    (&(struct serial_config){ 19200, 7, 2, PARITY_EVEN, FLOW_RTSCTS }),
			    sizeof(struct serial_config));
	assert_true(c.inputs[2].route.network && c.inputs[3].route.newline_is_crlf);
	assert_string_equal(c.inputs[3].route.screen, "lcd");

	assert_true(c.keys.count == 5 && c.keys.debounce_ms == 30);
	assert_string_equal(c.keys.names[4], "#");
	assert_true(c.outputs[OUTPUT_BACKLIGHT].level == 80 && c.outputs[OUTPUT_CONTRAST].pwm == 1);
	assert_true(c.outputs[OUTPUT_BUZZER].line == 17 && c.outputs[OUTPUT_BUZZER].active_low);
	assert_true(c.http.endpoint.address_count && endpoint_is_loopback(&c.http.endpoint));
	config_finish(&c);
}

static void defaults(void **state)
{
	struct config config = parse(PANEL "rotate = 90\n[fifo]\npath = in");

	assert_int_equal(config.panel.bus, BUS_SIM);
	assert_string_equal(config.screens[0].setup.set->name, "term");
	assert_int_equal(config.screens[0].setup.width, 64);
	assert_string_equal(config.inputs[0].source.path, "/etc/in");
	assert_int_equal(config.http.endpoint.address_count, 0);
	config_finish(&config);

	config = parse(PANEL WIRING
		       "[screen a]\ncommands = cfa632\n[screen b]\ncommands=draw\nscale=2");
	assert_int_equal(config.panel.bus, BUS_GPIO);
	assert_memory_equal(&config.screens[0].placement, (&(struct placement){ 24, 16, 2, 0, 0 }),
			    sizeof(struct placement));
	assert_int_equal(config.screens[1].setup.width, 120);
	config_finish(&config);
}

static void a_fonts_path_starts_from_the_files_folder(void **state)
{
	struct config config =
		parse(PANEL "[screen]\ncommands = term\nfont = 6x13, own/a.ttf 12, /b.bdf");

	assert_string_equal(config.screens[0].fonts, "6x13,/etc/own/a.ttf 12,/b.bdf");
	config_finish(&config);
}

static void a_keypads_hash_needs_no_quotes_between_commas(void **state)
{
	struct config config = parse(PANEL "[keys]\nnames = *,0,#,D , 'a;b'");

	assert_int_equal(config.keys.count, 5);
	assert_string_equal(config.keys.names[2], "#");
	assert_string_equal(config.keys.names[4], "a;b");
	config_finish(&config);
}

#define CLEAN                                                                                      \
	PANEL "invert = yes\n" WIRING "[screen main]\ncommands = term\n[fifo main]\npath = /a b\n"

static void every_key_of_1_1_has_its_effect(void **state)
{
	struct failure failure;
	struct config c;

	if (!config_load(&c, "tests/fuzz/seeds/config/every-key-1.1.conf", &failure))
		fail_msg("%s", failure.text);
	assert_true(c.keep && c.screens[0].keep && !c.screens[1].keep && c.panel.spare_byte);
	assert_string_equal(c.screens[0].layout, "/etc/weather.draw");
	assert_true(c.pages.count == 2 && c.pages.every_ms == 10000 &&
		    c.keys.encoder.lines[1] == 8);
	assert_string_equal(c.pages.previous_key, "left");
	assert_true(c.backlight_sleep.timeout_ms == 120000 && c.backlight_sleep.idle_level == 5);
	assert_string_equal(c.http.token_path, "/etc/token");
	assert_true(c.mqtt->port == 8883 && c.mqtt->group_count == 1 && !c.mqtt->discovery);
	assert_string_equal(c.mqtt->values[0].member, "temperature");
	config_finish(&c);
}

static void every_key_of_1_2_has_its_effect(void **state)
{
	struct failure failure;
	struct config c;

	if (!config_load(&c, "tests/fuzz/seeds/config/every-key-1.2.conf", &failure))
		fail_msg("%s", failure.text);
	assert_string_equal(c.locale.name, "C");
	assert_true(c.panel.is_framebuffer && c.panel.bus == BUS_KERNEL);
	assert_string_equal(c.panel.framebuffer.device, "ssd130xdrmfb");
	assert_true(c.panel.framebuffer.ink == 0xffbf00 && c.panel.framebuffer.paper == 0x80);
	assert_string_equal(c.screens[0].when, "door.open");
	assert_int_equal(c.screens[1].setup.options[LCD_OPTION_GRID], OPTION_SIZE_OF(20, 4));
	assert_string_equal(c.screens[1].charset, "cp1251");
	assert_true(c.keys.half_step && c.backlight_sleep.night_level == 3);
	assert_true(c.backlight_sleep.night_start == 1350 && c.backlight_sleep.night_end == 420);
	config_finish(&c);
}

static void a_night_as_people_write_it(void **state)
{
	static const char *const good[] = { "0:00-6:00", "00.00 - 06.00", "24:00\u201306:00",
					    "0 to 6", "\"0-6\"" };
	static const char *const bad[] = { "22:00", "22:00-",	 "-7:00",    "22:60-7:00",
					   "25-7",  "22:0-7:00", "10pm-7am", "2200-0700",
					   "22 7",  "22-7-8",	 "0-24",     "yes" };
	struct failure failure;
	struct config config;
	char text[128];

	for (size_t i = 0; i < ARRAY_SIZE(good); i++) {
		snprintf(text, sizeof(text), PANEL "[backlight]\nnight = %s", good[i]);
		config = parse(text);
		assert_int_equal(config.backlight_sleep.night_start, 0);
		assert_int_equal(config.backlight_sleep.night_end, 360);
		config_finish(&config);
	}
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		snprintf(text, sizeof(text), PANEL "[backlight]\nnight = %s", bad[i]);
		assert_false(config_parse(&config, "a", (uint8_t *)text, strlen(text), &failure));
		assert_non_null(strstr(failure.text, "a:5: "));
	}
}

static void files_as_people_write_them(void **state)
{
	static const char *const variants[] = {
		"\xef\xbb\xbf" CLEAN,
		"; caf\xe9 in Latin-1\n" CLEAN "\x1a",
		"[PANEL]\r\nController=T6963C\r\nSIZE=240X64\r\nInvert=TRUE\r\n[Gpio]\r\n"
		"DATA=GPIO5,gpio6,GPIO 12,BCM13,16 19\t20,21,\r\nCD=GPIO17\r\nWR=04\r\nce=none\r\n"
		"[Screen MAIN]\r\nCommands=Term\r\n[FIFO]\r\nPath=/a b\r\nScreen=Main",
		"  [ panel ] # the glass\r\tcontroller = 't6963c' ; clone\r\t  size : 240 x 64\t# "
		"wide\r"
		"  invert\u00a0= on\r" WIRING "[fifo \"main\"]\n path = \u201c/a b\u201d;here\n",
		"[fifo main]\npath = \"/a b\"\n[panel]\nsize = 240\u00d764\n" WIRING
		"[panel]\ncontroller = RA6963\ninvert = 1\nrefresh = 1 min\nclock = Auto\n",
	};
	struct config clean = parse(CLEAN);

	for (size_t i = 0; i < ARRAY_SIZE(variants); i++)
		assert_same_and_finish(&clean, parse(variants[i]));
	config_finish(&clean);
}

static void wide_encodings(void **state)
{
	struct config clean = parse(CLEAN);
	uint8_t bytes[4 * sizeof(CLEAN)];

	for (int form = 0; form < 8; form++) {
		int width = form & 1 ? 4 : 2;
		bool big_endian = form & 2, marked = form & 4;
		size_t length = 0;

		for (int i = marked ? -1 : 0; i < (int)strlen(CLEAN); i++) {
			uint32_t code = i < 0 ? 0xfeff : CLEAN[i];

			for (int k = 0; k < width; k++)
				bytes[length++] = code >> 8 * (big_endian ? width - 1 - k : k);
		}
		assert_same_and_finish(&clean, parse_bytes(bytes, length));
	}
	config_finish(&clean);
}

static void lines_longer_than_inihs_buffer(void **state)
{
	struct config clean = parse(CLEAN);
	char *text;

	assert_true(asprintf(&text,
			     "; %5000s size = 1x1\n" PANEL "invert =%5000s ; %5000s\n" WIRING
			     "[fifo main]\npath = /a b",
			     "", "yes", "bus = sim") > 0);
	assert_same_and_finish(&clean, parse(text));
	free(text);
	config_finish(&clean);
}

static void errors_name_the_line_and_the_remedy(void **state)
{
	static const struct {
		const char *text, *message;
	} cases[] = {
		{ "", ": there is no [panel]" },
		{ "size = 1x1", ":1: \"size\" stands before any [section]" },
		{ "[panle]", ":1: there is no section [panle]; did you mean \"panel\"?" },
		{ "[panel\n", ":1: expected a heading" },
		{ "[panel a]", ":1: there is only one [panel]" },
		{ "[screen ../a]", ":1: a section's name is one word" },
		{ "[panel]\nsize = 240x64", ":1: [panel] needs a line such as: controller = " },
		{ "[panel]\ncontroler = t6963c",
		  ":2: [panel] has no key \"controler\" here; did you "
		  "mean \"controller\"?" },
		{ "[panel]\ncontroller = t6963\xe9", ":2: this line is not UTF-8" },
		{ "[panel]\ncontroller = hd61380", "did you mean \"hd61830\"?" },
		{ "[panel]\ncontroller = t6963c\nsize = 1025x64",
		  ":3: size = 1025x64: the limit is" },
		{ PANEL "size = 1x1", ":4: \"size\" is already set on line 3" },
		{ PANEL "  6, 7", ":4: expected key = value" },
		{ PANEL "ram =", ":4: \"ram\" has no value" },
		{ PANEL "ram = 8.192", ":4: ram = 8.192: expected a size" },
		{ PANEL "ram = 100", ":4: ram = 100: ram must be from 1920" },
		{ PANEL "refresh = 0", ":4: refresh = 0: expected off" },
		{ PANEL "refresh = 1,5,", ":4: refresh = 1,5,: expected off" },
		{ PANEL "rotate = 45", ":4: rotate = 45: expected 0, 90, 180 or 270" },
		{ PANEL "invert = maybe", ":4: invert = maybe: expected yes or no" },
		{ PANEL "bus = gpio", ":1: bus = gpio needs the eight lines" },
		{ PANEL "[gpio]\ndata = 1,2,3",
		  ":5: data = 1,2,3: expected 8 GPIO numbers, and found 3" },
		{ PANEL WIRING "rs = 7", ":8: [gpio] has no key \"rs\" here" },
		{ PANEL WIRING "ce = pin7", ":8: ce = pin7: \"pin7\" is not a GPIO number" },
		{ PANEL WIRING "rd = 7", ":8: rd = 7: with rd on a GPIO line a 5 V panel" },
		{ PANEL WIRING "[keys]\nlines = 2, 17",
		  ":9: lines = 2, 17: GPIO17 is already used by "
		  "\"cd\" on line 6" },
		{ PANEL "[screen a]", ":4: [screen] needs a line such as: commands = term" },
		{ PANEL "[screen]\ncommands=term\n[screen main]\ncommands=term",
		  ":6: two screens" },
		{ PANEL "[screen]\ncommands = term\nrom = v1",
		  ":6: [screen] has no key \"rom\" here" },
		{ PANEL "[screen]\ncommands = cfa634\nsize = 20x4",
		  ":6: size = 20x4: a cfa634 screen" },
		{ PANEL "[screen]\ncommands = term\nat = 240,0",
		  ":6: at = 240,0: the whole screen" },
		{ PANEL "[fifo]\npath = /a;b", ":5: path = /a;b: put a space before a comment" },
		{ PANEL "[fifo]\npath = \"/a", ":5: path = \"/a: the quotes" },
		{ PANEL "[fifo]\npath = /a\nmode = 0689", ":6: mode = 0689: expected permissions" },
		{ PANEL "[fifo]\npath = /a\ngroup = no-such-group", "there is no such group" },
		{ PANEL "[fifo]\npath = /a\nscreen = mian",
		  ":6: screen = mian: there is no such screen; "
		  "did you mean \"main\"?" },
		{ PANEL "[fifo]\npath = /a\n[pty]\nlink = /a",
		  ":7: link = /a: [fifo main] has it" },
		{ PANEL "[fifo]\npath = /a\nport = bus",
		  ":6: port = bus: a term screen has no bus" },
		{ PANEL "[tty]\ndevice = /a\nframing = cy233", "no screen has an address" },
		{ PANEL "[tcp]\nlisten = 0.0.0.0:1", ":5: listen = 0.0.0.0:1: other machines" },
		{ PANEL "[preview]\nlisten = [::]:1\nalow = any",
		  ":6: [preview] has no key \"alow\"" },
		{ PANEL "[tcp]\nlisten = ::1:7327", ":5: listen = ::1:7327: expected an address" },
		{ PANEL "[tcp]\nlisten = 1\nallow = 10.0.0.0/33", "must be 0 to 32" },
		{ PANEL "[tcp a]\nlisten = 1\n[tcp b]\nlisten = 0.0.0.0:1\nallow = any",
		  ":7: listen = 0.0.0.0:1: [tcp a] has it" },
		{ PANEL "[tcp a]\nlisten = [::]:1\nallow = any\n[tcp b]\nlisten = 127.0.0.1:1",
		  ":8: listen = 127.0.0.1:1: [tcp a] has it" },
		{ PANEL "[fifo]\npath = ~/lcd", ":5: path = ~/lcd: ~ and $ are not expanded" },
		{ PANEL "[fifo]\npath = /a\nmode = 0222",
		  ":6: mode = 0222: its owner is the daemon" },
		{ PANEL "[screen]\nrom = v1", ":4: [screen] needs a line such as: commands" },
		{ PANEL "[screen]\nrom = v1\ncomands = cfa634",
		  ":6: [screen] has no key \"comands\"" },
		{ PANEL "[screen]\ncommands = term\npriority = 15e-1",
		  ":6: priority = 15e-1: expected a whole" },
		{ PANEL "[screen]\ncommands = cy327\npins = 5,,7",
		  ":6: pins = 5,,7: an item is missing" },
		{ PANEL "[screen]\ncommands = cy327\naddress = 1\n[tty]\ndevice = /a\nframing = "
			"cy233\nscreen = main",
		  ":10: screen = main: a CY233 network reaches every" },
		{ PANEL "[keys]\nnames = up, down;left",
		  ":5: names = up, down;left: put a space before" },
		{ PANEL "[keys]\nrows = 1", ":4: [keys] needs a line such as: columns" },
		{ PANEL "[keys]\nlines = 1, 2, 3\nnames = *, 0, #",
		  "3 keys and 2 names; a name with #" },
		{ PANEL "[backlight]", ":4: [backlight] needs a line such as: pwm" },
		{ PANEL "[backlight]\npwm = 0\n[buzzer]\npwm = 0",
		  ":7: pwm = 0: [backlight] has that" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct failure failure = { "no error" };
		struct config config;

		if (config_parse(&config, "a.conf", (const uint8_t *)cases[i].text,
				 strlen(cases[i].text), &failure) ||
		    !strstr(failure.text, cases[i].message))
			fail_msg("%s\nexpected: %s\n     got: %s", cases[i].text, cases[i].message,
				 failure.text);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_key_has_its_effect),
		cmocka_unit_test(defaults),
		cmocka_unit_test(a_fonts_path_starts_from_the_files_folder),
		cmocka_unit_test(a_keypads_hash_needs_no_quotes_between_commas),
		cmocka_unit_test(every_key_of_1_1_has_its_effect),
		cmocka_unit_test(every_key_of_1_2_has_its_effect),
		cmocka_unit_test(a_night_as_people_write_it),
		cmocka_unit_test(files_as_people_write_them),
		cmocka_unit_test(wide_encodings),
		cmocka_unit_test(lines_longer_than_inihs_buffer),
		cmocka_unit_test(errors_name_the_line_and_the_remedy),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
