#include "daemon/api/http/preview.h"

#include "daemon/api/http/delivery.h"
#include "daemon/api/json_writer.h"
#include "daemon/api/layout_actions.h"
#include "proto/items.h"

#include <inttypes.h>
#include <string.h>

#define MAX_ERRORS 50
#define MAX_NOTES_BYTES ((size_t)128 * 1024) /* past this, only errors are noted */

static struct evbuffer *notes_with_room(struct client *client)
{
	struct evbuffer *notes = delivery_of(sender_of(client))->gathered;

	return evbuffer_get_length(notes) < MAX_NOTES_BYTES ? notes : NULL;
}

/* Each note ends in a comma, since the list ends with the count of errors. */
static void note_text(struct evbuffer *notes, const char *opening, const char *text)
{
	if (notes && json_add_string(notes, opening, text))
		evbuffer_add_printf(notes, "},");
}

static void note_error(struct sender *sender, const char *why)
{
	struct delivery *delivery = delivery_of(sender);

	if (strncmp(why, "error: ", strlen("error: ")) == 0)
		why += strlen("error: ");
	if (delivery->skipped++ < MAX_ERRORS)
		note_text(delivery->gathered, "{\"error\":", why);
}

static void note_warning(struct client *client, const char *text)
{
	note_text(notes_with_room(client), "{\"warning\":", text);
}

static void note_value(struct client *client, const char *name)
{
	note_text(notes_with_room(client), "{\"value\":", name);
}

static void note_item(struct client *client, const struct client_item *item)
{
	static const char *const roles[] = {
		[NUMBER_X] = "x",	    [NUMBER_Y] = "y",	    [NUMBER_WIDTH] = "width",
		[NUMBER_HEIGHT] = "height", [NUMBER_SIZE] = "size", [NUMBER_RADIUS] = "radius",
	};
	struct evbuffer *notes = notes_with_room(client);

	if (!notes)
		return;
	evbuffer_add_printf(notes,
			    "{\"item\":\"%s\",\"line\":%d,\"box\":[%d,%d,%d,%d],\"numbers\":[",
			    item->command, item->line, item->box.x, item->box.y, item->box.width,
			    item->box.height);
	for (int i = 0; i < item->count; i++)
		evbuffer_add_printf(notes, "%s[\"%s\",%d,%d]", i ? "," : "",
				    roles[item->numbers[i].role], item->numbers[i].start,
				    item->numbers[i].length);
	evbuffer_add_printf(notes, "]},");
}

static void drop_reply(struct sender *sender, const uint8_t *bytes, size_t length)
{
}

static void start_showing(struct client *client)
{
	client->previews = true;
	client->warned = note_warning;
	client->named = note_value;
	client->placed = note_item;
}

static void start_looking(struct client *client)
{
	start_showing(client);
	client->only_looks = true;
}

static void answer(struct delivery *delivery)
{
	struct evbuffer *output = delivery->client->output;

	evbuffer_prepend(output, "[", 1);
	evbuffer_add_printf(output, "{\"errors\":%" PRIu64 "}]\n", delivery->skipped);
	http_client_answer(delivery->client, MHD_HTTP_OK, "application/json");
}

void route_post_preview(struct call *call)
{
	static const struct delivery_type show = { start_showing, drop_reply, note_error, answer };
	static const struct delivery_type look = { start_looking, drop_reply, note_error, answer };
	bool shows = strcmp(call_parameter(call, "show"), "no") != 0;
	struct refusal refusal;
	struct hosted_screen *hosted =
		action_find_layout_screen(call->actions, call->name, &refusal);

	if (!hosted) {
		call_refuse(call, &refusal);
		return;
	}
	if (shows)
		action_bring_to_front(hosted);
	delivery_start(call, shows ? &show : &look);
}
