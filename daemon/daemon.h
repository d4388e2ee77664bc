/* The whole daemon: it owns the parts, and hands each what it needs. No part includes this. */
#ifndef GLCDD_DAEMON_DAEMON_H
#define GLCDD_DAEMON_DAEMON_H

#include "daemon/api/control/control.h"
#include "daemon/api/http/http.h"

struct daemon {
	struct event_base *base;
	struct config config;
	struct notifier changes;

	/* Each part uses only those above it, or is given a callback. */
	struct peripherals peripherals;
	struct panel_runner runner;
	struct flusher flusher;
	struct screens screens;
	struct connections connections;
	struct inputs inputs;
	struct sync sync;
	struct actions actions;
	struct control control;
	struct http http;
};

/* daemon_finish() is due whatever the result. */
bool daemon_init(struct daemon *daemon, struct failure *failure);
/* Takes in what was sent, saves, and leaves the panel as configured. */
void daemon_finish(struct daemon *daemon);

/* Tries the screens and their files, and touches nothing else. */
bool daemon_check(struct daemon *daemon, const struct config *config, struct failure *failure);

/* Both take over `config`, whatever the result. A start that fails has logged why. */
bool daemon_start(struct daemon *daemon, struct config *config);
/* Changes only what differs. After a failure nothing has changed. */
bool daemon_reload(struct daemon *daemon, struct config *config, struct failure *failure);

#endif
