/* One byte stream into a screen. It holds all parsing state, so streams never mix. */
#ifndef GLCDD_PROTO_CLIENT_H
#define GLCDD_PROTO_CLIENT_H

#include "proto/screen.h"

struct client_item;

struct client {
	/* The owner sets these before client_init(). */
	const char *name; /* for traces and the log */
	/* NULL where the input cannot reply. Never blocks, and never finishes a client. */
	void (*reply)(struct client *client, const uint8_t *bytes, size_t length);
	/* Optional: hears why each skipped command was skipped. It never finishes a client. */
	void (*skipped)(struct client *client, const char *why);
	/* Optional: hears the warnings, which otherwise go to the log. */
	void (*warned)(struct client *client, const char *text);
	/* Optional, for an editor: where a line has put something, and a value that it names. */
	void (*placed)(struct client *client, const struct client_item *item);
	void (*named)(struct client *client, const char *name);
	/* Optional: ends the connection once its replies are out. False if it cannot. */
	bool (*hang_up)(struct client *client);
	int port;		  /* an index into the set's ports, or 0 */
	bool newline_is_crlf;	  /* a LF that is no argument also returns the carriage */
	bool may_define_formulas; /* a formula is code, which not every input may bring */
	bool previews;	 /* it sends a layout to be looked at, so only its picture takes effect */
	bool only_looks; /* with `previews`: not even its picture does. It is read at the end. */

	struct screen *screen;
	void *parser;
	bool wrote;		 /* see feed_some() */
	int64_t rest_until_us;	 /* the command set asks to be fed nothing before this time */
	LIST_ENTRY(client) link; /* in screen->clients */
};

/* False when memory runs out. */
bool client_init(struct client *client, struct screen *screen);
void client_finish(struct client *client);
/* Takes the client, with its parser, to another screen of the same command set. */
void client_move(struct client *client, struct screen *screen);
void client_feed(struct client *client, const uint8_t *bytes, size_t length);
/* The same for a short time. Returns how many bytes were taken; offer the rest again. */
size_t client_feed_some(struct client *client, const uint8_t *bytes, size_t length);
void client_pause(struct client *client);

/* For command sets. Replies to a client that cannot take them are dropped. */
void client_reply(struct client *client, const void *bytes, size_t length);

/* For command sets. After true, the client is fed nothing more, and is finished soon. */
static inline bool client_hang_up(struct client *client)
{
	return client->hang_up && client->hang_up(client);
}

/* A command as it was understood. Costs one test while nobody traces. */
#define client_trace(client, ...)                                                                  \
	((client)->screen->tracing ? client_trace_now(client, __VA_ARGS__) : (void)0)
void client_trace_now(struct client *client, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

/* Whether anybody will read why a command was skipped: some reasons are costly to word. */
static inline bool client_wants_reasons(const struct client *client)
{
	return client->screen->tracing || client->skipped;
}

/* Counts a skipped command, and traces why. */
void client_ignore(struct client *client, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

/* As client_ignore(), and tells the sender in a line of text, or the log if it cannot reply. */
void client_error(struct client *client, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

/* A command was carried out, but is probably not what was meant. */
void client_warn(struct client *client, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

#endif
