/* Reads the Host, Origin and Authorization headers, for access.c to decide on. */
#ifndef GLCDD_DAEMON_API_HTTP_HEADERS_H
#define GLCDD_DAEMON_API_HTTP_HEADERS_H

#include <stdbool.h>

/*
 * Whether a Host header has a name that no stranger's DNS can point here: an IP address,
 * localhost, or this machine's name. For "pi.lan" that is "pi.lan", "pi" or "pi.local".
 * Any port will do, since a tunnel changes it.
 */
bool header_host_is_ours(const char *host, const char *machine);

/* Whether an Origin header names the site of that Host header. Only a proxy has TLS. */
bool header_origin_is_host(const char *origin, const char *host, bool may_have_tls);

/* The token in an Authorization header, or NULL if its scheme is not Bearer. */
const char *header_bearer_token(const char *authorization);

#endif
