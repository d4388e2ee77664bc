#include "proto/screen.h"

#include <assert.h>
#include <stdlib.h>

#define RENDER_US 900

bool screen_init(struct screen *screen, const struct screen_setup *setup,
		 const struct screen_host *host)
{
	*screen = (struct screen){ .setup = *setup, .host = host };
	LIST_INIT(&screen->clients);
	if (!frame_init(&screen->frame, setup->width, setup->height))
		return false;
	screen->state = calloc(1, setup->set->state_size);
	if (screen->state && setup->set->init(screen))
		return true;
	screen_finish(screen);
	return false;
}

void screen_finish(struct screen *screen)
{
	assert(LIST_EMPTY(&screen->clients));
	if (screen->state && screen->setup.set->finish)
		screen->setup.set->finish(screen);
	free(screen->state);
	screen->state = NULL;
	frame_finish(&screen->frame);
}

void screen_start(struct screen *screen)
{
	if (screen->setup.set->start)
		screen->setup.set->start(screen);
}

void screen_retire(struct screen *screen)
{
	if (screen->setup.set->retire)
		screen->setup.set->retire(screen);
}

void screen_key(struct screen *screen, const struct key_event *event)
{
	if (screen->setup.set->key)
		screen->setup.set->key(screen, event);
	screen->host->touched(screen);
}

int64_t screen_tick(struct screen *screen)
{
	const struct command_set *set = screen->setup.set;

	return set->tick ? set->tick(screen, screen_now_ms(screen)) : TICK_NEVER;
}

struct screen_wishes screen_wishes(const struct screen *screen)
{
	const struct command_set *set = screen->setup.set;

	return set->wishes ? set->wishes(screen) : (struct screen_wishes){ 0 };
}

bool screen_render(struct screen *screen)
{
	const struct command_set *set = screen->setup.set;

	return !set->render || set->render(screen, screen->host->deadline_us(screen, RENDER_US));
}
