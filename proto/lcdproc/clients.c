#include "proto/lcdproc/clients.h"

#include "proto/lcdproc/commands.h"
#include "proto/lcdproc/handlers.h"
#include "proto/lcdproc/menu.h"
#include "proto/lcdproc/pace.h"
#include "proto/lcdproc/rotation.h"

#include <string.h>

void lcd_client_connect(struct client *client)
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
	struct lcd_server *server = lcd_woken(client->screen);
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
	lcd_client_connect(client);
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
	if (session->line_length)
		lcd_pace_count_line(session);
	session->line_length = 0;
	session->line_too_long = false;
	if (stays)
		lcd_rotation_settle(client->screen->state);
	else
		end_session(client);
	return stays;
}

size_t lcd_client_feed(struct client *client, const uint8_t *bytes, size_t length,
		       int64_t deadline_us)
{
	const uint8_t *next = bytes, *end = bytes + length;

	lcd_woken(client->screen);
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
		if (next == end)
			lcd_pace_rest(client->parser);
		if (screen_is_past(client->screen, deadline_us))
			break;
	}
	return next - bytes;
}

void lcd_client_disconnect(struct client *client)
{
	lcd_woken(client->screen);
	end_line(client);
	end_session(client);
}

/* Closing a pty ends the session. A FIFO, which cannot reply, keeps it for the next writer. */
void lcd_client_pause(struct client *client)
{
	lcd_woken(client->screen);
	end_line(client);
	if (client->reply)
		end_session(client);
}

static bool greet_alike(const struct lcd_grid *one, const struct lcd_grid *other)
{
	return one->columns == other->columns && one->rows == other->rows &&
	       one->steps_across == other->steps_across && one->steps_up == other->steps_up;
}

void lcd_client_move(struct client *client, struct screen *from)
{
	struct lcd_session *session = client->parser;
	struct lcd_server *old = lcd_woken(from), *new = lcd_woken(client->screen);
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
	/* Only a greeting tells the size, so the client must connect again to learn it. */
	if (session->greeted && !greet_alike(&old->grid, &new->grid))
		client_hang_up(client);
}
