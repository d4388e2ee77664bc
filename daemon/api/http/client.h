/* A client of the web server: one connection, which carries one request and its answer. */
#ifndef GLCDD_DAEMON_API_HTTP_CLIENT_H
#define GLCDD_DAEMON_API_HTTP_CLIENT_H

#include "common/os/address.h"
#include "daemon/api/actions.h"
#include "daemon/api/http/mhd.h"

#include <event2/buffer.h>
#include <event2/event.h>
#include <sys/queue.h>

#define HTTP_PATIENCE_S 10
#define HTTP_PLAIN_TEXT "text/plain; charset=utf-8"

/* For whoever postpones an answer, or writes a stream. */
struct answer_listener {
	void (*drained)(struct answer_listener *listener); /* the stream is ready for more */
	void (*overdue)(struct answer_listener *listener); /* it must answer now */
	void (*closed)(struct answer_listener *listener);  /* the client is about to be freed */
};

struct http_client {
	/* The request. */
	const char *method, *path;
	uint64_t ticket;      /* see struct request */
	bool is_head;	      /* `method` is then "GET", and libmicrohttpd leaves the body out */
	bool target_has_zero; /* a %00 has cut the path or a parameter short */
	struct evbuffer *body;
	size_t body_limit;
	size_t body_bytes_seen; /* also counts those that were over the limit */

	/* The body of the answer, and one header beyond the usual ones, if it needs one. */
	struct evbuffer *output;
	struct long_answer *rest;
	const char *header_name, *header_value;

	const char *name; /* the web server's, for the log */
	int fd;
	int kept_fd; /* a copy of `fd` for lobby_see_off(), or -1 */
	union address address;
	struct MHD_Connection *connection;
	struct event *server_run; /* a timer that runs libmicrohttpd */
	struct event *deadline, *hang_up;
	struct answer_listener *listener;
	int late_code; /* of a postponed answer, until the library asks for it */
	const char *late_type;
	bool streams, answered, suspended, aborted;
	bool may_have_left; /* while its answer was postponed, it closed at least its sending side
			     */
	LIST_ENTRY(http_client) link;
};

/* libmicrohttpd closes the descriptor. NULL when memory runs out. */
struct http_client *http_client_create(const char *name, int fd, const union address *address,
				       struct event *server_run);
void http_client_destroy(struct http_client *client);

/* NULL where the request has none. A parameter comes from the query. */
const char *http_client_header(const struct http_client *client, const char *name);
const char *http_client_parameter(const struct http_client *client, const char *name);

/* Three ways to answer. `type` is NULL where there is no body. */
void http_client_answer(struct http_client *client, int code, const char *type);
void http_client_refuse(struct http_client *client, int code, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
void http_client_start_stream(struct http_client *client, const char *type,
			      struct answer_listener *listener);

/*
 * Lets the caller answer or refuse later, from the loop, within `patience_s`. A header's value must
 * then last until the client is closed.
 */
void http_client_postpone(struct http_client *client, struct answer_listener *listener,
			  int patience_s);
/* Puts the request off until the event loop has gone round once. */
void http_client_yield(struct http_client *client);
/* For when libmicrohttpd asks about a postponed request: gives the answer, or waits for it. */
void http_client_revisit(struct http_client *client);

/* Empties `data` into the stream. A reader that then takes too long is cut off. */
void http_client_write(struct http_client *client, struct evbuffer *data);
size_t http_client_backlog(const struct http_client *client);
/* Closes the connection, though only after the caller has returned to the event loop. */
void http_client_abort(struct http_client *client);

#endif
