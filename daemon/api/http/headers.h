/* Reading the headers that keep strangers, and other sites in the user's browser, out. */
#ifndef GLCDD_DAEMON_API_HTTP_GUARD_H
#define GLCDD_DAEMON_API_HTTP_GUARD_H

#include <stdbool.h>

/*
 * Whether a Host header has a name that no stranger's DNS can point here: an IP address,
 * localhost, or `machine` (a host name), whole, up to its first dot, or that with ".local".
 * Any port will do, since a tunnel changes it.
 */
bool guard_host_is_ours(const char *host, const char *machine);

/* Whether an Origin header names the site of that Host header. TLS would be a proxy's. */
bool guard_origin_is_host(const char *origin, const char *host, bool may_have_tls);

/* The token in an Authorization header, or NULL if its scheme is not Bearer. */
const char *guard_bearer_token(const char *authorization);

#endif
