#include "daemon/screens/key_routing.h"

#include "daemon/screens/stage.h"

#include <stdio.h>
#include <string.h>

static bool is_taken(struct screen_services *services, const char *key)
{
	return light_wake(&services->light) || alerts_dismiss(&services->alerts, NULL) ||
	       pages_take_key(&services->pages, key);
}

static bool may_have(const struct hosted_screen *hosted, const char *key)
{
	if (pages_step_of_key(&hosted->services->pages, key))
		return hosted->wishes.in_use && !hosted->screen.unseen;
	return !stage_excludes(hosted);
}

static void deliver(struct hosted_screen *hosted, const struct key_event *event)
{
	char text[KEY_NAME_SIZE + sizeof("key  down")];

	snprintf(text, sizeof(text), "key %s %s", event->name, event->pressed ? "down" : "up");
	tracers_tell(&hosted->services->tracers,
		     &(struct trace_event){ hosted->config.name, "keys", text, false });
	screen_key(&hosted->screen, event);
}

void key_route(struct screen_services *services, const struct screen_list *screens,
	       const char *only, const struct key_event *event)
{
	bool taken = event->pressed && is_taken(services, event->name);
	uint64_t key = UINT64_C(1) << event->index;
	struct hosted_screen *hosted;

	TAILQ_FOREACH (hosted, screens, link) {
		bool withheld = event->pressed ? taken || !may_have(hosted, event->name)
					       : hosted->keys_withheld & key;

		hosted->keys_withheld &= ~key;
		if (withheld && event->pressed)
			hosted->keys_withheld |= key;
		if (!withheld && (!*only || strcmp(only, hosted->config.name) == 0))
			deliver(hosted, event);
	}
}
