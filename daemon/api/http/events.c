#include "daemon/api/http/events.h"

#include "common/os/log.h"

#include <inttypes.h>

static bool add_base64(struct evbuffer *out, const uint8_t *bytes, size_t length)
{
	static const char digits[] =
		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
	struct evbuffer_iovec space;
	size_t size = (length + 2) / 3 * 4;

	if (evbuffer_reserve_space(out, (ssize_t)size, &space, 1) != 1)
		return false;

	char *to = space.iov_base;

	for (size_t at = 0; at < length; at += 3) {
		uint32_t group = 0;

		for (size_t i = 0; i < 3; i++)
			group = group << 8 | (at + i < length ? bytes[at + i] : 0);
		for (size_t i = 0; i < 4; i++)
			*to++ = at + i <= length ? digits[group >> (18 - 6 * i) & 63] : '=';
	}
	space.iov_len = size;
	return evbuffer_commit_space(out, &space, 1) == 0;
}

static bool add_picture(struct evbuffer *out, const char *name, const struct frame *frame)
{
	return !frame ||
	       (evbuffer_add_printf(out, ",\"%s\":{\"width\":%d,\"height\":%d,\"bits\":\"", name,
				    frame->width, frame->height) > 0 &&
		add_base64(out, frame->bits, frame_size(frame)) &&
		evbuffer_add_printf(out, "\"}") > 0);
}

bool events_add_update(struct evbuffer *out, const struct update *update)
{
	return evbuffer_add_printf(out,
				   "event: update\ndata: "
				   "{\"status\":%s,\"matrix\":{\"rows\":%d,\"columns\":%d},"
				   "\"values_version\":%" PRIu64,
				   update->status, update->keys->rows.count,
				   update->keys->columns.count, update->values_version) > 0 &&
	       add_picture(out, "glass", update->glass) && add_picture(out, "sent", update->sent) &&
	       evbuffer_add_printf(out, "}\n\n") > 0;
}

bool events_add_text(struct evbuffer *out, const char *name, const char *text)
{
	char line[1024];

	log_escape(line, sizeof(line), text);
	return evbuffer_add_printf(out, "event: %s\ndata: %s\n\n", name, line) > 0;
}

bool events_add_bytes(struct evbuffer *out, const char *name, const uint8_t *bytes, size_t length)
{
	return evbuffer_add_printf(out, "event: %s\ndata: ", name) > 0 &&
	       add_base64(out, bytes, length) && evbuffer_add_printf(out, "\n\n") > 0;
}
