/* POST /screens/NAME: the body is commands, and the answer is the screen's replies. */
#ifndef GLCDD_DAEMON_API_HTTP_SCREEN_ROUTES_H
#define GLCDD_DAEMON_API_HTTP_SCREEN_ROUTES_H

#include "daemon/api/http/call.h"

void route_post_screen(struct call *call);

#endif
