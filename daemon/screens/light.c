#include "daemon/screens/light.h"

#include "daemon/os/timer.h"
#include "daemon/screens/rules/night.h"

#include <string.h>

static void apply(struct light *light)
{
	int64_t now_ms = clock_now_ms();
	int level = light_rule_level(&light->rule, now_ms);
	bool has_pin = light->output.line != GPIO_NO_LINE || light->output.pwm != OUTPUT_NO_PWM;

	timer_at_ms(light->rest_timer, light_rule_due_ms(&light->rule, now_ms));
	peripherals_set(light->peripherals, OUTPUT_BACKLIGHT, level);
	panel_runner_set_light(light->runner, has_pin ? 100 : level);
}

static void on_rest_due(evutil_socket_t unused, short what, void *context)
{
	apply(context);
}

static bool has_night(const struct light *light)
{
	return light->rule.config.night_start != light->rule.config.night_end;
}

/* Sleeps until the next change, so that a night costs two wake-ups a day. */
static void follow_hour(struct light *light)
{
	int64_t wall_ms = clock_wall_ms();
	time_t until = 0;

	tzset(); /* localtime_r() alone would miss a new zone */
	light->rule.is_night = has_night(light) &&
			       night_is_at(&light->rule.config, (time_t)(wall_ms / 1000), &until);
	timer_at_ms(light->night_timer, has_night(light)
						? clock_now_ms() + (int64_t)until * 1000 - wall_ms
						: TICK_NEVER);
	apply(light);
}

static void on_hour_due(evutil_socket_t unused, short what, void *context)
{
	follow_hour(context);
}

static void on_clock_stepped(struct clock_watch *watch, int64_t step_ms)
{
	follow_hour(container_of(watch, struct light, clock_watch));
}

bool light_init(struct light *light)
{
	light->clock_watch.stepped = on_clock_stepped;
	light->rest_timer = evtimer_new(light->peripherals->base, on_rest_due, light);
	light->night_timer = evtimer_new(light->peripherals->base, on_hour_due, light);
	return light->rest_timer && light->night_timer;
}

void light_finish(struct light *light)
{
	clock_watch_stop(&light->clock_watch);
	event_dispose(&light->rest_timer);
	event_dispose(&light->night_timer);
}

void light_commit(struct light *light)
{
	const struct config *config = light->peripherals->config;
	bool is_first = !light->rule.lit_level;

	if (!SAME(light->output, config->outputs[OUTPUT_BACKLIGHT])) {
		memcpy(&light->output, &config->outputs[OUTPUT_BACKLIGHT], sizeof(light->output));
		light_rule_start_at(&light->rule, light->output.level);
	}
	if (is_first || !SAME(light->rule.config, config->backlight_sleep))
		light_rule_configure(&light->rule, config->backlight_sleep, clock_now_ms());
	clock_watch_stop(&light->clock_watch);
	if (has_night(light))
		clock_watch_start(&light->clock_watch, light->peripherals->base);
	follow_hour(light);
}

void light_set(struct light *light, int percent)
{
	if (percent == light->rule.set_level)
		return;
	light_rule_set(&light->rule, percent);
	apply(light);
	notifier_notify(light->peripherals->changes); /* even if it rests at the same level */
}

bool light_wake(struct light *light)
{
	bool was_dark = light_level(light) == 0;

	light_rule_wake(&light->rule, clock_now_ms());
	apply(light);
	return was_dark && light_level(light) > 0;
}

void light_follow(struct light *light, struct light_facts facts)
{
	light_rule_follow(&light->rule, facts, clock_now_ms());
	apply(light);
}
