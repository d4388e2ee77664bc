/* Who may make a request: the token, and the checks against other sites. */
#ifndef GLCDD_DAEMON_API_HTTP_ACCESS_H
#define GLCDD_DAEMON_API_HTTP_ACCESS_H

#include "common/os/secret.h"
#include "daemon/api/http/client.h"

/* `path` may be "", and there is no token then. */
bool access_read_token(struct secret *token, const char *path, struct failure *failure);

/* Each of these refuses the request if it returns false. Check the token first. */
bool access_check_token(const struct secret *token, struct http_client *client);
/* Another site may link to the web page, and do nothing else. */
bool access_check_site(const struct secret *token, struct http_client *client);

#endif
