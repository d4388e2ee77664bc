/*
 * How bright the backlight is. It keeps no timer and touches no hardware: each call is told the
 * monotonic time. THE LIGHT in glcdd.conf(5) states the rule for users.
 */
#ifndef GLCDD_DAEMON_SCREENS_RULES_LIGHT_RULE_H
#define GLCDD_DAEMON_SCREENS_RULES_LIGHT_RULE_H

#include "daemon/config/config.h"

#define NIGHT_WAKE_MS 30000 /* where there is no `timeout` */

/* What is on the glass. */
struct light_facts {
	bool is_alerting; /* an alert, or an urgent screen */
	enum light_wish wish;
};

/* Starts zeroed. */
struct light_rule {
	struct backlight_sleep config;
	struct light_facts facts;
	bool is_night; /* the owner keeps this up to date */
	int set_level;
	int lit_level; /* what "on" means: the last level above 0 that was set */
	int64_t day_rest_ms, night_rest_ms; /* when it goes to rest, by day and at night */
};

/* The day's `timeout` starts afresh. That is no waking, so a start at night stays dark. */
void light_rule_configure(struct light_rule *rule, struct backlight_sleep config, int64_t now_ms);
/* As light_rule_set(), and forgets the earlier levels. */
void light_rule_start_at(struct light_rule *rule, int percent);
void light_rule_set(struct light_rule *rule, int percent);
void light_rule_wake(struct light_rule *rule, int64_t now_ms);
void light_rule_follow(struct light_rule *rule, struct light_facts facts, int64_t now_ms);

int light_rule_level(const struct light_rule *rule, int64_t now_ms);
/* When the light goes to rest if nothing else happens, or TICK_NEVER. */
int64_t light_rule_due_ms(const struct light_rule *rule, int64_t now_ms);

#endif
