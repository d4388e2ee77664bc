#include "daemon/screens/stage.h"

#include "daemon/os/timer.h"

bool stage_raise(struct hosted_screen *hosted)
{
	struct stage *stage = &hosted->services->stage;

	if (hosted->raised && hosted->raised == stage->raises)
		return false;
	hosted->raised = ++stage->raises;
	return true;
}

bool stage_bars(const struct hosted_screen *hosted, int64_t *until_ms)
{
	*until_ms = TICK_NEVER;
	if (!*hosted->config.when)
		return false;

	const struct value *value =
		values_get(&hosted->services->values, hosted->config.when, clock_now_ms());

	if (!value_is_true(value))
		return true;
	*until_ms = value_expiry_ms(value);
	return false;
}

bool stage_excludes(const struct hosted_screen *hosted)
{
	return hosted->page < 0 ? hosted->is_barred
				: hosted->page != page_rule_shown(&hosted->services->pages.rule);
}

static struct page_facts gather_page_facts(struct pages *pages)
{
	const struct screen_services *services = container_of(pages, struct screen_services, pages);
	const struct hosted_screen *hosted;
	struct page_facts facts = { 0 };
	int64_t unused;

	TAILQ_FOREACH (hosted, services->screens, link) {
		uint32_t bit = hosted->page < 0 ? 0 : UINT32_C(1) << hosted->page;

		/* A page is not left for a formula that has yet to be worked out. */
		if (!hosted->screen.settling && stage_bars(hosted, &unused))
			facts.barred |= bit;
		if (hosted->wishes.urgency == SCREEN_EMPTY)
			facts.empty |= bit;
		if (hosted->wishes.urgency == SCREEN_URGENT)
			facts.urgent |= bit;
	}
	return facts;
}

/* A page takes the last one's place in the stack, so it covers no screen that that one did not. */
static void follow_chosen_page(struct screen_services *services)
{
	struct stage *stage = &services->stage;
	struct hosted_screen *hosted;

	TAILQ_FOREACH (hosted, services->screens, link)
		if (hosted->page == services->pages.rule.chosen)
			break;
	if (hosted && stage->chosen_page && hosted != stage->chosen_page) {
		hosted->raised = stage->chosen_page->raised;
		stage->chosen_page->raised = 0;
	}
	stage->chosen_page = hosted;
}

void stage_open_pages(struct screen_services *services)
{
	const struct hosted_screen *old = services->stage.chosen_page;

	services->stage.chosen_page = NULL;
	follow_chosen_page(services);
	if (services->stage.chosen_page && services->stage.chosen_page != old)
		stage_raise(services->stage.chosen_page);
}

static bool should_show(const struct hosted_screen *hosted)
{
	bool has_timed_out = hosted->entry.placement.timeout_ms && hosted->hide_ms == TICK_NEVER;

	return !stage_excludes(hosted) &&
	       (!has_timed_out || hosted->wishes.urgency == SCREEN_URGENT);
}

static enum layer layer_of(const struct hosted_screen *hosted, bool there_is_background)
{
	switch (hosted->wishes.urgency) {
	case SCREEN_EMPTY:
		return LAYER_EMPTY;
	case SCREEN_BACKGROUND:
		return LAYER_BACKGROUND;
	case SCREEN_URGENT:
		return LAYER_URGENT;
	default: /* without a background to give way to, an unused screen keeps its priority */
		return there_is_background && !hosted->raised ? LAYER_UNUSED : LAYER_ORDINARY;
	}
}

static void stack_screens(struct screen_services *services)
{
	struct compositor *compositor = &services->flusher->compositor;
	struct hosted_screen *hosted;
	bool there_is_background = false;
	int64_t file_order = 0; /* of those that were never raised, the first is on top */

	TAILQ_FOREACH (hosted, services->screens, link)
		there_is_background |=
			hosted->wishes.urgency == SCREEN_BACKGROUND && should_show(hosted);
	TAILQ_FOREACH (hosted, services->screens, link) {
		file_order--;
		if (should_show(hosted))
			compositor_show(compositor, &hosted->entry,
					layer_of(hosted, there_is_background),
					hosted->raised ? hosted->raised : file_order);
		else
			compositor_hide(compositor, &hosted->entry);
	}
}

/* Tells each screen whether it is seen. Returns whether one is in use, if only behind an alert. */
static bool survey_screens(struct screen_services *services)
{
	struct hosted_screen *hosted;
	bool in_use = false;

	TAILQ_FOREACH (hosted, services->screens, link) {
		bool uncovered =
			compositor_is_uncovered(&services->flusher->compositor, &hosted->entry);
		bool unseen = !uncovered || services->alerts.count;

		in_use |= uncovered && hosted->wishes.in_use;
		if (unseen != hosted->screen.unseen)
			timer_after(hosted->timer, 0);
		hosted->screen.unseen = unseen;
	}
	return in_use;
}

/* The highest screen on the glass that is urgent or has a wish decides. */
static struct light_facts gather_light_facts(const struct screen_services *services)
{
	struct stack_entry *entry;

	if (services->alerts.count)
		return (struct light_facts){ .is_alerting = true };
	TAILQ_FOREACH_REVERSE(entry, &services->flusher->compositor.stack, screen_stack, link)
	{
		const struct hosted_screen *hosted =
			container_of(entry, struct hosted_screen, entry);
		struct light_facts facts = {
			.is_alerting = hosted->wishes.urgency == SCREEN_URGENT,
			.wish = hosted->light_is_overruled ? LIGHT_AS_SET : hosted->wishes.light,
		};

		if (!hosted->screen.unseen && (facts.is_alerting || facts.wish != LIGHT_AS_SET))
			return facts;
	}
	return (struct light_facts){ 0 };
}

void stage_update(struct screen_services *services)
{
	if (services->stage.is_frozen)
		return;
	pages_follow_facts(&services->pages);
	follow_chosen_page(services);
	stack_screens(services);
	pages_hold(&services->pages, survey_screens(services));
	light_follow(&services->light, gather_light_facts(services));
	flusher_note_change(services->flusher);
}

void stage_set_light(struct screen_services *services, int percent)
{
	struct hosted_screen *hosted;

	/* Off holds against hidden screens too, or each turn of the pages could light it again. */
	TAILQ_FOREACH (hosted, services->screens, link)
		hosted->light_is_overruled |=
			!hosted->screen.unseen || (!percent && hosted->wishes.light == LIGHT_ON);
	light_set(&services->light, percent);
	light_wake(&services->light);
	stage_update(services);
}

static void on_page_turned(struct pages *pages, bool was_asked_for)
{
	struct screen_services *services = container_of(pages, struct screen_services, pages);

	follow_chosen_page(services);
	if (was_asked_for) {
		stage_raise(services->stage.chosen_page);
		notifier_notify(&services->written);
	}
	stage_update(services);
}

static void on_alert_changed(struct alerts *alerts)
{
	stage_update(container_of(alerts, struct screen_services, alerts));
}

void stage_init(struct screen_services *services)
{
	services->stage.is_frozen = true;
	services->pages.gather_facts = gather_page_facts;
	services->pages.turned = on_page_turned;
	services->alerts.box_changed = on_alert_changed;
}
