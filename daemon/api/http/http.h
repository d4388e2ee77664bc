/* [http]: starts, changes and stops the web server. See docs/remote.md and docs/preview.md. */
#ifndef GLCDD_DAEMON_API_HTTP_HTTP_H
#define GLCDD_DAEMON_API_HTTP_HTTP_H

#include "common/os/secret.h"
#include "daemon/api/http/delivery.h"
#include "daemon/api/http/server.h"
#include "daemon/api/http/tabs.h"
#include "daemon/os/listener.h"

/* Starts zeroed. */
struct http {
	struct actions *actions;
	struct listener listener;
	struct server server;
	struct tabs tabs;
	struct deliveries deliveries;
	struct secret token, prepared_token;
};

/* http_finish() is due whatever the result. */
bool http_init(struct http *http, struct actions *actions);
void http_finish(struct http *http);

/* For `glcdd --check`: whether the token can be read. */
bool http_check(const struct http_config *config, struct failure *failure);

/* The steps of a reload; see daemon/daemon.c. It ends clients that lose their access. */
bool http_prepare(struct http *http, const struct http_config *wanted, struct failure *failure);
void http_abort(struct http *http);
void http_commit(struct http *http);

#endif
