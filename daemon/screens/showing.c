#include "daemon/screens/showing.h"

#include "daemon/os/timer.h"

static struct compositor *compositor_of(const struct hosted_screen *hosted)
{
	return &hosted->services->flusher->compositor;
}

static void follow_idleness(struct hosted_screen *hosted)
{
	struct peripherals *peripherals = hosted->services->peripherals;
	struct screen_wishes wishes = screen_wishes(&hosted->screen);
	bool idle = wishes.urgency == SCREEN_EMPTY, shown = hosted->entry.shown;

	if (wishes.light != hosted->wishes.light)
		peripherals_set(peripherals, OUTPUT_BACKLIGHT,
				wishes.light == LIGHT_OFF ? 0 : peripherals_lit_level(peripherals));
	hosted->wishes = wishes;
	if (idle == hosted->entry.beneath_all)
		return;
	compositor_hide(compositor_of(hosted), &hosted->entry);
	hosted->entry.beneath_all = idle;
	if (shown)
		compositor_raise(compositor_of(hosted), &hosted->entry);
}

void showing_update(struct hosted_screen *hosted)
{
	if (!hosted->started)
		return;

	int64_t next_ms = earlier(screen_tick(&hosted->screen), hosted->hide_ms);

	if (next_ms != hosted->timer_ms)
		timer_at(hosted->timer, next_ms == TICK_NEVER ? TIME_NEVER : next_ms * NS_PER_MS);
	hosted->timer_ms = next_ms;
	follow_idleness(hosted);
	flusher_note_change(hosted->services->flusher);
}

void showing_raise(struct hosted_screen *hosted)
{
	if (!hosted->started)
		return;
	hosted->raised = true;
	if (!hosted->is_hidden_page)
		compositor_raise(compositor_of(hosted), &hosted->entry);
	if (hosted->entry.placement.timeout_ms)
		hosted->hide_ms =
			screen_now_ms(&hosted->screen) + hosted->entry.placement.timeout_ms;
	showing_update(hosted);
	notifier_notify(&hosted->services->written);
}

/* A screen that nobody has written to covers no other, and one with a timeout starts hidden. */
static void show_at_bottom(struct hosted_screen *hosted)
{
	if (!hosted->entry.placement.timeout_ms && !hosted->is_hidden_page)
		compositor_lower(compositor_of(hosted), &hosted->entry);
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
		showing_raise(hosted);
	else
		show_at_bottom(hosted);
}

void showing_set_hidden_page(struct hosted_screen *hosted, bool hidden)
{
	hosted->is_hidden_page = hidden;
	if (hidden)
		compositor_hide(compositor_of(hosted), &hosted->entry);
	else if (!hosted->entry.shown)
		show_at_bottom(hosted);
}

void showing_take_over(struct hosted_screen *hosted, struct hosted_screen *old)
{
	if (old->entry.shown && !hosted->is_hidden_page)
		compositor_replace(compositor_of(hosted), &old->entry, &hosted->entry);
	hosted->raised |= old->raised;
	if (hosted->entry.placement.timeout_ms && hosted->entry.shown)
		hosted->hide_ms = earlier(old->hide_ms, screen_now_ms(&hosted->screen) +
								hosted->entry.placement.timeout_ms);
	showing_update(hosted);
}

static void on_timer(evutil_socket_t unused, short what, void *context)
{
	struct hosted_screen *hosted = context;

	hosted->timer_ms = TICK_NEVER;
	if (screen_now_ms(&hosted->screen) >= hosted->hide_ms) {
		hosted->hide_ms = TICK_NEVER;
		compositor_hide(compositor_of(hosted), &hosted->entry);
	}
	showing_update(hosted);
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
