#include "daemon/api/sync.h"

#include "daemon/os/timer.h"
#include "daemon/screens/value_flow.h"

static void start_round(struct sync *sync)
{
	sync->stage = LIST_EMPTY(&sync->waiters) ? SYNC_IDLE : SYNC_INPUT;
	if (sync->stage == SYNC_IDLE)
		return;
	sync->round++;
	connections_start_catching_up(sync->connections);
}

static void end_round(struct sync *sync, enum sync_result result)
{
	for (struct sync_waiter *waiter = LIST_FIRST(&sync->waiters), *next; waiter;
	     waiter = next) {
		next = LIST_NEXT(waiter, link);
		if (waiter->round <= sync->round) {
			sync_cancel(waiter);
			waiter->done(waiter, result);
		}
	}
	start_round(sync);
}

static void take_ticket(struct sync *sync)
{
	sync->ticket = flusher_flush(sync->flusher);
	sync->ticket_is_whole = flusher_is_up_to_date(sync->flusher);
	sync->panel_of_ticket = sync->flusher->runner->panels_opened;
	sync->stage = SYNC_GLASS;
}

static void check_formulas(struct sync *sync)
{
	struct screen_services *services = &sync->connections->pool.screens->services;

	if (!formulas_are_ready(&services->formulas, &sync->formulas_ticket, clock_now_ms())) {
		timer_after(sync->timer, 0);
		return;
	}
	value_flow_catch_up(services);
	compositor_demand_pictures(&sync->flusher->compositor);
	take_ticket(sync);
}

static void check_input(struct sync *sync)
{
	if (sync->stage == SYNC_INPUT) {
		int64_t caught_up = connections_caught_up_time(sync->connections);

		if (caught_up > clock_now())
			timer_at(sync->timer, caught_up);
		else
			sync->stage = SYNC_FORMULAS;
	}
	if (sync->stage == SYNC_FORMULAS)
		check_formulas(sync);
}

static void on_slice_ended(struct subscriber *subscriber)
{
	check_input(container_of(subscriber, struct sync, slice_ended));
}

static void on_timer(evutil_socket_t unused, short what, void *context)
{
	check_input(context);
}

static void on_bus_ran(struct subscriber *subscriber)
{
	struct sync *sync = container_of(subscriber, struct sync, bus_ran);
	const struct panel_runner *runner = sync->flusher->runner;

	if (sync->stage != SYNC_GLASS)
		return;
	if (runner->panels_opened != sync->panel_of_ticket || !sync->ticket_is_whole)
		take_ticket(sync);
	else if (runner->hold)
		end_round(sync, SYNC_PANEL_IS_SUSPENDED);
	else if (!panel_is_working(runner->panel))
		end_round(sync, SYNC_PANEL_IS_SILENT);
	else if (panel_has_shown(runner->panel, sync->ticket))
		end_round(sync, SYNC_SHOWN);
}

bool sync_init(struct sync *sync)
{
	struct connection_pool *pool = &sync->connections->pool;

	notifier_subscribe(&pool->turns.slice_ended, &sync->slice_ended, on_slice_ended);
	notifier_subscribe(&sync->flusher->runner->bus_ran, &sync->bus_ran, on_bus_ran);
	sync->timer = evtimer_new(pool->base, on_timer, sync);
	return sync->timer != NULL;
}

void sync_finish(struct sync *sync)
{
	subscriber_cancel(&sync->slice_ended);
	subscriber_cancel(&sync->bus_ran);
	event_dispose(&sync->timer);
}

void sync_wait(struct sync *sync, struct sync_waiter *waiter)
{
	waiter->round = sync->round + 1;
	LIST_INSERT_HEAD(&sync->waiters, waiter, link);
	if (sync->stage == SYNC_IDLE)
		start_round(sync);
}

void sync_cancel(struct sync_waiter *waiter)
{
	if (waiter->round)
		LIST_REMOVE(waiter, link);
	waiter->round = 0;
}

const char *sync_explain(enum sync_result result)
{
	static const char *const reasons[] = {
		[SYNC_PANEL_IS_SILENT] = "the panel does not answer; see the daemon's log",
		[SYNC_PANEL_IS_SUSPENDED] = "the panel is suspended until `glcdctl pin` ends",
	};

	return reasons[result];
}
