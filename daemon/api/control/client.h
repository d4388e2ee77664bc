/* A client of the control socket: one request, and its answer. */
#ifndef GLCDD_DAEMON_API_CONTROL_CLIENT_H
#define GLCDD_DAEMON_API_CONTROL_CLIENT_H

#include "daemon/api/actions.h"

#define CONTROL_MAX_REQUEST 512
#define CONTROL_MAX_BODY VALUE_MAX_INPUT

struct control_client;

/* The state of a request whose answer has no end. It belongs to the client. */
struct control_stream {
	void (*drained)(struct control_stream *stream); /* the client has read all so far */
	void (*close)(struct control_stream *stream);
};

/* What the clients share. */
struct control_clients {
	/* The owner sets these two. `requested` must answer, at once or later. */
	struct actions *actions;
	void (*requested)(struct control_client *client, char *line);

	LIST_HEAD(, control_client) list;
};

struct control_client {
	struct control_clients *all;
	struct actions *actions;
	struct bufferevent *stream;
	char *line; /* the request's; NULL until it has come */
	struct request request;
	bool (*action)(struct request *request);
	struct event *next_pass; /* for an action that has put its answer off */
	bool awaits_body, answered;
	struct control_stream *followed;
	struct subscriber next_change;
	struct sync_waiter waiter;
	struct tracer tracer;
	char traced_screen[NAME_SIZE];
	uint64_t lines_lost;
	LIST_ENTRY(control_client) link;
};

/* Takes over a non-blocking socket, and refuses it if there are too many. */
void control_client_open(struct control_clients *all, int fd);
void control_client_close(struct control_client *client);

struct evbuffer *control_client_output(struct control_client *client);
/* False while so much output is unread that a stream should add no more. */
bool control_client_keeps_up(struct control_client *client);
/* Runs an action on `request`, and answers. A body ends when the client shuts its sending side. */
void control_client_run(struct control_client *client, bool (*action)(struct request *request),
			bool has_body);
/* Closes the client once its output has been sent. */
void control_client_end(struct control_client *client);
/* Answers "ok", then `text`, and ends. */
void control_client_succeed(struct control_client *client, const char *text);
void control_client_refuse(struct control_client *client, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
/* Answers "ok", and turns the socket into a connection to a screen. The client is freed. */
void control_client_become_connection(struct control_client *client, const struct route *route,
				      bool is_strict, bool may_define_formulas);

#endif
