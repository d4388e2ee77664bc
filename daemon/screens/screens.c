#include "daemon/screens/screens.h"

#include "daemon/config/cropping.h"
#include "daemon/screens/key_routing.h"
#include "daemon/screens/layout.h"
#include "daemon/screens/preparing.h"
#include "daemon/screens/showing.h"
#include "daemon/screens/stage.h"
#include "daemon/screens/value_flow.h"

#include <stdlib.h>

struct hosted_screen *screens_find(const struct screens *screens, const char *name)
{
	return screen_list_find(&screens->running, name);
}

static void retire_all(struct screen_list *list)
{
	struct hosted_screen *hosted;

	TAILQ_FOREACH (hosted, list, link)
		screen_retire(&hosted->screen);
}

static void destroy_all(struct screen_list *list)
{
	for (struct hosted_screen *hosted = TAILQ_FIRST(list), *next; hosted; hosted = next) {
		next = TAILQ_NEXT(hosted, link);
		hosted_screen_destroy(hosted);
	}
	TAILQ_INIT(list);
}

static void on_key(struct key_listener *listener, const struct key_event *event)
{
	struct screens *screens = container_of(listener, struct screens, key_listener);

	if (event->pressed) {
		screens->pressed_key = event->name;
		notifier_notify(&screens->key_pressed);
	}
	key_route(&screens->services, &screens->running, screens->config->keys_screen, event);
}

static void on_written(struct subscriber *subscriber)
{
	keeper_note_change(&container_of(subscriber, struct screens, written)->keeper);
}

bool screens_init(struct screens *screens)
{
	struct screen_services *services = &screens->services;

	TAILQ_INIT(&screens->running);
	TAILQ_INIT(&screens->prepared);
	screens->key_listener.changed = on_key;
	screens->keeper.services = services;
	screens->keeper.screens = &screens->running;
	services->alerts.flusher = services->flusher;
	services->light.peripherals = services->peripherals;
	services->light.runner = services->flusher->runner;
	services->screens = &screens->running;
	stage_init(services);
	notifier_subscribe(&services->written, &screens->written, on_written);

	bool whole = value_flow_init(services);

	whole &= pages_init(&services->pages, services->base);
	whole &= alerts_init(&services->alerts, services->base);
	whole &= light_init(&services->light);
	whole &= keeper_init(&screens->keeper);
	return whole;
}

void screens_stop(struct screens *screens)
{
	screens->services.stage.is_frozen = true;
	alerts_finish(&screens->services.alerts);
}

void screens_finish(struct screens *screens)
{
	keeper_finish(&screens->keeper);
	retire_all(&screens->running);
	destroy_all(&screens->prepared);
	destroy_all(&screens->running);
	light_finish(&screens->services.light);
	pages_finish(&screens->services.pages);
	stores_finish(&screens->services.stores);
	value_flow_finish(&screens->services);
}

bool screens_prepare(struct screens *screens, const struct config *wanted, struct failure *failure)
{
	struct preparation preparation = { &screens->services, &screens->keeper, wanted,
					   &screens->running, &screens->prepared };

	if (!preparation_run(&preparation, failure))
		return false;
	warn_of_cropping(wanted);
	return alerts_prepare(&screens->services.alerts, failure);
}

void screens_abort(struct screens *screens)
{
	alerts_abort(&screens->services.alerts);
	destroy_all(&screens->prepared);
}

static struct hosted_screen *take_from(struct screen_list *list, const char *name)
{
	struct hosted_screen *hosted = screen_list_find(list, name);

	if (hosted)
		TAILQ_REMOVE(list, hosted, link);
	return hosted;
}

/* Leaves in `old` the screens that do not run on. */
static void replace_screens(struct screens *screens, struct screen_list *old)
{
	struct hosted_screen *hosted;

	TAILQ_CONCAT(old, &screens->running, link);
	for (size_t i = 0; i < screens->config->screen_count; i++) {
		const struct screen_config *config = &screens->config->screens[i];

		hosted = take_from(&screens->prepared, config->name);
		if (!hosted)
			hosted = take_from(old, config->name);
		TAILQ_INSERT_TAIL(&screens->running, hosted, link);
		hosted_screen_configure(hosted, config);
	}
}

/* The page that shows stays if it is still one. At a start it is the one that was kept. */
static void commit_pages(struct screens *screens)
{
	const struct hosted_screen *old = screens->services.stage.chosen_page;

	pages_commit(&screens->services.pages, &screens->config->pages,
		     old ? old->config.name : screens->keeper.file.page);
}

/* After a restart, the screens that had been raised go back to their order. */
static void raise_as_kept(struct screens *screens)
{
	for (;;) {
		struct hosted_screen *hosted, *lowest = NULL;

		TAILQ_FOREACH (hosted, &screens->running, link)
			if (hosted->kept_stack_position &&
			    (!lowest || hosted->kept_stack_position < lowest->kept_stack_position))
				lowest = hosted;
		if (!lowest)
			return;
		lowest->kept_stack_position = 0;
		if (!lowest->config.placement.timeout_ms)
			showing_raise(lowest);
	}
}

static void finish_starting(struct hosted_screen *hosted, struct hosted_screen *old)
{
	if (hosted->restored && old)
		showing_take_over(hosted, old);
	else if (hosted->restored && hosted->layout.text && !hosted->raised)
		showing_raise(hosted); /* its layout counts as input, though it is not run */
	if (hosted->layout.is_due)
		layout_run(hosted);
}

void screens_commit(struct screens *screens)
{
	struct screen_list old = TAILQ_HEAD_INITIALIZER(old);
	bool is_reload = !TAILQ_EMPTY(&screens->running);
	struct hosted_screen *hosted;

	screens->services.stage.is_frozen = true;
	commit_pages(screens);
	replace_screens(screens, &old);
	value_flow_unsettle(&screens->services);
	retire_all(&old);
	stage_open_pages(&screens->services);
	keeper_commit(&screens->keeper, screens->config);
	layouts_apply_lifetimes(&screens->running, &screens->services.values);
	if (is_reload)
		keeper_note_change(&screens->keeper);
	alerts_commit(&screens->services.alerts);
	TAILQ_FOREACH (hosted, &screens->running, link)
		alerts_borrow_fonts(&screens->services.alerts, hosted->fonts);
	/* Only now, since starting one can make a watcher ask about all of them. */
	TAILQ_FOREACH (hosted, &screens->running, link)
		if (!hosted->started)
			hosted_screen_start(hosted);
	raise_as_kept(screens);
	TAILQ_FOREACH (hosted, &screens->running, link)
		finish_starting(hosted, screen_list_find(&old, hosted->config.name));
	notifier_notify(&screens->replaced);
	destroy_all(&old);
	TAILQ_FOREACH (hosted, &screens->running, link)
		showing_update(hosted);
	screens->services.stage.is_frozen = false;
	value_flow_settle(&screens->services);
	stage_update(&screens->services);
}

static void switch_tracing(struct screens *screens)
{
	struct hosted_screen *hosted;

	TAILQ_FOREACH (hosted, &screens->running, link)
		hosted->screen.tracing = !LIST_EMPTY(&screens->services.tracers);
}

void screens_add_tracer(struct screens *screens, struct tracer *tracer)
{
	LIST_INSERT_HEAD(&screens->services.tracers, tracer, link);
	tracer->added = true;
	switch_tracing(screens);
}

void screens_remove_tracer(struct screens *screens, struct tracer *tracer)
{
	if (!tracer->added)
		return;
	LIST_REMOVE(tracer, link);
	tracer->added = false;
	switch_tracing(screens);
}
