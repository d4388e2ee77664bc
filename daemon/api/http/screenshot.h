/* GET /screenshot.png, which waits until all that was sent is on the glass, as glcdctl does. */
#ifndef GLCDD_DAEMON_API_HTTP_SCREENSHOT_H
#define GLCDD_DAEMON_API_HTTP_SCREENSHOT_H

#include "daemon/api/http/call.h"

void route_get_screenshot(struct call *call);

#endif
