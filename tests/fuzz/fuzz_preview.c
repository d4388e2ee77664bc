/* The input is a Host header, the machine's name and another header, with a NUL in between. */
#include "daemon/api/http/headers.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

/* Each gets an allocation of its own, so that a read past its end is seen. */
static char *next_string(const uint8_t **data, size_t *size)
{
	char *text = strndup(*size ? (const char *)*data : "", *size);

	require(text, "out of memory");

	size_t used = strlen(text) + (strlen(text) < *size);

	*data += used;
	*size -= used;
	return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *host = next_string(&data, &size);
	char *machine = next_string(&data, &size);
	char *origin = next_string(&data, &size);
	bool fits_any_machine = header_host_is_ours(host, "");

	require(header_host_is_ours(host, machine) || !fits_any_machine,
		"a machine's name shut out an address");
	require(!fits_any_machine || !host[strspn(host, "0123456789abcdefABCDEF.:[]lohstLOHST")],
		"a stranger's name was let in");
	require(!header_origin_is_host(origin, host, true) || strcasestr(origin, host),
		"a stranger's origin was let in");

	const char *token = header_bearer_token(origin);

	require(!token || (strncasecmp(origin, "bearer", 6) == 0 && *token != ' '),
		"a token was found where there is none");
	free(host);
	free(machine);
	free(origin);
	return 0;
}
