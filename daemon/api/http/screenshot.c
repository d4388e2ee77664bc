#include "daemon/api/http/screenshot.h"

#include "common/os/png.h"

#include <stdlib.h>

#define PATIENCE_S 5

struct exposure {
	struct call call;
	struct answer_listener listener;
	struct sync_waiter waiter;
};

static void answer_with_glass(struct exposure *exposure)
{
	size_t length = 0;
	void *png = png_encode(action_screenshot(exposure->call.actions), &length);

	sync_cancel(&exposure->waiter);
	if (png)
		call_answer(&exposure->call, "image/png", png, length);
	else
		call_refuse_for_memory(&exposure->call);
	free(png);
}

/* The result is ignored: there is a picture to give even if the panel does not answer. */
static void on_synced(struct sync_waiter *waiter, enum sync_result result)
{
	answer_with_glass(container_of(waiter, struct exposure, waiter));
}

static void on_overdue(struct answer_listener *listener)
{
	answer_with_glass(container_of(listener, struct exposure, listener));
}

static void end_exposure(struct answer_listener *listener)
{
	struct exposure *exposure = container_of(listener, struct exposure, listener);

	sync_cancel(&exposure->waiter);
	free(exposure);
}

void route_get_screenshot(struct call *call)
{
	struct exposure *exposure = malloc(sizeof(*exposure));

	if (!exposure) {
		call_refuse_for_memory(call);
		return;
	}
	*exposure = (struct exposure){ *call,
				       { .overdue = on_overdue, .closed = end_exposure },
				       { .done = on_synced } };
	http_client_postpone(call->client, &exposure->listener, PATIENCE_S);
	sync_wait(call->actions->sync, &exposure->waiter);
}
