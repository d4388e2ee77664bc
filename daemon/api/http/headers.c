#include "daemon/api/http/headers.h"

#include <arpa/inet.h>
#include <string.h>
#include <strings.h>

#define MAX_NAME 255

static bool is_port_or_nothing(const char *text)
{
	return !*text || (*text == ':' && text[1] && !text[1 + strspn(text + 1, "0123456789")]);
}

static bool is_name_of(const char *name, const char *machine)
{
	size_t label = strcspn(machine, ".");

	if (!label || strncasecmp(name, machine, label) != 0)
		return false;
	return !name[label] || strcasecmp(name + label, ".local") == 0 ||
	       strcasecmp(name, machine) == 0;
}

bool header_host_is_ours(const char *host, const char *machine)
{
	bool bracketed = *host == '[';
	const char *start = host + bracketed;
	size_t length = strcspn(start, bracketed ? "]" : ":");
	char name[MAX_NAME + 1] = "";
	struct in6_addr address;

	if (!length || length > MAX_NAME || (bracketed && !start[length]) ||
	    !is_port_or_nothing(start + length + bracketed))
		return false;
	memcpy(name, start, length);
	if (bracketed)
		return inet_pton(AF_INET6, name, &address) == 1;
	if (name[length - 1] == '.')
		name[length - 1] = '\0';
	return inet_pton(AF_INET, name, &address) == 1 || strcasecmp(name, "localhost") == 0 ||
	       is_name_of(name, machine);
}

/* What follows `prefix`, in any letter case, or NULL. */
static const char *after(const char *prefix, const char *text)
{
	return strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

bool header_origin_is_host(const char *origin, const char *host, bool may_have_tls)
{
	const char *site = after("http://", origin);

	if (!site && may_have_tls)
		site = after("https://", origin);
	return site && strcasecmp(site, host) == 0;
}

const char *header_bearer_token(const char *authorization)
{
	const char *token = after("Bearer ", authorization);

	return token ? token + strspn(token, " ") : NULL;
}
