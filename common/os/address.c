#include "common/os/address.h"

#include <arpa/inet.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MAPPED_BITS 96

/* -1 unless `text` is all digits, and at most `max`. */
static int parse_digits(const char *text, int max)
{
	size_t digits = strspn(text, "0123456789");
	long value = digits && digits <= 5 && !text[digits] ? strtol(text, NULL, 10) : -1;

	return value <= max ? (int)value : -1;
}

static bool parse_host(const char *host, int port, union address *address)
{
	memset(address, 0, sizeof(*address));
	if (inet_pton(AF_INET, host, &address->v4.sin_addr) == 1) {
		address->v4.sin_family = AF_INET;
		address->v4.sin_port = htons(port);
		return true;
	}
	address->v6.sin6_family = AF_INET6;
	address->v6.sin6_port = htons(port);
	return inet_pton(AF_INET6, host, &address->v6.sin6_addr) == 1;
}

static struct in6_addr mapped(const union address *address)
{
	struct in6_addr result = { .s6_addr = { [10] = 0xff, [11] = 0xff } };

	if (address->any.sa_family == AF_INET6)
		return address->v6.sin6_addr;
	memcpy(&result.s6_addr[12], &address->v4.sin_addr, 4);
	return result;
}

bool address_is_loopback(const union address *address)
{
	struct in6_addr host = mapped(address);

	return IN6_IS_ADDR_LOOPBACK(&host) ||
	       (IN6_IS_ADDR_V4MAPPED(&host) && host.s6_addr[12] == 127);
}

/* False if there is no room. */
static bool add_address(struct endpoint *endpoint, const union address *address, bool optional)
{
	for (int i = 0; i < endpoint->address_count; i++)
		if (address_equal(address, &endpoint->addresses[i]))
			return true;
	if (endpoint->address_count == ENDPOINT_MAX_ADDRESSES)
		return false;
	endpoint->optional[endpoint->address_count] = optional;
	endpoint->addresses[endpoint->address_count++] = *address;
	return true;
}

static bool add_host(struct endpoint *endpoint, const char *host, int port, bool optional,
		     struct failure *failure)
{
	union address address;

	if (!parse_host(host, port, &address))
		return failed(failure, "\"%s\" is not an IP address; names are not looked up",
			      host);
	return add_address(endpoint, &address, optional) ||
	       failed(failure, "more than %d addresses", ENDPOINT_MAX_ADDRESSES);
}

bool endpoint_add_address(struct endpoint *endpoint, const char *text, struct failure *failure)
{
	const char *colon = strrchr(text, ':');
	int length = colon ? (int)(colon - text) : 0;
	int port = parse_digits(colon ? colon + 1 : text, UINT16_MAX);
	bool bracketed = length >= 2 && text[0] == '[' && text[length - 1] == ']';
	char host[2 * INET6_ADDRSTRLEN];

	snprintf(host, sizeof(host), "%.*s", length - 2 * bracketed, text + bracketed);
	if (port < 1 || (!bracketed && strchr(host, ':')))
		return failed(failure, "expected an address and a port from 1 to 65535, such as "
				       "127.0.0.1:7327 or [::1]:7327");
	if (!host[0] || strcasecmp(host, "localhost") == 0)
		return add_host(endpoint, "127.0.0.1", port, false, failure) &&
		       add_host(endpoint, "::1", port, true, failure);
	if (strcmp(host, "*") == 0)
		return add_host(endpoint, "0.0.0.0", port, false, failure) &&
		       add_host(endpoint, "::", port, true, failure);
	return add_host(endpoint, host, port, false, failure);
}

static bool add_prefix(struct endpoint *endpoint, const char *text, struct failure *failure)
{
	const char *slash = strchrnul(text, '/');
	char host[2 * INET6_ADDRSTRLEN];
	union address address;

	snprintf(host, sizeof(host), "%.*s", (int)(slash - text), text);
	if (!parse_host(host, 0, &address))
		return failed(failure,
			      "\"%s\" is not an IP address; expected addresses, prefixes such as "
			      "192.168.1.0/24, or any",
			      host);

	int skipped = address.any.sa_family == AF_INET ? MAPPED_BITS : 0;
	int length = *slash ? parse_digits(slash + 1, 128 - skipped) : 128 - skipped;

	if (length < 0)
		return failed(failure, "the length in %s must be 0 to %d", text, 128 - skipped);
	if (endpoint->prefix_count == ENDPOINT_MAX_PREFIXES)
		return failed(failure, "more than %d entries; use prefixes", ENDPOINT_MAX_PREFIXES);
	endpoint->prefixes[endpoint->prefix_count++] =
		(struct prefix){ mapped(&address), skipped + length };
	return true;
}

bool endpoint_add_prefix(struct endpoint *endpoint, const char *text, struct failure *failure)
{
	if (strcasecmp(text, "localhost") == 0)
		return add_prefix(endpoint, "127.0.0.0/8", failure) &&
		       add_prefix(endpoint, "::1", failure);
	return add_prefix(endpoint, strcasecmp(text, "any") == 0 ? "::/0" : text, failure);
}

bool endpoint_is_loopback(const struct endpoint *endpoint)
{
	for (int i = 0; i < endpoint->address_count; i++)
		if (!address_is_loopback(&endpoint->addresses[i]))
			return false;
	return true;
}

static bool prefix_covers(const struct prefix *prefix, const struct in6_addr *host)
{
	int whole = prefix->length / 8;
	int rest = prefix->length % 8;

	return memcmp(prefix->address.s6_addr, host->s6_addr, whole) == 0 &&
	       (!rest ||
		(prefix->address.s6_addr[whole] ^ host->s6_addr[whole]) >> (8 - rest) == 0);
}

bool endpoint_allows(const struct endpoint *endpoint, const union address *client_address)
{
	struct in6_addr host = mapped(client_address);

	for (int i = 0; i < endpoint->prefix_count; i++)
		if (prefix_covers(&endpoint->prefixes[i], &host))
			return true;
	return !endpoint->prefix_count && address_is_loopback(client_address);
}

static bool allows_remote_ipv6(const struct endpoint *endpoint)
{
	for (int i = 0; i < endpoint->prefix_count; i++) {
		const struct prefix *prefix = &endpoint->prefixes[i];

		if (!(IN6_IS_ADDR_V4MAPPED(&prefix->address) && prefix->length >= MAPPED_BITS) &&
		    !(IN6_IS_ADDR_LOOPBACK(&prefix->address) && prefix->length == 128))
			return true;
	}
	return false;
}

void endpoint_shun_ipv6(struct endpoint *endpoint)
{
	const struct endpoint asked = *endpoint;

	if (!asked.prefix_count || allows_remote_ipv6(&asked))
		return;
	endpoint->address_count = 0;
	memset(endpoint->addresses, 0, sizeof(endpoint->addresses));
	memset(endpoint->optional, 0, sizeof(endpoint->optional));
	for (int i = 0; i < asked.address_count; i++) {
		union address address = asked.addresses[i];
		bool is_implied = asked.optional[i] && address_is_wildcard(&address);

		if (is_implied)
			address.v6.sin6_addr = in6addr_loopback;
		if (!is_implied || endpoint_allows(&asked, &address))
			add_address(endpoint, &address, asked.optional[i]);
	}
}

bool address_is_wildcard(const union address *address)
{
	return address->any.sa_family == AF_INET ? address->v4.sin_addr.s_addr == INADDR_ANY
						 : IN6_IS_ADDR_UNSPECIFIED(&address->v6.sin6_addr);
}

/* [::] takes IPv4 too. */
static bool covers(const union address *wide, const union address *other)
{
	if (address_port(wide) != address_port(other))
		return false;
	return address_equal(wide, other) ||
	       (address_is_wildcard(wide) &&
		(wide->any.sa_family == AF_INET6 || other->any.sa_family == AF_INET));
}

bool addresses_overlap(const union address *a, const union address *b)
{
	return covers(a, b) || covers(b, a);
}

bool endpoints_share_address(const struct endpoint *a, const struct endpoint *b)
{
	for (int i = 0; i < a->address_count; i++)
		for (int k = 0; k < b->address_count; k++)
			if (addresses_overlap(&a->addresses[i], &b->addresses[k]))
				return true;
	return false;
}

bool address_equal(const union address *a, const union address *b)
{
	struct in6_addr host_a = mapped(a), host_b = mapped(b);

	return a->any.sa_family == b->any.sa_family && address_port(a) == address_port(b) &&
	       IN6_ARE_ADDR_EQUAL(&host_a, &host_b);
}

int address_port(const union address *address)
{
	return ntohs(address->any.sa_family == AF_INET ? address->v4.sin_port
						       : address->v6.sin6_port);
}

socklen_t address_length(const union address *address)
{
	return address->any.sa_family == AF_INET ? sizeof(address->v4) : sizeof(address->v6);
}

const char *address_format(const union address *address, char text[ADDRESS_TEXT_SIZE])
{
	struct in6_addr host = mapped(address);
	bool v4 = IN6_IS_ADDR_V4MAPPED(&host);
	char name[INET6_ADDRSTRLEN];

	inet_ntop(v4 ? AF_INET : AF_INET6, &host.s6_addr[v4 ? 12 : 0], name, sizeof(name));
	snprintf(text, ADDRESS_TEXT_SIZE, v4 ? "%s:%d" : "[%s]:%d", name, address_port(address));
	return text;
}
