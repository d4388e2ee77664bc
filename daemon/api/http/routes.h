/* Which request goes where. docs/remote.md and docs/preview.md list the routes. */
#ifndef GLCDD_DAEMON_API_HTTP_ROUTES_H
#define GLCDD_DAEMON_API_HTTP_ROUTES_H

#include "daemon/api/http/call.h"

size_t routes_body_limit(const struct http_client *client);
/* The caller sets all of `call` but its name. */
void routes_serve(struct call *call);

#endif
