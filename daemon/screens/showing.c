#include "daemon/screens/showing.h"

#include "daemon/os/timer.h"
#include "daemon/screens/stage.h"

static struct compositor *compositor_of(const struct hosted_screen *hosted)
{
	return &hosted->services->flusher->compositor;
}

/* Each of these three returns whether the stage must hear of it. */
static bool note_input(struct hosted_screen *hosted)
{
	int timeout_ms = hosted->entry.placement.timeout_ms;

	if (timeout_ms)
		hosted->hide_ms = screen_now_ms(&hosted->screen) + timeout_ms;
	if (hosted->page >= 0 && stage_excludes(hosted))
		return false;
	return stage_raise(hosted) || (!hosted->entry.shown && !hosted->is_barred);
}

static bool note_wishes(struct hosted_screen *hosted)
{
	struct screen_wishes old = hosted->wishes, wishes = screen_wishes(&hosted->screen);

	hosted->wishes = wishes;
	if (old.urgency < SCREEN_ORDINARY && wishes.urgency >= SCREEN_ORDINARY &&
	    !stage_excludes(hosted))
		stage_raise(hosted);
	if (wishes.light != old.light)
		hosted->light_is_overruled = false;
	return wishes.urgency != old.urgency || wishes.light != old.light ||
	       wishes.in_use != old.in_use;
}

static bool note_condition(struct hosted_screen *hosted, int64_t *until_ms)
{
	bool was_barred = hosted->is_barred;

	hosted->is_barred = stage_bars(hosted, until_ms);
	if (was_barred && !hosted->is_barred && hosted->page < 0 && !hosted->screen.settling)
		note_input(hosted);
	return hosted->is_barred != was_barred;
}

static void update(struct hosted_screen *hosted, bool concerns_stage)
{
	int64_t next_ms = screen_tick(&hosted->screen), condition_ms;

	concerns_stage |= note_wishes(hosted);
	concerns_stage |= note_condition(hosted, &condition_ms);
	next_ms = earlier(next_ms, earlier(hosted->hide_ms, condition_ms));
	if (next_ms != hosted->timer_ms)
		timer_at_ms(hosted->timer, next_ms);
	hosted->timer_ms = next_ms;
	if (concerns_stage)
		stage_update(hosted->services);
	flusher_note_change(hosted->services->flusher);
}

void showing_update(struct hosted_screen *hosted)
{
	if (hosted->started)
		update(hosted, false);
}

void showing_raise(struct hosted_screen *hosted)
{
	if (!hosted->started)
		return;
	update(hosted, note_input(hosted));
	notifier_notify(&hosted->services->written);
}

void showing_place(struct hosted_screen *hosted)
{
	bool was_shown = hosted->entry.shown;

	if (SAME(hosted->entry.placement, hosted->config.placement))
		return;
	compositor_hide(compositor_of(hosted), &hosted->entry);
	hosted->entry.placement = hosted->config.placement;
	hosted->hide_ms = TICK_NEVER;
	if (was_shown)
		note_input(hosted);
}

void showing_take_over(struct hosted_screen *hosted, const struct hosted_screen *old)
{
	int timeout_ms = hosted->entry.placement.timeout_ms;

	hosted->raised = later(hosted->raised, old->raised);
	if (timeout_ms && old->entry.shown)
		hosted->hide_ms =
			earlier(old->hide_ms, screen_now_ms(&hosted->screen) + timeout_ms);
}

static void on_timer(evutil_socket_t unused, short what, void *context)
{
	struct hosted_screen *hosted = context;
	bool times_out = screen_now_ms(&hosted->screen) >= hosted->hide_ms;

	hosted->timer_ms = TICK_NEVER;
	if (times_out)
		hosted->hide_ms = TICK_NEVER;
	update(hosted, times_out);
}

static bool render(struct stack_entry *entry)
{
	struct hosted_screen *hosted = container_of(entry, struct hosted_screen, entry);
	bool finished = screen_render(&hosted->screen);

	/* To go on; or, after a picture that took long, to draw what has changed meanwhile. */
	if (!finished || entry->unfinished)
		timer_after(hosted->timer, 0);
	return finished;
}

bool showing_init(struct hosted_screen *hosted)
{
	hosted->entry = (struct stack_entry){ .frame = &hosted->screen.frame, .render = render };
	hosted->timer_ms = hosted->hide_ms = TICK_NEVER;
	hosted->timer = evtimer_new(hosted->services->base, on_timer, hosted);
	return hosted->timer != NULL;
}

void showing_finish(struct hosted_screen *hosted)
{
	compositor_hide(compositor_of(hosted), &hosted->entry);
	event_dispose(&hosted->timer);
}
