/* What the daemon tells a tab, as server-sent events. Each is false when memory runs out. */
#ifndef GLCDD_DAEMON_API_HTTP_EVENTS_H
#define GLCDD_DAEMON_API_HTTP_EVENTS_H

#include "common/frame.h"
#include "daemon/peripherals/keys.h"

#include <event2/buffer.h>

struct update {
	const char *status; /* JSON */
	const struct keys_config *keys;
	uint64_t values_version;
	const struct frame *glass, *sent; /* NULL where there is no news */
};

bool events_add_update(struct evbuffer *out, const struct update *update);
bool events_add_text(struct evbuffer *out, const char *name, const char *text);
bool events_add_bytes(struct evbuffer *out, const char *name, const uint8_t *bytes, size_t length);

#endif
