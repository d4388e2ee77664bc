#include "daemon/screens/rules/light_rule.h"

static void start_day_timeout(struct light_rule *rule, int64_t now_ms)
{
	rule->day_rest_ms = rule->config.timeout_ms ? now_ms + rule->config.timeout_ms : TICK_NEVER;
}

void light_rule_configure(struct light_rule *rule, struct backlight_sleep config, int64_t now_ms)
{
	rule->config = config;
	rule->night_rest_ms = now_ms;
	start_day_timeout(rule, now_ms);
}

void light_rule_start_at(struct light_rule *rule, int percent)
{
	rule->lit_level = 100;
	light_rule_set(rule, percent);
}

void light_rule_set(struct light_rule *rule, int percent)
{
	rule->set_level = percent;
	if (percent)
		rule->lit_level = percent;
}

void light_rule_wake(struct light_rule *rule, int64_t now_ms)
{
	start_day_timeout(rule, now_ms);
	rule->night_rest_ms = rule->config.timeout_ms ? rule->day_rest_ms : now_ms + NIGHT_WAKE_MS;
}

void light_rule_follow(struct light_rule *rule, struct light_facts facts, int64_t now_ms)
{
	if (rule->facts.is_alerting)
		light_rule_wake(rule, now_ms); /* so the time runs from the alert's end */
	rule->facts = facts;
}

static int64_t rest_ms(const struct light_rule *rule)
{
	if (rule->facts.is_alerting)
		return TICK_NEVER;
	return rule->is_night ? rule->night_rest_ms : rule->day_rest_ms;
}

int light_rule_level(const struct light_rule *rule, int64_t now_ms)
{
	bool is_wanted = rule->facts.is_alerting || rule->facts.wish == LIGHT_ON;
	int level = is_wanted ? rule->lit_level : rule->set_level;

	if (rule->facts.wish == LIGHT_OFF)
		return 0;
	if (now_ms < rest_ms(rule))
		return level;
	return min_int(level, rule->is_night ? rule->config.night_level : rule->config.idle_level);
}

int64_t light_rule_due_ms(const struct light_rule *rule, int64_t now_ms)
{
	return now_ms < rest_ms(rule) ? rest_ms(rule) : TICK_NEVER;
}
