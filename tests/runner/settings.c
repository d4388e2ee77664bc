/* The lines that say what screen a case runs on. */
#include "proto/catalog/catalog.h"
#include "tests/runner/run.h"

#include <string.h>

static bool set_commands(struct run *run)
{
	char name[RUN_MAX_NAME];

	if (!case_take_word(&run->cursor, name, sizeof(name)))
		return false;

	const struct command_set *set = command_set_find(name);

	if (!set)
		return failed(&run->failure, "there is no command set %s", name);
	run->setup = screen_default_setup(set);
	return true;
}

static bool set_size(struct run *run)
{
	struct screen_setup *setup = &run->setup;

	if (!case_take_pair(&run->cursor, 'x', &setup->width, &setup->height))
		return false;
	if (setup->set->width)
		return failed(&run->failure, "%s has a fixed size", setup->set->name);
	if (setup->width < setup->set->min_width || setup->width > FRAME_MAX_WIDTH ||
	    setup->height < setup->set->min_height || setup->height > FRAME_MAX_HEIGHT)
		return failed(&run->failure, "%s cannot have that size", setup->set->name);
	return true;
}

static bool take_option_value(const char **cursor, const struct screen_option *option, int *value)
{
	static const char *const switches[] = { "no", "yes", NULL };
	const char *const *choices = option->kind == OPTION_SWITCH ? switches : option->choices;
	int width, height;

	if (option->kind == OPTION_SIZE) {
		if (!case_take_pair(cursor, 'x', &width, &height))
			return false;
		*value = OPTION_SIZE_OF(width, height);
		return true;
	}
	if (option->kind == OPTION_NUMBER)
		return case_take_number(cursor, value) && *value >= option->min &&
		       *value <= option->max;
	for (*value = 0; choices[*value]; ++*value)
		if (case_take_keyword(cursor, choices[*value]))
			return true;
	return false;
}

static bool set_option(struct run *run)
{
	const struct screen_option *options = run->setup.set->options;

	for (int i = 0; i < COMMAND_SET_MAX_OPTIONS && options[i].name; i++)
		if (case_take_keyword(&run->cursor, options[i].name))
			return take_option_value(&run->cursor, &options[i],
						 &run->setup.options[i]) ||
			       failed(&run->failure, "%s cannot have that value", options[i].name);
	return failed(&run->failure, "%s has no such option", run->setup.set->name);
}

static bool set_address(struct run *run)
{
	return case_take_number(&run->cursor, &run->setup.address);
}

const struct directive run_settings[] = {
	{ "commands", "NAME", set_commands, false },
	{ "size", "WxH", set_size, false },
	{ "option", "NAME VALUE", set_option, false },
	{ "address", "N", set_address, false },
	{ 0 },
};
