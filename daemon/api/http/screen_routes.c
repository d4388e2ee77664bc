#include "daemon/api/http/screen_routes.h"

#include "common/os/log.h"
#include "daemon/api/http/delivery.h"

#include <inttypes.h>
#include <stdio.h>

#define MAX_REASONS 100

static void gather_reply(struct sender *sender, const uint8_t *bytes, size_t length)
{
	struct delivery *delivery = delivery_of(sender);

	if (delivery->skipped)
		return;
	if (delivery->bytes_left_out ||
	    evbuffer_get_length(delivery->gathered) + length > REPLIES_MAX_BYTES ||
	    evbuffer_add(delivery->gathered, bytes, length) < 0)
		delivery->bytes_left_out += length;
}

/* Once a command has been skipped, the reasons take the place of the replies. */
static void gather_reason(struct sender *sender, const char *why)
{
	struct delivery *delivery = delivery_of(sender);
	char line[1024];

	if (delivery->skipped++ == 0)
		evbuffer_drain(delivery->gathered, evbuffer_get_length(delivery->gathered));
	if (delivery->skipped > MAX_REASONS)
		return;
	log_escape(line, sizeof(line), why);
	evbuffer_add_printf(delivery->gathered, "%s\n", line);
}

static void answer(struct delivery *delivery)
{
	struct http_client *client = delivery->client;
	uint64_t left_out = delivery->bytes_left_out + delivery->sender.traffic.replies_dropped;

	if (delivery->skipped > MAX_REASONS)
		evbuffer_add_printf(client->output, "and %" PRIu64 " more\n",
				    delivery->skipped - MAX_REASONS);
	if (left_out && !delivery->skipped) {
		snprintf(delivery->header, sizeof(delivery->header), "%" PRIu64, left_out);
		client->header_name = "Reply-Bytes-Dropped";
		client->header_value = delivery->header;
	}
	http_client_answer(client, delivery->skipped ? MHD_HTTP_BAD_REQUEST : MHD_HTTP_OK,
			   HTTP_PLAIN_TEXT);
}

void route_post_screen(struct call *call)
{
	static const struct delivery_type commands = { .replied = gather_reply,
						       .skipped = gather_reason,
						       .answer = answer };

	delivery_start(call, &commands);
}
