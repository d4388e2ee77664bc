#include "daemon/config/sections.h"
#include "daemon/config/suggest.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MAX_CONTROLLER_NAMES 32

/* Chips are told apart by their numbers. A slip of the finger drops, adds or moves one digit. */
static bool is_slip_for(const char *word, const char *name)
{
	int surplus[10] = { 0 }, differences = 0;

	for (; *word; word++)
		if (*word >= '0' && *word <= '9')
			surplus[*word - '0']++;
	for (; *name; name++)
		if (*name >= '0' && *name <= '9')
			surplus[*name - '0']--;
	for (int digit = 0; digit < 10; digit++)
		differences += abs(surplus[digit]);
	return differences <= 1;
}

static const char *read_controller_name(struct reader *reader)
{
	const char *names[MAX_CONTROLLER_NAMES + 2] = { NULL };
	size_t count = 0;

	for (; count < MAX_CONTROLLER_NAMES && controller_known_name(count); count++)
		names[count] = controller_known_name(count);
	names[count] = FRAMEBUFFER_NAME;
	reader_require(reader, "controller", "t6963c");

	const struct entry *entry = section_find(reader->section, "controller");

	if (entry && *entry->value && find_word(entry->value, names) < 0) {
		const char *nearest = suggest_nearest(entry->value, names);

		if (!nearest || !is_slip_for(entry->value, nearest))
			reader_fail(
				reader, "controller",
				"this controller is not supported; glcdd drives only t6963c, "
				"hd61830, sed1330 and their clones. For an OLED or a TFT that the "
				"kernel drives, such as an SSD1306, use controller = framebuffer");
	}
	return names[read_choice(reader, "controller", names, 0)];
}

static void read_ram(struct reader *reader, int *ram)
{
	static const struct unit units[] = { { "", 1 },	     { "bytes", 1 },  { "k", 1024 },
					     { "kb", 1024 }, { "kib", 1024 }, { NULL, 0 } };

	read_quantity(reader, "ram", ram,
		      (struct quantity){ 1, 65536, "a size up to 64 KB, such as 8192 or 8 KB",
					 "auto", units });
}

static bool read_color(const char *word, uint32_t *color)
{
	static const struct {
		const char *name;
		uint32_t color;
	} named[] = {
		{ "white", COLOR_WHITE }, { "black", COLOR_BLACK }, { "grey", 0x808080 },
		{ "gray", 0x808080 },	  { "red", 0xff0000 },	    { "orange", 0xffa500 },
		{ "amber", 0xffbf00 },	  { "yellow", 0xffff00 },   { "green", 0x00ff00 },
		{ "cyan", 0x00ffff },	  { "blue", 0x0000ff },	    { "navy", 0x000080 },
		{ "magenta", 0xff00ff },
	};

	for (size_t i = 0; i < ARRAY_SIZE(named); i++)
		if (strcasecmp(word, named[i].name) == 0) {
			*color = named[i].color;
			return true;
		}
	*color = strtoul(word, NULL, 16);
	return strlen(word) == 6 && strspn(word, "0123456789abcdefABCDEF") == 6;
}

static void read_framebuffer_keys(struct reader *reader, struct panel_config *panel)
{
	static const char *const buses[] = { "kernel", "sim", NULL };
	struct framebuffer_config *framebuffer = &panel->framebuffer;
	char words[2][WORD_SIZE];

	panel->bus = read_choice(reader, "bus", buses, 0) ? BUS_SIM : BUS_KERNEL;
	read_text(reader, "device", framebuffer->device, sizeof(framebuffer->device));
	if (*framebuffer->device != '/' && strchr(framebuffer->device, '/'))
		reader_fail(reader, "device", "a path must be whole, such as /dev/fb1");

	int count = read_words(reader, "colors", words, 2);

	for (int i = 0; i < count; i++)
		if (!read_color(words[i], i ? &framebuffer->paper : &framebuffer->ink))
			reader_fail(reader, "colors",
				    "expected RRGGBB, or white, black, grey, red, orange, amber, "
				    "yellow, "
				    "green, cyan, blue, navy or magenta, not \"%s\"",
				    words[i]);
	if (count == 1 && strchr(read_value(reader, "colors"), ','))
		reader_fail(reader, "colors",
			    "the paper's colour is missing; write RRGGBB with no #, which starts a "
			    "comment");
	if (framebuffer->ink == framebuffer->paper)
		reader_fail(reader, "colors",
			    "the ink and the paper must differ, as in black, white");
}

static void read_parallel_keys(struct reader *reader, struct panel_config *panel, bool wired)
{
	static const char *const buses[] = { [BUS_SIM] = "sim", [BUS_GPIO] = "gpio", NULL };
	static const char *const pollings[] = {
		[POLL_AUTO] = "auto", [POLL_EVERY_BYTE] = "every_byte", [POLL_NEVER] = "never", NULL
	};

	panel->bus = read_choice(reader, "bus", buses, wired ? BUS_GPIO : BUS_SIM);
	read_quantity(reader, "dots_per_byte", &panel->dots_per_byte,
		      (struct quantity){
			      .min = 5, .max = 8, .expected = "auto, 8, 7 or 6", .zero = "auto" });
	read_switch(reader, "dual_scan", &panel->dual_scan);
	read_quantity(reader, "duty", &panel->duty,
		      (struct quantity){ .min = 1, .max = 256, .zero = "auto" });
	read_ram(reader, &panel->ram);
	read_hertz(reader, "clock", &panel->clock_hz);
	read_percent(reader, "slowdown", &panel->slowdown, 100, 10000);
	read_switch(reader, "repeat_instruction", &panel->repeat_instruction);
	read_switch(reader, "spare_byte", &panel->spare_byte);
	panel->poll = read_choice(reader, "poll", pollings, panel->poll);
}

static void read_panel_section(struct reader *reader, struct config *config, bool wired)
{
	static const char *const turns[] = { "0", "90", "180", "270", NULL };
	static const char *const exits[] = { "blank", "keep", NULL };
	struct panel_config *panel = &config->panel;

	config->controller_as_named = read_controller_name(reader);
	panel->controller = controller_find(config->controller_as_named);
	panel->is_framebuffer = strcmp(config->controller_as_named, FRAMEBUFFER_NAME) == 0;
	reader_require(reader, "size", "240x64");
	read_size(reader, "size", &panel->width, &panel->height);
	if (panel->is_framebuffer)
		read_framebuffer_keys(reader, panel);
	else
		read_parallel_keys(reader, panel, wired);
	config->orientation.quarter_turns = read_choice(reader, "rotate", turns, 0);
	read_switch(reader, "invert", &config->orientation.invert);
	read_duration(reader, "refresh", &panel->refresh_ms);
	panel->keep_on_exit = read_choice(reader, "on_exit", exits, 0);
	if (panel->keep_on_exit && panel->bus == BUS_GPIO)
		snprintf(panel->handover_path, sizeof(panel->handover_path), "%.110s.panel",
			 config->control.path);
}

static void read_gpio_section(struct reader *reader, struct panel_config *panel)
{
	struct wiring *wiring = &panel->wiring;

	read_text(reader, "chip", wiring->chip, sizeof(wiring->chip));
	if (panel->is_framebuffer)
		return;
	read_lines(reader, "data", wiring->data, 8, 8, false);
	for (enum pin pin = 0; pin < PIN_COUNT; pin++) {
		const char *name = controller_pin_name(panel->controller, pin);

		if (name)
			read_lines(reader, name, &wiring->pins[pin], 1, 1, true);
	}
	read_switch(reader, "dir_inverted", &wiring->dir_inverted);
	read_switch(reader, "panel_3v3", &wiring->panel_3v3);
}

/* Fills `pins` in the order given, and returns them as a mask. */
static int read_data_pins(struct reader *reader, const char *key, int pins[8])
{
	char words[8][WORD_SIZE];
	int count = read_words(reader, key, words, 8);
	int mask = 0;

	for (int i = 0; i < count; i++) {
		const char *digit = words[i] + (*words[i] == 'd' || *words[i] == 'D');

		if (strlen(digit) != 1 || !strchr("01234567", *digit)) {
			reader_fail(reader, key, "expected data pins from 0 to 7, not \"%s\"",
				    words[i]);
			return 0;
		}
		pins[i] = *digit - '0';
		mask |= 1 << pins[i];
	}
	return mask;
}

static void read_sim_section(struct reader *reader, struct sim_config *sim)
{
	int stuck[8];
	bool dual_scan;

	read_size(reader, "size", &sim->width, &sim->height);
	read_int(reader, "dots_per_byte", &sim->dots_per_byte, 5, 8);
	read_ram(reader, &sim->ram);
	read_switch(reader, "real_time", &sim->real_time);
	read_hertz(reader, "clock", &sim->clock_hz);
	if (read_switch(reader, "dual_scan", &dual_scan))
		sim->dual_scan = dual_scan;

	int reached = read_data_pins(reader, "data", sim->data);

	if (reached && reached != 0xff)
		reader_fail(reader, "data", "expected each of 0 to 7 once, in any order");
	sim->stuck_low = read_data_pins(reader, "stuck_low", stuck);
	sim->stuck_high = read_data_pins(reader, "stuck_high", stuck);
	if (sim->stuck_low & sim->stuck_high)
		reader_fail(reader, "stuck_high", "a pin cannot be stuck both low and high");
}

void read_panel(struct reader *reader, struct config *config)
{
	struct section *panel = document_find(&reader->document, "panel", "");
	struct section *gpio = document_find(&reader->document, "gpio", "");
	struct setting_name blame = { "panel", NULL };
	struct failure failure;

	panel_config_init(&config->panel);
	if (!panel) {
		reader_fail_at(reader, 0,
			       "there is no [panel] section; add one with a controller and a size");
		return;
	}
	reader_begin(reader, panel);
	read_panel_section(reader, config, gpio != NULL);
	reader_end(reader);

	reader_begin(reader, gpio);
	read_gpio_section(reader, &config->panel);
	reader_end(reader);

	reader_begin(reader, document_find(&reader->document, "sim", ""));
	if (!config->panel.is_framebuffer)
		read_sim_section(reader, &config->panel.sim);
	reader_end(reader);

	if (reader->failed || panel_config_complete(&config->panel, &blame, &failure))
		return;

	struct section *blamed = document_find(&reader->document, blame.section, "");

	reader_begin(reader, blamed ? blamed : panel);
	reader_fail(reader, blame.key, "%s", failure.text);
}

void check_header_lines(struct reader *reader, const struct config *config)
{
	const char *chip = config_chip(config);
	struct failure failure;

	for (int line = 0; chip && line < CONFIG_MAX_LINES && !reader->failed; line++) {
		const struct entry *user = reader->gpio_users[line];

		if (user && !gpio_allows(chip, line, &failure))
			reader_fail_at(reader, user->line, "%s = %.80s: %s", user->key, user->value,
				       failure.text);
	}
}
