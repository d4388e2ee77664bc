/* The routes that belong to one tab of the web page. */
#ifndef GLCDD_DAEMON_API_HTTP_TAB_ROUTES_H
#define GLCDD_DAEMON_API_HTTP_TAB_ROUTES_H

#include "daemon/api/http/call.h"

void route_get_events(struct call *call);
void route_post_send(struct call *call);
void route_post_key(struct call *call);

#endif
