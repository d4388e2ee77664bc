#include "daemon/screens/value_flow.h"

#include "common/os/log.h"
#include "daemon/os/timer.h"
#include "daemon/screens/showing.h"
#include "daemon/screens/stage.h"

/* A timer lets input in between. With event_active(), ticks that set values would not. */
static void on_values_changed(struct values *values)
{
	struct value_flow *flow = &container_of(values, struct screen_services, values)->flow;

	if (!evtimer_pending(flow->screens_timer, NULL))
		timer_after(flow->screens_timer, 0);
}

static void update_screens(struct screen_services *services)
{
	struct hosted_screen *hosted;

	TAILQ_FOREACH (hosted, services->screens, link)
		showing_update(hosted);
}

static void on_screens_due(evutil_socket_t unused, short what, void *context)
{
	struct screen_services *services = context;

	update_screens(services);
	notifier_notify(&services->written);
}

void value_flow_catch_up(struct screen_services *services)
{
	if (!evtimer_pending(services->flow.screens_timer, NULL))
		return;
	evtimer_del(services->flow.screens_timer);
	on_screens_due(-1, 0, services);
}

static void set_settling(struct screen_services *services, bool settling)
{
	struct hosted_screen *hosted;

	services->flow.is_settling = settling;
	services->flow.ticket = 0;
	TAILQ_FOREACH (hosted, services->screens, link)
		hosted->screen.settling = settling;
}

void value_flow_unsettle(struct screen_services *services)
{
	set_settling(services, true);
	formulas_refresh(&services->formulas); /* the locale or the time zone may be another */
}

void value_flow_settle(struct screen_services *services)
{
	/* The formulas of the old screens go now, while that is still no event. */
	formulas_keep_up(&services->formulas, clock_now_ms());
	if (!formulas_are_ready(&services->formulas, &services->flow.ticket, clock_now_ms())) {
		timer_after(services->flow.formulas_timer, 0);
		return;
	}
	update_screens(services);
	set_settling(services, false);
	update_screens(services);
	stage_update(services);
}

static void on_formulas_due(evutil_socket_t unused, short what, void *context)
{
	struct screen_services *services = context;

	timer_at_ms(services->flow.formulas_timer,
		    formulas_tick(&services->formulas, clock_now_ms()));
	if (services->flow.is_settling)
		value_flow_settle(services);
}

static int64_t wall_ms(struct formulas *formulas)
{
	return clock_wall_ms();
}

static void wake_formulas(struct formulas *formulas)
{
	timer_after(container_of(formulas, struct screen_services, formulas)->flow.formulas_timer,
		    0);
}

static void log_for_formulas(struct formulas *formulas, const char *text)
{
	log_limited("%s", text);
}

static void list_conditions(struct values_watcher *watcher, struct values *values)
{
	const struct hosted_screen *hosted;

	TAILQ_FOREACH (hosted, container_of(values, struct screen_services, values)->screens, link)
		if (*hosted->config.when)
			values_note_shown(values, hosted->config.when);
}

bool value_flow_init(struct screen_services *services)
{
	struct value_flow *flow = &services->flow;

	services->values.changed = on_values_changed;
	services->formulas = (struct formulas){ .values = &services->values,
						.wall_ms = wall_ms,
						.wake = wake_formulas,
						.log = log_for_formulas };
	flow->watcher.list_shown = list_conditions;
	values_watch(&services->values, &flow->watcher);
	flow->screens_timer = evtimer_new(services->base, on_screens_due, services);
	flow->formulas_timer = evtimer_new(services->base, on_formulas_due, services);
	return flow->screens_timer && flow->formulas_timer;
}

void value_flow_finish(struct screen_services *services)
{
	formulas_finish(&services->formulas);
	values_unwatch(&services->flow.watcher);
	values_finish(&services->values);
	event_dispose(&services->flow.screens_timer);
	event_dispose(&services->flow.formulas_timer);
}
