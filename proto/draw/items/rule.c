/* `on`: an alert, a turn of the page or a beep for when a value becomes true. */
#include "proto/draw/core/actions.h"
#include "proto/draw/items/items.h"
#include "proto/draw/items/templated.h"

enum action { ALERT, PAGE, BEEP, ACTION_COUNT };

struct draw_rule {
	int amount; /* an alert's seconds, or a beep's milliseconds */
	char page[DRAW_PAGE_SIZE];

	/* What it last saw: the store's generation, and the value. */
	uint64_t generation;
	bool was_true;
	uint32_t hash;
	bool is_new, is_redefined; /* since then */
};

/* Nothing else would end its alert. At a reload, that is left to the rule that takes its place. */
static void end_alert(struct screen *screen, struct draw_item *item)
{
	const struct draw_rule *rule = item->data;

	if (rule->was_true && draw_state_of(screen)->is_running)
		screen->host->dismiss_alert(screen, item->name);
}

/* A kind for each, so that one value can have all three. */
static const struct draw_item_kind kinds[ACTION_COUNT] = {
	[ALERT] = { .data_size = sizeof(struct draw_rule), .release = end_alert },
	[PAGE] = { .data_size = sizeof(struct draw_rule) },
	[BEEP] = { .data_size = sizeof(struct draw_rule) },
};

static enum action action_of(const struct draw_item *item)
{
	enum action action = ALERT;

	while (action < ACTION_COUNT && item->kind != &kinds[action])
		action++;
	return action;
}

static void act(struct screen *screen, struct draw_item *item, bool is_true, int64_t now_ms)
{
	const struct draw_rule *rule = item->data;
	struct template_result filled;
	struct failure failure;
	bool is_done = true;

	if (action_of(item) == BEEP) {
		screen->host->beep(screen, rule->amount);
	} else if (action_of(item) == PAGE) {
		is_done = screen->host->turn_page(screen, rule->page, &failure);
	} else if (is_true) {
		draw_item_fill(screen, item, now_ms, &filled);
		is_done = draw_alert(screen, item->name, rule->amount, template_text(&filled),
				     &failure);
	}
	if (!is_done)
		draw_log(screen, "on %s: %s", item->name, failure.text);
}

/*
 * The store notes when a value turned true, so that is not missed even if it is false again by now.
 * But a formula that is defined along with the rule turns true just by being worked out. For that
 * one, only a text that differs from the last counts.
 */
static bool has_turned_true(const struct draw_rule *rule, const struct value *value, bool is_true)
{
	if (!value || value->true_generation <= rule->generation)
		return false;
	if (!value->is_formula || !rule->is_redefined)
		return true;
	return !rule->is_new && is_true &&
	       (!rule->was_true ||
		rule->hash != draw_hash((struct text){ value->text, value->length }));
}

/* Returns when the value expires. */
static int64_t check(struct screen *screen, struct draw_item *item, bool may_act, int64_t now_ms)
{
	struct draw_rule *rule = item->data;
	const struct values *values = draw_values_of(screen);
	const struct value *value = values_get(values, item->name, now_ms);
	bool is_true = value_is_true(value);
	bool has_ended = !is_true && (rule->was_true || (rule->is_new && !may_act));
	bool fires = may_act && has_turned_true(rule, values_find(values, item->name), is_true);
	int64_t due_ms = is_true ? value_expiry_ms(value) : TICK_NEVER;

	/* All is noted first, since turning the page may tick this screen again. */
	if (is_true && (rule->is_redefined || value->true_generation > rule->generation))
		rule->hash = draw_hash((struct text){ value->text, value->length });
	rule->generation = values->generation;
	rule->was_true = is_true;
	rule->is_new = rule->is_redefined = false;
	if (fires)
		act(screen, item, is_true, now_ms);
	if (has_ended && action_of(item) == ALERT)
		screen->host->dismiss_alert(screen, item->name);
	return due_ms;
}

int64_t draw_rules_check(struct screen *screen, int64_t now_ms)
{
	struct draw_state *state = draw_state_of(screen);
	bool may_act = !screen->settling && !state->was_settling;
	int64_t due_ms = TICK_NEVER;

	state->was_settling = screen->settling;
	if (!state->has_rules)
		return TICK_NEVER;
	state->has_rules = false;
	for (int i = 0; i < state->items.count; i++) {
		struct draw_item *item = state->items.stack[i];

		if (item->kind->paint || action_of(item) == ACTION_COUNT)
			continue;
		state->has_rules = true;
		due_ms = earlier(due_ms, check(screen, item, may_act, now_ms));
	}
	return due_ms;
}

void draw_rules_keep_up(struct screen *screen)
{
	if (!draw_state_of(screen)->has_rules || screen->settling)
		return;

	int64_t now_ms = screen_now_ms(screen);

	if (formulas_keep_up(draw_formulas_of(screen), now_ms))
		draw_rules_check(screen, now_ms);
}

void draw_run_on(struct draw_request *request)
{
	static const char *const actions[] = {
		[ALERT] = "alert", [PAGE] = "page", [BEEP] = "beep", NULL
	};
	struct screen *screen = request->client->screen;
	char value_name[VALUE_NAME_SIZE], page[DRAW_PAGE_SIZE] = "";
	struct text name = draw_take_condition(request, value_name), template = { "", 0 };
	enum action action = draw_take_choice(request, actions, "alert, page or beep");
	int amount = action == ALERT  ? draw_take_alert_seconds(request)
		     : action == BEEP ? draw_take_beep(request)
				      : 0;

	if (action == PAGE)
		draw_take_page(request, page);
	if (action == ALERT && !(template = draw_take_template(request)).length)
		draw_expected(request, "a TEMPLATE");

	bool is_new = !draw_item_find(screen, name, &kinds[action]);
	struct draw_item *item =
		draw_accept_item(request, name, &kinds[action], (struct rect){ 0 });

	if (!item)
		return;

	struct draw_rule *rule = item->data;

	draw_item_set_template(item, template);
	draw_item_watch(item, value_name);
	rule->amount = amount;
	memcpy(rule->page, page, sizeof(page));
	rule->is_redefined = draw_state_of(screen)->has_rules = true;
	/* What is half typed in a preview must not set it off, so each preview begins anew. */
	if (!is_new && !request->client->previews)
		return;
	rule->is_new = true;
	rule->generation = draw_values_of(screen)->generation;
}
