/* Who may make a request: the token, and the checks against other sites. */
#ifndef GLCDD_DAEMON_API_HTTP_GATE_H
#define GLCDD_DAEMON_API_HTTP_GATE_H

#include "common/os/secret.h"
#include "daemon/api/http/client.h"

/* `path` may be "", and there is no token then. */
bool gate_read_token(struct secret *token, const char *path, struct failure *failure);

/* Both are false once they have refused the request. The token is checked first. */
bool gate_check_token(const struct secret *token, struct http_client *client);
/* Another site may link to the web page, and do nothing else. */
bool gate_check_site(const struct secret *token, struct http_client *client);

#endif
