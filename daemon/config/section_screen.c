#include "daemon/config/sections.h"

#include "common/charset.h"
#include "daemon/config/cropping.h"
#include "daemon/config/suggest.h"
#include "proto/catalog/catalog.h"

#include <stdio.h>
#include <string.h>

#define MAX_SUGGESTED_SCREENS 32
#define MAX_SCALE 64

static const struct command_set *read_commands(struct reader *reader)
{
	const char *names[MAX_COMMAND_SETS + 1] = { NULL };

	for (size_t i = 0; i < MAX_COMMAND_SETS && command_sets[i]; i++)
		names[i] = command_sets[i]->name;
	if (reader->section)
		reader_require(reader, "commands", names[0]);
	return command_sets[read_choice(reader, "commands", names, 0)];
}

static void read_option(struct reader *reader, const struct screen_option *option, int *value)
{
	int width, height;
	bool on;

	*value = option->fallback;
	if (option->kind == OPTION_CHOICE)
		*value = read_choice(reader, option->name, option->choices, *value);
	else if (option->kind == OPTION_NUMBER)
		read_int(reader, option->name, value, option->min, option->max);
	else if (option->kind == OPTION_SIZE && read_size(reader, option->name, &width, &height))
		*value = OPTION_SIZE_OF(width, height);
	else if (option->kind == OPTION_SWITCH && read_switch(reader, option->name, &on))
		*value = on;
}

static void read_options(struct reader *reader, struct screen_setup *setup)
{
	for (int i = 0; i < COMMAND_SET_MAX_OPTIONS && setup->set->options[i].name; i++) {
		const struct screen_option *option = &setup->set->options[i];
		struct failure why;

		read_option(reader, option, &setup->options[i]);
		if (option->check && !reader->failed && setup->options[i] != option->fallback &&
		    !option->check(setup, &why))
			reader_fail(reader, option->name, "%s", why.text);
	}
}

/* With only `scale` given, the screen still covers the whole panel. */
static void read_screen_size(struct reader *reader, struct screen_setup *setup, struct rect panel,
			     int scale)
{
	const struct command_set *set = setup->set;

	setup->width = set->width ? set->width : max_int(panel.width / scale, set->min_width);
	setup->height = set->height ? set->height : max_int(panel.height / scale, set->min_height);
	setup->height = min_int(setup->height, FRAME_MAX_HEIGHT);
	read_size(reader, "size", &setup->width, &setup->height);

	if (set->width && (setup->width != set->width || setup->height != set->height))
		reader_fail(reader, "size",
			    "a %s screen is always %dx%d; use scale and at to place it", set->name,
			    set->width, set->height);
	else if (setup->width < set->min_width || setup->height < set->min_height)
		reader_fail(reader, "size", "a %s screen needs at least %dx%d pixels", set->name,
			    set->min_width, set->min_height);
}

static void read_geometry(struct reader *reader, struct screen_config *screen, struct rect panel)
{
	struct screen_setup *setup = &screen->setup;
	struct placement *placement = &screen->placement;

	read_quantity(reader, "scale", &placement->scale,
		      (struct quantity){ .min = 1, .max = MAX_SCALE, .zero = "auto" });
	read_screen_size(reader, setup, panel, max_int(placement->scale, 1));

	struct rect area = { 0 };
	bool is_placed = read_point(reader, "at", &area.x, &area.y);

	if (!placement->scale)
		placement->scale =
			clamp_int(largest_scale(setup, area.x, area.y, panel), 1, MAX_SCALE);
	area.width = setup->width * placement->scale;
	area.height = setup->height * placement->scale;
	if (!is_placed) {
		area.x = (panel.width - area.width) / 2;
		area.y = (panel.height - area.height) / 2;
	}
	if (rect_is_empty(rect_intersect(area, panel)))
		reader_fail(reader, "at", "the whole screen would be off the %dx%d panel",
			    panel.width, panel.height);
	placement->x = area.x;
	placement->y = area.y;
}

/* An item with a slash is a path, and the others are names. */
static void read_fonts(struct reader *reader, struct screen_config *screen)
{
	char list[sizeof(screen->fonts)];
	char *rest = read_text(reader, "font", list, sizeof(list)) ? list : NULL;

	for (char *item; (item = strsep(&rest, ","));) {
		item = trim_and_unquote(item);
		(strchr(item, '/') ? reader_append_path : reader_append)(
			reader, "font", screen->fonts, sizeof(screen->fonts), item);
		if (rest)
			reader_append(reader, "font", screen->fonts, sizeof(screen->fonts), ",");
	}
}

static void read_charset(struct reader *reader, struct screen_config *screen)
{
	struct failure why;

	if (!read_text(reader, "charset", screen->charset, sizeof(screen->charset)))
		return;

	struct charset *charset = charset_open(screen->charset, &why);

	if (!charset)
		reader_fail(reader, "charset", "%s", why.text);
	charset_close(charset);
}

static void read_when(struct reader *reader, struct screen_config *screen)
{
	const char *name = read_value(reader, "when");

	if (name && value_name_is_good(name, strlen(name)))
		snprintf(screen->when, sizeof(screen->when), "%s", name);
	else if (name)
		reader_fail(reader, "when",
			    "expected %s; a comparison needs a formula, which `let` makes",
			    value_name_rule);
}

static void read_address(struct reader *reader, const struct config *config,
			 struct screen_config *screen)
{
	int *address = &screen->setup.address;

	if (!read_int(reader, "address", address, 0, screen->setup.set->network->max_address))
		return;
	for (const struct screen_config *other = config->screens; other < screen; other++)
		if (other->setup.address == *address)
			reader_fail(reader, "address", "[screen %s] has it already; choose another",
				    other->name);
}

static void read_keep(struct reader *reader, const struct config *config,
		      struct screen_config *screen)
{
	bool can_keep = screen->setup.set->save;

	screen->keep = config->keep && can_keep;
	read_switch(reader, "keep", &screen->keep);
	if (screen->keep && !can_keep)
		reader_fail(reader, "keep", "a %s screen always starts afresh; remove this line",
			    screen->setup.set->name);
	else if (screen->keep && !config->keep)
		reader_fail(reader, "keep", "that also needs keep = yes in [daemon]");
}

/* The heading's where the key is absent. */
static int line_of(const struct section *section, const char *key)
{
	const struct entry *entry = section_find(section, key);

	return entry ? entry->line : section ? section->line : 0;
}

void read_screen(struct reader *reader, struct config *config, struct section *section)
{
	const char *name = section && *section->name ? section->name : "main";
	bool taken = config_find_screen(config, name);
	struct screen_config *screen = &config->screens[config->screen_count++];

	reader_begin(reader, section);
	if (taken)
		reader_fail(reader, NULL, "two screens are called \"%s\"; name each", name);
	snprintf(screen->name, sizeof(screen->name), "%s", name);
	snprintf(screen->saved_path, sizeof(screen->saved_path), "%s/%s.eeprom", config->state_dir,
		 name);
	config->screen_lines[screen - config->screens] =
		(struct screen_lines){ line_of(section, ""), line_of(section, "font"),
				       line_of(section, "layout") };
	screen->setup.set = read_commands(reader);
	screen->setup.address = SCREEN_NO_ADDRESS;
	for (int i = 0; i < PINS_COUNT; i++)
		screen->pins[i] = GPIO_NO_LINE;

	read_geometry(reader, screen, config_picture_bounds(config));
	read_int(reader, "priority", &screen->placement.priority, -1000000, 1000000);
	read_duration(reader, "timeout", &screen->placement.timeout_ms);
	read_when(reader, screen);
	if (screen->setup.set->takes_fonts)
		read_fonts(reader, screen);
	if (screen->setup.set->takes_charset)
		read_charset(reader, screen);
	if (screen->setup.set->takes_layout)
		read_path(reader, "layout", screen->layout);
	read_keep(reader, config, screen);
	if (screen->setup.set->drives_pins)
		read_lines(reader, "pins", screen->pins, 1, PINS_COUNT, true);
	if (screen->setup.set->network)
		read_address(reader, config, screen);
	read_options(reader, &screen->setup);
	reader_end(reader);
}

const struct screen_config *reader_find_screen(struct reader *reader, const struct config *config,
					       const char *key, const char *name)
{
	const struct screen_config *screen = config_find_screen(config, name);
	const char *names[MAX_SUGGESTED_SCREENS + 1] = { NULL };
	char suggestion[SUGGESTION_SIZE];

	if (screen)
		return screen;
	for (size_t i = 0; i < MAX_SUGGESTED_SCREENS && i < config->screen_count; i++)
		names[i] = config->screens[i].name;
	reader_fail(reader, key, "there is no such screen; %s", suggest(name, names, suggestion));
	return NULL;
}

const struct screen_config *read_screen_name(struct reader *reader, const struct config *config)
{
	const char *name = read_value(reader, "screen");

	return name ? reader_find_screen(reader, config, "screen", name) : NULL;
}
