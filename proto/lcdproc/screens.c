/* The commands for a client's screens. */
#include "proto/lcdproc/handlers.h"
#include "proto/lcdproc/light.h"
#include "proto/lcdproc/rotation.h"

#include <limits.h>
#include <string.h>

/* A priority may be a number, and the lower is then the more urgent. */
#define LAST_FOREGROUND 64
#define FIRST_BACKGROUND 192

enum option {
	NAME,
	WID,
	HGT,
	PRIORITY,
	DURATION,
	TIMEOUT,
	HEARTBEAT,
	BACKLIGHT,
	CURSOR,
	CURSOR_X,
	CURSOR_Y,
};

static const char *const option_names[] = { "name",	"wid",	    "hgt",	 "priority",
					    "duration", "timeout",  "heartbeat", "backlight",
					    "cursor",	"cursor_x", "cursor_y",	 NULL };

void lcd_screen_add(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_server *server = lcd_server_of(session);
	struct lcd_screen *screen = NULL;

	if (lcd_find_screen(session, words[0]))
		lcd_fail(session, "this client has a screen \"%.40s\" already", words[0]);
	else if (session->screen_count == LCD_MAX_SCREENS)
		lcd_fail(session, "a client has at most %d screens", LCD_MAX_SCREENS);
	else
		screen = lcd_allocate_named(session, offsetof(struct lcd_screen, id), words[0]);
	if (!screen)
		return;
	screen->owner = session;
	screen->serial = ++server->last_serial;
	screen->priority = LCD_INFO;
	screen->duration_ms = lcd_option(server, LCD_OPTION_DURATION) * INT64_C(1000);
	screen->expires_ms = TICK_NEVER;
	screen->heartbeat = screen->light.level = LCD_OPEN;
	screen->cursor_x = screen->cursor_y = 1;
	TAILQ_INIT(&screen->widgets);
	TAILQ_INSERT_TAIL(&session->screens, screen, link);
	session->screen_count++;
	server->must_choose = true;
	lcd_succeed(session);
}

void lcd_screen_remove(struct lcd_screen *screen)
{
	struct lcd_session *session = screen->owner;

	TAILQ_REMOVE(&session->screens, screen, link);
	session->screen_count--;
	lcd_rotation_forget(lcd_server_of(session), screen);
	lcd_claims_remove(session, screen);
	lcd_widgets_remove(screen, &screen->widgets);
	lcd_release(session, screen);
}

void lcd_screen_del(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_screen *screen = lcd_need_screen(session, words[0]);

	if (screen) {
		lcd_succeed(session);
		lcd_screen_remove(screen);
	}
}

static bool set_priority(struct lcd_screen *screen, const char *value)
{
	static const char *const names[] = { "hidden", "background", "info", "foreground",
					     "alert",  "input",	     NULL };
	int number = lcd_leading_number(value, INT_MAX);
	int priority = number <= 0		   ? lcd_choice(value, names)
		       : number <= LAST_FOREGROUND ? LCD_FOREGROUND
		       : number < FIRST_BACKGROUND ? LCD_INFO
						   : LCD_BACKGROUND;

	if (priority < 0) {
		lcd_fail(screen->owner, "a priority is hidden, background, info, foreground, "
					"alert, input or a number from 1");
		return false;
	}
	lcd_server_of(screen->owner)->must_choose |= priority != (int)screen->priority;
	screen->priority = priority;
	return true;
}

static bool set_cursor_place(struct lcd_screen *screen, enum option option, int place)
{
	const struct lcd_grid *grid = &lcd_server_of(screen->owner)->grid;
	int width = screen->width ? screen->width : grid->columns;
	int height = screen->height ? screen->height : grid->rows;
	int last = option == CURSOR_X ? width : height;

	if (place < 1 || place > last) {
		lcd_fail(screen->owner, "%s is from 1 to %d", option_names[option], last);
		return false;
	}
	*(option == CURSOR_X ? &screen->cursor_x : &screen->cursor_y) = place;
	return true;
}

/* Sets an option for which LCDd answers `success` to any value. False for an unusable value. */
static bool set_if_understood(struct lcd_screen *screen, enum option option, const char *value)
{
	static const char *const heartbeats[] = { "off", "on", "open", NULL };
	static const char *const cursors[] = { "off", "on", "block", "under", NULL };
	int number = lcd_leading_number(value, INT_MAX);
	int choice = lcd_choice(value, option == CURSOR ? cursors : heartbeats);

	if (option == HEARTBEAT && choice >= 0)
		screen->heartbeat = choice;
	else if (option == CURSOR && choice >= 0)
		screen->cursor = choice;
	else if (option == WID && number > 0)
		screen->width = min_int(number, LCD_FAR);
	else if (option == HGT && number > 0)
		screen->height = min_int(number, LCD_FAR);
	else if (option == DURATION && number > 0)
		screen->duration_ms = (int64_t)number * LCD_EIGHTH_MS;
	else if (option == TIMEOUT && number > 0)
		screen->expires_ms = screen->shown_ms + (int64_t)number * LCD_EIGHTH_MS;
	else
		return option == NAME; /* a name is accepted, but shown nowhere */
	return true;
}

/* Returns whether to answer `success`. */
static bool set_option(struct lcd_screen *screen, enum option option, const char *value)
{
	if (option == PRIORITY)
		return set_priority(screen, value);
	if (option == CURSOR_X || option == CURSOR_Y)
		return set_cursor_place(screen, option, lcd_leading_number(value, INT_MAX));
	if (option == BACKLIGHT && !lcd_light_set(&screen->light, value))
		lcd_fail(screen->owner, "the backlight is on, off, toggle, open, blink or flash");
	else if (option != BACKLIGHT && !set_if_understood(screen, option, value))
		client_ignore(screen->owner->client, "%s cannot be \"%.40s\"", option_names[option],
			      value);
	return true;
}

void lcd_screen_set(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_screen *screen = lcd_need_screen(session, words[0]);
	uint8_t before[sizeof(*screen)];

	if (!screen)
		return;
	memcpy(before, screen, sizeof(before));
	for (int i = 1; i < count; i++) {
		int option = lcd_choice(lcd_without_dash(words[i]), option_names);

		if (option < 0)
			lcd_fail(session, "a screen has no option \"%.40s\"", words[i]);
		else if (i + 1 == count)
			lcd_fail(session, "%s needs a value", words[i]);
		else if (set_option(screen, option, words[++i]))
			lcd_succeed(session);
	}
	session->has_changed |= memcmp(before, (const void *)screen, sizeof(before)) != 0;
}
