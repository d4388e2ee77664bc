#include "proto/lcdproc/lcdproc.h"

#include "common/failure.h"
#include "proto/lcdproc/cells.h"
#include "proto/lcdproc/clients.h"
#include "proto/lcdproc/handlers.h"
#include "proto/lcdproc/keys.h"
#include "proto/lcdproc/menu.h"
#include "proto/lcdproc/rotation.h"
#include "proto/lcdproc/showing.h"
#include "proto/show.h"

static void take_key(struct screen *screen, const struct key_event *event)
{
	struct lcd_server *server = lcd_woken(screen);

	lcd_keys_take(server, event);
	lcd_rotation_settle(server);
	/* The user must see the menu, whichever of the daemon's screens was written to last. */
	if (server->menus.active)
		screen->host->written(screen);
}

static int64_t tick(struct screen *screen, int64_t now_ms)
{
	struct lcd_server *server = screen->state;

	lcd_rotation_advance(server, now_ms);
	if (now_ms >= server->held_due_ms) {
		lcd_keys_held(server);
		server->must_lay_out = true;
	}
	if (server->listened && server->listened->shown_ms >= server->listened->expires_ms)
		lcd_screen_remove(server->listened);
	lcd_rotation_settle(server);
	if (server->must_lay_out || now_ms >= server->layout_due_ms)
		lcd_showing_update(server);
	return earlier(earlier(server->layout_due_ms, server->held_due_ms),
		       lcd_rotation_due_ms(server));
}

static bool render(struct screen *screen, int64_t deadline_us)
{
	return lcd_grid_render(&((struct lcd_server *)screen->state)->grid, screen, deadline_us);
}

static struct screen_wishes wishes(const struct screen *screen)
{
	return lcd_showing_wishes(screen->state);
}

static void tell_grid(const struct screen *screen, int *columns, int *rows)
{
	const struct lcd_server *server = screen->state;

	*columns = server->grid.columns;
	*rows = server->grid.rows;
}

static bool check_grid(const struct screen_setup *setup, struct failure *failure)
{
	int grid = setup->options[LCD_OPTION_GRID];
	int columns = setup->width / BUILTIN_CELL_WIDTH, rows = setup->height / BUILTIN_CELL_HEIGHT;

	return (OPTION_WIDTH(grid) <= columns && OPTION_HEIGHT(grid) <= rows) ||
	       failed(failure, "at most %dx%d characters fit in the screen's %dx%d pixels", columns,
		      rows, setup->width, setup->height);
}

static bool init(struct screen *screen)
{
	struct lcd_server *server = screen->state;
	int grid = screen->setup.options[LCD_OPTION_GRID];

	server->screen = screen;
	server->held_due_ms = server->layout_due_ms = TICK_NEVER;
	TAILQ_INIT(&server->claims);
	lcd_menus_init(&server->menus);
	screen->host->drive_pins(screen, 0);
	return lcd_grid_init(&server->grid, screen, OPTION_WIDTH(grid), OPTION_HEIGHT(grid));
}

static void finish(struct screen *screen)
{
	lcd_grid_finish(&((struct lcd_server *)screen->state)->grid);
}

/* Plain text cannot be shown, since a client's screens vanish when its connection ends. */
static enum text_result refuse_text(FILE *out, const struct screen_info *screen,
				    const struct plain_text *text)
{
	return TEXT_CANNOT_STAY;
}

static const struct show_type show = { .text = refuse_text };
static const char *const protocols[] = { "0.3", "0.4", NULL };

const struct command_set lcdproc_commands = {
	.name = "lcdproc",
	.min_width = BUILTIN_CELL_WIDTH,
	.min_height = BUILTIN_CELL_HEIGHT,
	.takes_fonts = true,
	.takes_charset = true,
	.options = {
		[LCD_OPTION_PROTOCOL] = { .name = "protocol", .kind = OPTION_CHOICE,
					  .choices = protocols },
		[LCD_OPTION_HEARTBEAT] = { .name = "heartbeat", .kind = OPTION_SWITCH },
		[LCD_OPTION_DURATION] = { .name = "duration", .kind = OPTION_NUMBER,
					  .min = 1, .max = 3600, .fallback = 4 },
		[LCD_OPTION_GRID] = { .name = "grid", .kind = OPTION_SIZE, .check = check_grid },
	},
	.show = &show,
	.drives_pins = true,
	.state_size = sizeof(struct lcd_server),
	.parser_size = sizeof(struct lcd_session),
	.init = init,
	.feed_some = lcd_client_feed,
	.finish = finish,
	.connect = lcd_client_connect,
	.disconnect = lcd_client_disconnect,
	.move = lcd_client_move,
	.pause = lcd_client_pause,
	.key = take_key,
	.tick = tick,
	.render = render,
	.grid = tell_grid,
	.wishes = wishes,
};
