#include "proto/lcdproc/light.h"

#include "proto/lcdproc/words.h"

bool lcd_light_set(struct lcd_light *light, const char *word)
{
	static const char *const words[] = {
		"off", "on", "open", "toggle", "blink", "flash", NULL
	};
	enum { TOGGLE = LCD_OPEN + 1, BLINK, FLASH };
	int choice = lcd_choice(word, words);

	if (choice == BLINK || choice == FLASH)
		light->effect = choice == BLINK ? LCD_BLINK : LCD_FLASH;
	else if (choice == TOGGLE)
		*light = (struct lcd_light){ .level = light->level == LCD_OFF ? LCD_ON : LCD_OFF };
	else if (choice >= 0)
		*light = (struct lcd_light){ .level = choice };
	return choice >= 0;
}

static bool is_open(struct lcd_light light)
{
	return light.level == LCD_OPEN && light.effect == LCD_STEADY;
}

void lcd_light_update(struct lcd_server *server, struct lcd_clock *clock)
{
	const struct lcd_screen *showing = server->listened;
	struct lcd_light light = { .level = server->menus.backlight.value };

	if (showing && is_open(light))
		light = is_open(showing->owner->light) ? showing->light : showing->owner->light;
	/* An alert may blink, but is never left dark. */
	if (lcd_is_urgent(showing) && light.level == LCD_OFF)
		light.level = LCD_ON;

	bool as_set =
		light.effect == LCD_STEADY ||
		(light.effect == LCD_BLINK ? lcd_blink(clock, 14, 2) : lcd_blink(clock, 7, 1));

	server->light = is_open(light)			     ? LIGHT_AS_SET
			: (light.level != LCD_OFF) == as_set ? LIGHT_ON
							     : LIGHT_OFF;
}
