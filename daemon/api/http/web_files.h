/* The web page's own files, which the Makefile builds in from web_page/. */
#ifndef GLCDD_DAEMON_API_HTTP_WEB_FILES_H
#define GLCDD_DAEMON_API_HTTP_WEB_FILES_H

#include "daemon/api/http/call.h"

void route_get_web_page(struct call *call);
void route_get_web_file(struct call *call);

#endif
