/* Cuts each client's stream into lines, and sees clients come and go. */
#include "proto/lcdproc/lcdproc.h"

#include "proto/lcdproc/cells.h"
#include "proto/lcdproc/commands.h"
#include "proto/lcdproc/handlers.h"
#include "proto/lcdproc/keys.h"
#include "proto/lcdproc/menu.h"
#include "proto/lcdproc/rotation.h"
#include "proto/lcdproc/showing.h"
#include "proto/show.h"

#include <string.h>

/* Gets the server ready for a change: brings its time up to date, and asks for a new layout. */
static struct lcd_server *woken(struct screen *screen)
{
	struct lcd_server *server = screen->state;

	lcd_rotation_advance(server, screen_now_ms(screen));
	server->must_lay_out = true;
	return server;
}

static void start_session(struct client *client)
{
	struct lcd_session *session = client->parser;

	memset(session, 0, offsetof(struct lcd_session, line));
	session->client = client;
	session->light.level = LCD_OPEN;
	session->menu =
		(struct lcd_item){ .owner = session, .id = "_client_menu_", .type = LCD_MENU };
	TAILQ_INIT(&session->menu.items);
	TAILQ_INIT(&session->screens);
}

static void count_out(struct lcd_server *server, const struct lcd_session *session)
{
	server->greeted -= session->greeted;
	if (server->greeted)
		return;
	/* Without clients the menu does not open, so nobody could undo these two options. */
	lcd_menu_go_to(server, NULL);
	server->menus.hold.value = false;
	server->menus.backlight.value = LCD_OPEN;
}

/* The client leaves nothing behind, hears nothing more, and may say hello again. */
static void end_session(struct client *client)
{
	struct lcd_session *session = client->parser;
	struct lcd_server *server = woken(client->screen);
	struct client mute = { .screen = client->screen };
	struct lcd_screen *screen;

	session->client = &mute;
	/* Hide its screens first, or each would get a turn as the one before it is removed. */
	TAILQ_FOREACH (screen, &session->screens, link)
		screen->priority = LCD_HIDDEN;
	lcd_claims_remove(session, NULL);
	while (!TAILQ_EMPTY(&session->screens))
		lcd_screen_remove(TAILQ_FIRST(&session->screens));
	lcd_items_remove(session);
	lcd_text_release(session, &session->menu.text);
	count_out(server, session);
	start_session(client);
	lcd_rotation_settle(server);
}

static void add_to_line(struct lcd_session *session, const uint8_t *bytes, size_t length)
{
	session->line_too_long |= length > LCD_MAX_LINE - session->line_length;
	if (!session->line_too_long) {
		memcpy(session->line + session->line_length, bytes, length);
		session->line_length += length;
	}
}

/* False after `bye`. */
static bool end_line(struct client *client)
{
	struct lcd_session *session = client->parser;
	bool stays = true;

	session->line[session->line_length] = 0;
	if (session->line_too_long)
		lcd_fail(session, "a line has at most %d bytes", LCD_MAX_LINE);
	else if (session->line_length)
		stays = lcd_run_line(session);
	session->line_length = 0;
	session->line_too_long = false;
	if (stays)
		lcd_rotation_settle(client->screen->state);
	else
		end_session(client);
	return stays;
}

static size_t feed_some(struct client *client, const uint8_t *bytes, size_t length,
			int64_t deadline_us)
{
	const uint8_t *next = bytes, *end = bytes + length;

	woken(client->screen);
	while (next < end) {
		const uint8_t *start = next;

		while (next < end && *next != '\n' && *next != '\r' && *next != '\0')
			next++;
		add_to_line(client->parser, start, next - start);
		if (next == end)
			break;
		next++;
		if (!end_line(client) && client_hang_up(client))
			return length;
		if (screen_is_past(client->screen, deadline_us))
			break;
	}
	return next - bytes;
}

static void end_client(struct client *client)
{
	woken(client->screen);
	end_line(client);
	end_session(client);
}

/* Closing a pty ends the session. A FIFO, which cannot reply, keeps it for the next writer. */
static void end_writer(struct client *client)
{
	woken(client->screen);
	end_line(client);
	if (client->reply)
		end_session(client);
}

static void move_client(struct client *client, struct screen *from)
{
	struct lcd_session *session = client->parser;
	struct lcd_server *old = woken(from), *new = woken(client->screen);
	struct lcd_item *entry = old->menus.entry;
	struct lcd_screen *screen;

	TAILQ_FOREACH (screen, &session->screens, link) {
		lcd_rotation_forget(old, screen);
		screen->serial = ++new->last_serial;
	}
	if (session->item_count) {
		lcd_menu_take_out(old, &session->menu);
		lcd_menu_insert(&new->menus.main, &session->menu);
	}
	if (entry->owner == session)
		new->menus.entry = entry;
	lcd_claims_move(session, old);
	old->bytes -= session->bytes;
	new->bytes += session->bytes;
	count_out(old, session);
	new->greeted += session->greeted;
	new->must_choose = true;
}

static void take_key(struct screen *screen, const struct key_event *event)
{
	struct lcd_server *server = woken(screen);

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
	const struct lcd_server *server = screen->state;

	return (struct screen_wishes){
		.urgency = server->current || server->menus.active ? SCREEN_ORDINARY : SCREEN_EMPTY,
		.light = server->light,
	};
}

static bool init(struct screen *screen)
{
	struct lcd_server *server = screen->state;

	server->screen = screen;
	server->held_due_ms = server->layout_due_ms = TICK_NEVER;
	TAILQ_INIT(&server->claims);
	lcd_menus_init(&server->menus);
	screen->host->drive_pins(screen, 0);
	return lcd_grid_init(&server->grid, screen);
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
	.options = {
		[LCD_OPTION_PROTOCOL] = { .name = "protocol", .kind = OPTION_CHOICE,
					  .choices = protocols },
		[LCD_OPTION_HEARTBEAT] = { .name = "heartbeat", .kind = OPTION_SWITCH },
		[LCD_OPTION_DURATION] = { .name = "duration", .kind = OPTION_NUMBER,
					  .min = 1, .max = 3600, .fallback = 4 },
	},
	.show = &show,
	.drives_pins = true,
	.state_size = sizeof(struct lcd_server),
	.parser_size = sizeof(struct lcd_session),
	.init = init,
	.feed_some = feed_some,
	.finish = finish,
	.connect = start_session,
	.disconnect = end_client,
	.move = move_client,
	.pause = end_writer,
	.key = take_key,
	.tick = tick,
	.render = render,
	.wishes = wishes,
};
