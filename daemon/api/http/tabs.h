/*
 * The browser tabs that have the web page open. Each gets a stream of events. When that closes, the
 * tab's keys are released and its connection to a screen ends. In routes and messages, which users
 * see, a tab is called a page.
 */
#ifndef GLCDD_DAEMON_API_HTTP_TABS_H
#define GLCDD_DAEMON_API_HTTP_TABS_H

#include "daemon/api/http/client.h"
#include "daemon/api/sender.h"

struct tab {
	struct tabs *tabs;
	char id[24];
	struct http_client *client;
	struct answer_listener listener;
	struct evbuffer *events; /* not yet given to the client */
	struct sender sender;
	struct key_holder key_holder;
	bool needs_update, needs_glass, losing_replies;
	LIST_ENTRY(tab) link;
};

struct tabs {
	struct actions *actions;
	LIST_HEAD(, tab) list;
	int count;
	struct subscriber changed; /* only while there is a tab */
	struct event *timer;
	int64_t last_round;
	struct frame glass; /* as of the last round */

	/* An update only says that the values have changed, since they can be 512 KiB. */
	uint64_t values_version, values_generation;
	int64_t next_expiry_ms;
	struct event *expiry_timer;
};

/* Starts zeroed. tabs_finish() is due whatever the result, once every client has ended. */
bool tabs_init(struct tabs *tabs, struct actions *actions);
void tabs_finish(struct tabs *tabs);

/* Answers the client with a new tab's stream, or refuses it. */
void tabs_open(struct tabs *tabs, struct http_client *client);
struct tab *tabs_find(struct tabs *tabs, const char *id);
/* Every tab gets an update soon. */
void tabs_note_change(struct tabs *tabs);

#endif
