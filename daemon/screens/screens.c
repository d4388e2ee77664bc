#include "daemon/screens/screens.h"

#include "daemon/config/cropping.h"
#include "daemon/os/timer.h"
#include "daemon/screens/key_routing.h"
#include "daemon/screens/layout.h"
#include "daemon/screens/preparing.h"
#include "daemon/screens/showing.h"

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

static void hide_other_pages(struct screens *screens)
{
	const struct pages *pages = &screens->services.pages;
	struct hosted_screen *hosted;

	TAILQ_FOREACH (hosted, &screens->running, link) {
		int index = pages_find(&pages->config, hosted->config.name);

		showing_set_hidden_page(hosted, index >= 0 && index != pages->current);
	}
}

/*
 * A page that somebody asks for goes to the top of the stack. One that `every` brings takes the
 * last page's position, so that it does not cover a screen that was written to since.
 */
static void on_page_turned(struct subscriber *subscriber)
{
	struct screens *screens = container_of(subscriber, struct screens, page_turned);
	const struct pages *pages = &screens->services.pages;
	struct hosted_screen *old = screens->shown_page;

	screens->shown_page = screens_find(screens, pages_current(pages));
	screens->shown_page->is_hidden_page = false;
	if (pages->turned_by_time)
		showing_take_over(screens->shown_page, old);
	else
		showing_raise(screens->shown_page);
	hide_other_pages(screens);
}

static void on_written(struct subscriber *subscriber)
{
	keeper_note_change(&container_of(subscriber, struct screens, written)->keeper);
}

static void on_values_changed(struct values *values)
{
	struct screens *screens = container_of(values, struct screens, services.values);

	/* A timer lets input in between. With event_active(), ticks that set values would not. */
	if (!evtimer_pending(screens->values_changed, NULL))
		timer_after(screens->values_changed, 0);
}

static void pass_values_on(evutil_socket_t unused, short what, void *context)
{
	struct screens *screens = context;
	struct hosted_screen *hosted;

	TAILQ_FOREACH (hosted, &screens->running, link)
		showing_update(hosted);
	keeper_note_change(&screens->keeper);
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
	services->values.changed = on_values_changed;
	notifier_subscribe(&services->pages.turned, &screens->page_turned, on_page_turned);
	notifier_subscribe(&services->written, &screens->written, on_written);
	screens->values_changed = evtimer_new(services->base, pass_values_on, screens);

	bool whole = screens->values_changed != NULL;

	whole &= pages_init(&services->pages, services->base);
	whole &= alerts_init(&services->alerts, services->base);
	whole &= keeper_init(&screens->keeper);
	return whole;
}

void screens_finish(struct screens *screens)
{
	keeper_finish(&screens->keeper);
	retire_all(&screens->running);
	destroy_all(&screens->prepared);
	destroy_all(&screens->running);
	alerts_finish(&screens->services.alerts);
	pages_finish(&screens->services.pages);
	stores_finish(&screens->services.stores);
	values_finish(&screens->services.values);
	event_dispose(&screens->values_changed);
}

bool screens_prepare(struct screens *screens, const struct config *wanted, struct failure *failure)
{
	struct preparation preparation = { &screens->services, &screens->keeper, wanted,
					   &screens->running, &screens->prepared };

	for (size_t i = 0; i < wanted->screen_count; i++)
		if (!preparation_add(&preparation, &wanted->screens[i], failure))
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

/* Returns whether another screen is now the page. */
static bool choose_page(struct screens *screens)
{
	struct pages *pages = &screens->services.pages;
	const struct hosted_screen *old = screens->shown_page;

	pages_commit(pages, &screens->config->pages,
		     old ? old->config.name : screens->keeper.file.page);
	screens->shown_page =
		pages_current(pages) ? screens_find(screens, pages_current(pages)) : NULL;
	hide_other_pages(screens);
	return screens->shown_page && screens->shown_page != old;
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
	else if (hosted->restored && hosted->layout_checksum && !hosted->raised)
		showing_raise(hosted); /* its layout counts as input, though it is not run */
	if (hosted->layout_to_run)
		layout_run(hosted, hosted->layout_to_run);
	free(hosted->layout_to_run);
	hosted->layout_to_run = NULL;
}

void screens_commit(struct screens *screens)
{
	struct screen_list old = TAILQ_HEAD_INITIALIZER(old);
	bool is_reload = !TAILQ_EMPTY(&screens->running);
	struct hosted_screen *hosted;

	replace_screens(screens, &old);
	retire_all(&old);

	bool page_is_new = choose_page(screens);

	keeper_commit(&screens->keeper, screens->config);
	if (is_reload)
		keeper_note_change(&screens->keeper);
	alerts_commit(&screens->services.alerts);
	TAILQ_FOREACH (hosted, &screens->running, link)
		alerts_borrow_fonts(&screens->services.alerts, hosted->fonts);
	/* Only now, since starting one can make a watcher ask about all of them. */
	TAILQ_FOREACH (hosted, &screens->running, link)
		if (!hosted->started)
			hosted_screen_start(hosted);
	if (page_is_new)
		showing_raise(screens->shown_page);
	raise_as_kept(screens);
	TAILQ_FOREACH (hosted, &screens->running, link)
		finish_starting(hosted, screen_list_find(&old, hosted->config.name));
	notifier_notify(&screens->replaced);
	destroy_all(&old);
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
