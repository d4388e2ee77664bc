/* A client's descriptor: it is read in turns, fed to a screen, and sent the replies. */
#ifndef GLCDD_DAEMON_INPUT_CONNECTION_H
#define GLCDD_DAEMON_INPUT_CONNECTION_H

#include "daemon/input/binding.h"
#include "daemon/input/http_sniffer.h"
#include "daemon/input/replies.h"
#include "daemon/input/turns.h"

#define CONNECTION_READ_SIZE 4096
#define CONNECTION_NAME_SIZE (NAME_SIZE + ADDRESS_TEXT_SIZE + 8)

struct connection;

struct connection_type {
	enum { REPLIES_NONE, REPLIES_CLOSE_ON_OVERFLOW, REPLIES_DROP_ON_OVERFLOW } replies;
	/* The descriptor outlives the daemon, so what is unread is left there for the next one. */
	bool leaves_unread;
	/* A command set may end it, and the client then reads the end of the stream. */
	bool can_hang_up;
	bool may_define_formulas; /* see struct client */
	/* How much a client can have sent that its own machine still holds. */
	size_t bytes_in_flight;
	/*
	 * A read gave nothing: `error` is 0 at the end of the stream. It may close the connection.
	 */
	void (*ran_dry)(struct connection *connection, int error);

	/* The rest are optional. */
	/*
	 * Sees each read before the screen does. Returns NULL, or the answer that turns the client
	 * away.
	 */
	const char *(*inspect)(struct connection *connection, const uint8_t *bytes, size_t length);
	bool (*is_listening)(struct connection *connection); /* else replies are dropped */
	void (*bound)(struct connection *connection);	     /* to a screen, perhaps a new one */
	/* The owner must forget it. The descriptor is still open. */
	void (*closed)(struct connection *connection);
};

/* A ran_dry() for a socket: the connection ends with its stream, once its replies are out. */
void connection_end_with_stream(struct connection *connection, int error);

/* The totals of an input's connections. */
struct traffic {
	uint64_t bytes_in, replies_dropped;
};

/* What all connections share. */
struct connection_pool {
	struct event_base *base;
	struct screens *screens;
	TAILQ_HEAD(, connection) all;
	struct turns turns;
	size_t reply_bytes;
};

struct connection {
	struct binding binding;
	const struct connection_type *type;
	struct connection_pool *pool;
	char name[CONNECTION_NAME_SIZE];

	/* For whoever opened it to set, if it likes. */
	void *owner;
	struct traffic *traffic;
	union address client_address;
	struct http_sniffer sniffer;

	enum {
		CONNECTION_OPEN,
		CONNECTION_RETIRED,	/* closes at `last_byte`, or when it runs dry */
		CONNECTION_TURNED_AWAY, /* what it still sends is thrown away */
		CONNECTION_ENDED,	/* only replies are left */
	} state;
	int fd;
	struct event *ready;
	struct event *timer; /* ends a rest while it is open, and afterwards its lingering */
	struct turn turn;
	struct replies replies;
	bool overflowed, hanging_up, fed_since_pause;
	uint64_t bytes_in, last_byte;
	int64_t read_at, fed_at; /* when its last bytes came, and when they had been run */

	uint64_t bytes_when_dry;    /* bytes_in, when a read last gave nothing */
	int64_t expects_more_until; /* after a burst, of which more may be in flight */
	uint64_t caught_up_at;	    /* the bytes_in that a sync waits for, or 0 */

	size_t unread_start, unread_end;
	uint8_t unread[CONNECTION_READ_SIZE];
	TAILQ_ENTRY(connection) link;
};

/* Takes over `fd`, which is non-blocking, even when it fails for lack of memory. */
struct connection *connection_open(struct connection_pool *pool, int fd,
				   const struct connection_type *type, const struct route *route,
				   const char *name);
void connection_close(struct connection *connection);
/* Closed for its owner at once. It goes on taking turns until what had been sent is taken in. */
void connection_retire(struct connection *connection);
/* The same without turns, for when the descriptor must go now. It gives up at `deadline`. */
void connection_drain_and_close(struct connection *connection, int64_t deadline);

/* After its route or the screens have changed. It closes if its screen is gone. */
void connection_follow_route(struct connection *connection);

/* Has the descriptor read soon, whether or not it signalled. */
void connection_wake(struct connection *connection);
bool connection_has_unread(const struct connection *connection);
/* By the time that bytes_in is this high, all that has been sent by now has been taken in. */
uint64_t connection_end_of_sent(const struct connection *connection);
/* Tells the command set that the writers have gone, unless nothing came since it last did. */
void connection_pause(struct connection *connection);

#endif
