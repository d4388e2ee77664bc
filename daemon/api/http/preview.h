/*
 * POST /screens/NAME/preview: the body is a layout, which replaces the screen's picture unless it
 * has a mistake. The answer is a list of notes on its lines; see docs/dev/web-protocol.md.
 */
#ifndef GLCDD_DAEMON_API_HTTP_PREVIEW_H
#define GLCDD_DAEMON_API_HTTP_PREVIEW_H

#include "daemon/api/http/call.h"

void route_post_preview(struct call *call);

#endif
