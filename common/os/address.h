/* Where to listen, and whom to let in. Plain data, so that memcmp() compares two. */
#ifndef GLCDD_COMMON_OS_ADDRESS_H
#define GLCDD_COMMON_OS_ADDRESS_H

#include "common/failure.h"

#include <netinet/in.h>

#define ENDPOINT_MAX_ADDRESSES 8
#define ENDPOINT_ROOM 40 /* for addresses, once a wildcard is spelt out */
#define ENDPOINT_MAX_PREFIXES 64
#define ADDRESS_TEXT_SIZE (INET6_ADDRSTRLEN + sizeof("[]:65535"))

union address {
	struct sockaddr any;
	struct sockaddr_in v4;
	struct sockaddr_in6 v6;
};

/* IPv4 is held mapped into IPv6. */
struct prefix {
	struct in6_addr address;
	int length;
};

struct endpoint {
	int address_count, prefix_count;
	union address addresses[ENDPOINT_ROOM];
	bool optional[ENDPOINT_ROOM]; /* implied, so skipped on a host without IPv6 */
	struct prefix prefixes[ENDPOINT_MAX_PREFIXES];
};

/* ADDRESS:PORT, [ADDRESS]:PORT, *:PORT, localhost:PORT, or PORT alone for loopback. */
bool endpoint_add_address(struct endpoint *endpoint, const char *text, struct failure *failure);
/* An address, ADDRESS/LENGTH, localhost, or any. */
bool endpoint_add_prefix(struct endpoint *endpoint, const char *text, struct failure *failure);

/*
 * For when both lists are complete. Where `allow` lets no other machine in by IPv6, *:PORT stops
 * standing for [::]. A client that prefers IPv6 tries IPv4 only if its connection is refused, and
 * not if it is accepted and then closed.
 */
void endpoint_shun_ipv6(struct endpoint *endpoint);

bool endpoint_is_loopback(const struct endpoint *endpoint);
/* With no prefixes, only loopback peers are allowed. */
bool endpoint_allows(const struct endpoint *endpoint, const union address *client_address);
bool endpoints_share_address(const struct endpoint *a, const struct endpoint *b);

/* Whether listening on one would keep the other from being had. */
bool addresses_overlap(const union address *a, const union address *b);
bool address_equal(const union address *a, const union address *b);
bool address_is_loopback(const union address *address);
/* 0.0.0.0 or [::]. */
bool address_is_wildcard(const union address *address);
int address_port(const union address *address);
socklen_t address_length(const union address *address);
const char *address_format(const union address *address, char text[ADDRESS_TEXT_SIZE]);

#endif
