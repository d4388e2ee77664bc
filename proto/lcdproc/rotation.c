#include "proto/lcdproc/rotation.h"

#include "proto/lcdproc/session.h"

/* The timeout of an alert runs only while somebody can see it. */
static bool can_expire(const struct lcd_server *server)
{
	return server->listened->expires_ms != TICK_NEVER &&
	       !(server->unseen && lcd_is_urgent(server->listened));
}

void lcd_rotation_advance(struct lcd_server *server, int64_t now_ms)
{
	struct lcd_screen *screen = server->listened;
	int64_t passed_ms = now_ms - server->now_ms;

	if (screen) {
		if (!can_expire(server) && screen->expires_ms != TICK_NEVER)
			screen->expires_ms += passed_ms;
		screen->shown_ms += passed_ms;
		server->turn_ms += passed_ms;
	}
	server->unseen = server->screen->unseen;
	server->now_ms = now_ms;
}

struct lcd_server *lcd_woken(struct screen *screen)
{
	struct lcd_server *server = screen->state;

	lcd_rotation_advance(server, screen_now_ms(screen));
	server->must_lay_out = true;
	return server;
}

/* Among the screens of the highest priority, finds the next after or before `serial`. */
static struct lcd_screen *nearest(const struct lcd_server *server, uint64_t serial, bool forwards)
{
	struct lcd_screen *best = NULL, *screen;
	uint64_t best_distance = 0;
	const struct client *client;

	LIST_FOREACH (client, &server->screen->clients, link) {
		const struct lcd_session *session = client->parser;

		TAILQ_FOREACH (screen, &session->screens, link) {
			/* Unsigned numbers wrap, so the screen at `serial` itself comes last. */
			uint64_t distance =
				(forwards ? screen->serial - serial : serial - screen->serial) - 1;

			if (!best || screen->priority > best->priority ||
			    (screen->priority == best->priority && distance < best_distance)) {
				best = screen;
				best_distance = distance;
			}
		}
	}
	return best && best->priority != LCD_HIDDEN ? best : NULL;
}

static void give_turn(struct lcd_server *server, struct lcd_screen *screen)
{
	if (screen != server->current)
		server->turn_ms = 0;
	server->current = screen;
}

void lcd_rotation_turn(struct lcd_server *server, bool forwards)
{
	if (server->current)
		give_turn(server, nearest(server, server->current->serial, forwards));
}

static void choose(struct lcd_server *server)
{
	struct lcd_screen *first = nearest(server, 0, true);

	if (!first || !server->current || server->current->priority < first->priority)
		give_turn(server, first);
	server->has_rival = first && nearest(server, first->serial, true) != first;
	server->must_choose = false;
}

static bool rotates(const struct lcd_server *server)
{
	return server->listened && server->has_rival && !server->menus.hold.value &&
	       !lcd_is_urgent(server->current);
}

static void tell(struct lcd_server *server, struct lcd_screen *showing)
{
	if (showing == server->listened)
		return;
	if (server->listened)
		lcd_send(server->listened->owner, "ignore %s", server->listened->id);
	if (showing)
		lcd_send(showing->owner, "listen %s", showing->id);
	server->listened = showing;
	server->must_lay_out = true;
}

void lcd_rotation_settle(struct lcd_server *server)
{
	if (server->must_choose)
		choose(server);
	if (rotates(server) && server->turn_ms >= server->current->duration_ms)
		lcd_rotation_turn(server, true);
	tell(server, server->menus.active ? NULL : server->current);
}

int64_t lcd_rotation_due_ms(const struct lcd_server *server)
{
	const struct lcd_screen *screen = server->listened;
	int64_t due_ms = TICK_NEVER;

	if (screen && can_expire(server))
		due_ms = server->now_ms + later(screen->expires_ms - screen->shown_ms, 1);
	if (screen && rotates(server))
		due_ms = earlier(due_ms, server->now_ms + screen->duration_ms - server->turn_ms);
	return due_ms;
}

void lcd_rotation_forget(struct lcd_server *server, const struct lcd_screen *screen)
{
	if (server->listened == screen)
		tell(server, NULL);
	if (server->current == screen)
		give_turn(server, nearest(server, screen->serial, true));
	server->must_choose = true;
}
