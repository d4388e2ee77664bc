#include "proto/lcdproc/showing.h"

#include "proto/lcdproc/layout.h"
#include "proto/lcdproc/light.h"

#include <string.h>

static bool has_heartbeat(const struct lcd_server *server, const struct lcd_screen *screen)
{
	if (server->menus.heartbeat.value != LCD_OPEN)
		return server->menus.heartbeat.value == LCD_ON;
	if (screen->heartbeat != LCD_OPEN)
		return screen->heartbeat == LCD_ON;
	return lcd_option(server, LCD_OPTION_HEARTBEAT);
}

static void put_notice(struct lcd_pen pen, const char *notice)
{
	int x = pen.grid->columns - (int)strlen(notice);

	pen.flags = LCD_INVERSE;
	while (*notice)
		lcd_put(pen, x++, pen.grid->rows - 1, *notice++);
}

/* Motion is timed by how long the screen has shown, or in the menu from the last key press. */
void lcd_showing_update(struct lcd_server *server)
{
	const struct lcd_screen *showing = server->listened;
	struct lcd_grid *grid = &server->grid;
	int64_t age_ms = showing ? showing->shown_ms : server->now_ms - server->menus.used_ms;
	struct lcd_clock clock = lcd_clock_at(age_ms);

	lcd_grid_clear(grid, server->menus.active != NULL);

	struct lcd_pen pen = { grid, &clock, .clip = { 0, 0, grid->columns, grid->rows_laid_out } };

	if (showing)
		lcd_lay_out_screen(pen, showing, has_heartbeat(server, showing));
	else if (server->menus.active)
		lcd_lay_out_menu(pen, server);
	lcd_light_update(server, &clock);

	int64_t next_ms = lcd_clock_next_ms(&clock);

	server->layout_due_ms = next_ms == TICK_NEVER ? next_ms : server->now_ms + next_ms - age_ms;
	if (showing && server->now_ms < server->notice_ends_ms) {
		put_notice(pen, server->notice);
		server->layout_due_ms = earlier(server->layout_due_ms, server->notice_ends_ms);
	}
	server->must_lay_out = false;
}

static enum screen_urgency urgency_of(const struct lcd_server *server)
{
	const struct lcd_screen *current = server->current;
	bool has_menus = TAILQ_NEXT(&server->menus.options, link) != NULL;

	if (lcd_is_urgent(current))
		return SCREEN_URGENT;
	if (server->menus.active || (current && current->priority > LCD_BACKGROUND))
		return SCREEN_ORDINARY;
	/* A client may have only a menu, which could not be opened on a page that is passed over.
	 */
	return current || has_menus ? SCREEN_BACKGROUND : SCREEN_EMPTY;
}

struct screen_wishes lcd_showing_wishes(const struct lcd_server *server)
{
	return (struct screen_wishes){ .urgency = urgency_of(server),
				       .light = server->light,
				       .in_use = server->menus.active != NULL };
}
