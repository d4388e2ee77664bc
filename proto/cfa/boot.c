/* Power-on, the boot and information screens, and saving and recalling the display. */
#include "proto/cfa/cfa.h"
#include "proto/cfa/handlers.h"

#include <stdio.h>
#include <string.h>

#define BOOT_SCREEN_MS 5000
#define DEFAULT_CONTRAST 50

enum { ACTION_SAVE = 5, ACTION_RECALL = 6 };

static struct cfa_display factory_display(void)
{
	struct cfa_display display = {
		.wrap = true,
		.scroll = true,
		.cursor = CFA_CURSOR_INVERTING,
		.backlight = CFA_LEVEL_UNSET,
		.contrast = CFA_LEVEL_UNSET,
		.marquee = { .row = CFA_MARQUEE_OFF, .step = 1, .speed = CFA_MARQUEE_MAX_SPEED },
	};

	cfa_clear(&display);
	cfa_blank_cells(display.marquee.hidden, CFA_MARQUEE_HIDDEN);
	return display;
}

/* A level that no host has touched stays as it was configured. */
static void replace_level(struct screen *screen, void (*set)(struct screen *screen, int percent),
			  uint8_t from, uint8_t to, int fallback)
{
	if (to != CFA_LEVEL_UNSET)
		set(screen, to);
	else if (from != CFA_LEVEL_UNSET)
		set(screen, fallback);
}

static void replace_display(struct cfa_module *module, const struct cfa_display *with)
{
	struct screen *screen = module->screen;
	struct cfa_display *display = &module->display;

	replace_level(screen, screen->host->backlight, display->backlight, with->backlight,
		      CFA_MAX_LEVEL);
	replace_level(screen, screen->host->contrast, display->contrast, with->contrast,
		      DEFAULT_CONTRAST);
	*display = *with;

	/* A 632 may be given what a 634 saved. */
	if (display->column > module->columns || display->row >= module->rows)
		display->column = display->row = 0;
	if (display->marquee.row >= module->rows)
		cfa_marquee_stop(&display->marquee);
	else
		cfa_marquee_restart(module);
}

/* As Unicode, which looks the same with every ROM. What does not fit is cut off. */
static void write_centred(struct cfa_module *module, int row, const char *text)
{
	int length = (int)strnlen(text, module->columns);
	uint32_t *cells = module->display.cells[row] + (module->columns - length) / 2;

	for (int i = 0; i < length; i++)
		cells[i] = CFA_CELL_UNICODE + (uint8_t)text[i];
}

static void show_splash(struct cfa_module *module)
{
	int top = module->rows / 2 - 1;

	module->display.cursor = CFA_CURSOR_HIDDEN;
	write_centred(module, top, "glcdd");
	write_centred(module, top + 1, module->screen->setup.set->name);
}

static void boot(struct cfa_module *module)
{
	enum cfa_boot_mode mode = module->eeprom.boot_mode;
	bool saved = mode >= CFA_BOOT_SAVED_BRIEFLY;
	bool brief = mode == CFA_BOOT_SPLASH_BRIEFLY || mode == CFA_BOOT_SAVED_BRIEFLY;
	struct cfa_display first = saved ? module->eeprom.display : factory_display();

	replace_display(module, &first);
	module->booted_ms = screen_now_ms(module->screen);
	if (mode == CFA_BOOT_SAVED_STAYS ||
	    (mode == CFA_BOOT_SPLASH_BRIEFLY && !module->screen->setup.options[CFA_OPTION_SPLASH]))
		return;
	if (!saved)
		show_splash(module);
	module->boot_screen_up = true;
	module->boot_screen_ends_ms = brief ? module->booted_ms + BOOT_SCREEN_MS : TICK_NEVER;
}

static void load_eeprom(struct cfa_module *module)
{
	struct screen *screen = module->screen;
	uint8_t bytes[SCREEN_MAX_SAVED];
	ssize_t length = screen->host->load(screen, bytes);

	if (length < 0)
		return;

	const char *fault = cfa_eeprom_decode(&module->eeprom, bytes, length);

	if (fault)
		screen->host->reject_saved(screen, fault);
}

void cfa_power_on(struct cfa_module *module)
{
	module->display = module->eeprom.display = factory_display();
	module->boot_screen_ends_ms = TICK_NEVER;
	load_eeprom(module);
	boot(module);
}

void cfa_end_boot_screen(struct cfa_module *module)
{
	struct cfa_display next = factory_display();

	if (module->eeprom.boot_mode >= CFA_BOOT_SAVED_BRIEFLY) {
		const struct cfa_display *saved = &module->eeprom.display;

		next.backlight = saved->backlight;
		next.contrast = saved->contrast;
		memcpy(next.custom, saved->custom, sizeof(next.custom));
		memcpy(next.marquee.hidden, saved->marquee.hidden, sizeof(next.marquee.hidden));
	}
	replace_display(module, &next);
	module->boot_screen_up = false;
	module->boot_screen_ends_ms = TICK_NEVER;
}

void cfa_flush_eeprom(struct cfa_module *module)
{
	uint8_t bytes[CFA_EEPROM_SIZE];

	if (!module->eeprom_changed)
		return;
	cfa_eeprom_encode(&module->eeprom, bytes);
	module->screen->host->save(module->screen, bytes, sizeof(bytes));
	module->eeprom_changed = false;
}

struct cfa_outcome cfa_run_boot_control(const struct cfa_call *call)
{
	static const char *const meanings[] = {
		[CFA_BOOT_SPLASH_BRIEFLY] = "boot with the splash, for 5 seconds",
		[CFA_BOOT_SPLASH_UNTIL_INPUT] = "boot with the splash, until input",
		[CFA_BOOT_SAVED_BRIEFLY] = "boot with the saved display, for 5 seconds",
		[CFA_BOOT_SAVED_UNTIL_INPUT] = "boot with the saved display, until input",
		[CFA_BOOT_SAVED_STAYS] = "boot with the saved display, and keep it",
		[ACTION_SAVE] = "save",
		[ACTION_RECALL] = "recall",
	};
	struct cfa_module *module = call->module;
	uint8_t action = call->arguments[0];

	if (action >= ARRAY_SIZE(meanings))
		return cfa_ignored("the action must be 0 to 6");
	if (action == ACTION_RECALL)
		replace_display(module, &module->eeprom.display);
	else if (action == ACTION_SAVE)
		module->eeprom.display = module->display;
	else
		module->eeprom.boot_mode = action;
	module->eeprom_changed |= action != ACTION_RECALL;
	return cfa_done(meanings[action]);
}

struct cfa_outcome cfa_run_reboot(const struct cfa_call *call)
{
	boot(call->module);
	return cfa_done(NULL);
}

struct cfa_outcome cfa_run_information(const struct cfa_call *call)
{
	struct cfa_module *module = call->module;
	const struct screen_setup *setup = &module->screen->setup;
	const char *rom = setup->set->options[CFA_OPTION_ROM].choices[module->rom];
	char model[2 * CFA_MAX_COLUMNS];

	cfa_clear(&module->display);
	cfa_marquee_stop(&module->display.marquee);
	snprintf(model, sizeof(model), "%s ROM %s", setup->set->name, rom);
	write_centred(module, 0, "glcdd " GLCDD_VERSION);
	write_centred(module, 1, model);
	if (module->rows > 2) {
		write_centred(module, 2, "commands v2.0");
		write_centred(module, 3, call->client->name);
	}
	return cfa_done(NULL);
}
