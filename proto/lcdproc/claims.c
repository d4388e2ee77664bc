/* The keys that clients ask for. Names match in any case, and are sent back as written. */
#include "proto/lcdproc/handlers.h"

#include <string.h>
#include <strings.h>

static struct lcd_claim *find(struct lcd_session *session, const struct lcd_screen *screen,
			      const char *name)
{
	struct lcd_claim *claim;

	TAILQ_FOREACH (claim, &lcd_server_of(session)->claims, link)
		if (claim->owner == session && claim->screen == screen &&
		    strcasecmp(claim->name, name) == 0)
			break;
	return claim;
}

static bool is_taken(struct lcd_session *session, const char *name, bool exclusive)
{
	const struct lcd_claim *claim;

	TAILQ_FOREACH (claim, &lcd_server_of(session)->claims, link) {
		if (!claim->screen && (exclusive || claim->exclusive) &&
		    strcasecmp(claim->name, name) == 0) {
			lcd_fail(session, "key \"%.40s\" is %s already", name,
				 claim->exclusive ? "held exclusively" : "shared");
			return true;
		}
	}
	return false;
}

static bool add(struct lcd_session *session, struct lcd_screen *screen, const char *name,
		bool exclusive)
{
	struct lcd_server *server = lcd_server_of(session);
	struct lcd_claim *claim = NULL;

	if (find(session, screen, name))
		return true;
	if (session->claim_count == LCD_MAX_KEYS || server->claim_count >= LCD_MAX_ALL_KEYS)
		lcd_fail(session, "a client has at most %d keys, and all together %d", LCD_MAX_KEYS,
			 LCD_MAX_ALL_KEYS);
	else
		claim = lcd_allocate_named(session, offsetof(struct lcd_claim, name), name);
	if (!claim)
		return false;
	claim->owner = session;
	claim->screen = screen;
	claim->exclusive = exclusive;
	TAILQ_INSERT_TAIL(&server->claims, claim, link);
	session->claim_count++;
	server->claim_count++;
	return true;
}

static void drop(struct lcd_claim *claim)
{
	struct lcd_server *server = lcd_server_of(claim->owner);

	TAILQ_REMOVE(&server->claims, claim, link);
	claim->owner->claim_count--;
	server->claim_count--;
	lcd_release(claim->owner, claim);
}

/* Protocol 0.4 answers for each key. 0.3 names each failure, and then always says `success`. */
void lcd_client_add_key(struct lcd_session *session, const char *const *words, int count)
{
	bool answers_each =
		lcd_option(lcd_server_of(session), LCD_OPTION_PROTOCOL) == LCD_PROTOCOL_0_4;
	bool exclusive = strcmp(words[0], "-exclusively") == 0, has_mode = *words[0] == '-';

	if (has_mode && !exclusive && strcmp(words[0], "-shared") != 0)
		lcd_fail(session, "keys are -shared or -exclusively, not \"%.40s\"", words[0]);
	for (int i = has_mode; i < count; i++)
		if (!is_taken(session, words[i], exclusive) &&
		    add(session, NULL, words[i], exclusive) && answers_each)
			lcd_succeed(session);
	if (!answers_each)
		lcd_succeed(session);
	else if (count == has_mode)
		lcd_fail(session, "client_add_key needs a key");
}

void lcd_client_del_key(struct lcd_session *session, const char *const *words, int count)
{
	for (int i = 0; i < count; i++) {
		struct lcd_claim *claim = find(session, NULL, words[i]);

		if (claim)
			drop(claim);
	}
	lcd_succeed(session);
}

void lcd_key_add(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_screen *screen = lcd_need_screen(session, words[0]);
	bool added = screen != NULL;

	for (int i = 1; added && i < count; i++)
		added = add(session, screen, words[i], false);
	if (added)
		lcd_succeed(session);
}

void lcd_key_del(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_screen *screen = lcd_need_screen(session, words[0]);

	for (int i = 1; screen && i < count; i++) {
		struct lcd_claim *claim = find(session, screen, words[i]);

		if (claim) {
			drop(claim);
			lcd_succeed(session);
		} else {
			lcd_fail(session, "screen \"%.40s\" has no key \"%.40s\"", words[0],
				 words[i]);
		}
	}
}

void lcd_claims_remove(struct lcd_session *session, const struct lcd_screen *screen)
{
	struct lcd_claim *claim = TAILQ_FIRST(&lcd_server_of(session)->claims), *next;

	for (; claim && session->claim_count; claim = next) {
		next = TAILQ_NEXT(claim, link);
		if (claim->owner == session && (!screen || claim->screen == screen))
			drop(claim);
	}
}

void lcd_claims_move(struct lcd_session *session, struct lcd_server *from)
{
	struct lcd_server *to = lcd_server_of(session);

	for (struct lcd_claim *claim = TAILQ_FIRST(&from->claims), *next; claim; claim = next) {
		next = TAILQ_NEXT(claim, link);
		if (claim->owner == session) {
			TAILQ_REMOVE(&from->claims, claim, link);
			TAILQ_INSERT_TAIL(&to->claims, claim, link);
		}
	}
	from->claim_count -= session->claim_count;
	to->claim_count += session->claim_count;
}

bool lcd_claims_send_key(struct lcd_server *server, const char *name)
{
	const struct lcd_screen *showing = server->listened;
	const struct lcd_claim *claim, *by_client = NULL;

	TAILQ_FOREACH (claim, &server->claims, link) {
		if (strcasecmp(claim->name, name) != 0)
			continue;
		if (claim->screen && claim->screen == showing) {
			lcd_send(claim->owner, "key %s %s", claim->name, showing->id);
			return true;
		}
		if (!claim->screen &&
		    (claim->exclusive || (showing && showing->owner == claim->owner)))
			by_client = claim;
	}
	if (by_client)
		lcd_send(by_client->owner, "key %s", by_client->name);
	return by_client != NULL;
}
