#include "daemon/screens/panel_runner.h"

#include "common/os/log.h"
#include "daemon/config/config.h"
#include "daemon/os/timer.h"
#include "panels/diagnose/diagnose.h"

static void run_bus(evutil_socket_t unused, short what, void *context)
{
	struct panel_runner *runner = context;

	timer_at(runner->bus_timer, panel_run(runner->panel, clock_now()));

	const struct panel_counters *counters = panel_counters(runner->panel);
	uint64_t progress = counters->writes + counters->updates + counters->faults;

	/* After a picture that needed no write, counters may still have changed. */
	if (progress != runner->progress_reported || runner->submitted) {
		runner->submitted = false;
		runner->progress_reported = progress;
		notifier_notify(runner->changes);
	}
	notifier_notify(&runner->bus_ran);
}

uint64_t panel_runner_submit(struct panel_runner *runner)
{
	runner->submitted = true;
	timer_after(runner->bus_timer, 0);
	return panel_submit(runner->panel);
}

void panel_runner_set_light(struct panel_runner *runner, int percent)
{
	if (percent == runner->light)
		return;
	runner->light = percent;
	if (!runner->panel)
		return;
	panel_set_light(runner->panel, percent);
	if (runner->claimed && runner->news)
		timer_after(runner->bus_timer, 0);
}

static void evict_hold(struct panel_runner *runner, const char *why)
{
	struct pin_hold *hold = runner->hold;

	runner->hold = NULL;
	if (hold)
		hold->evicted(hold, why);
}

static void close_panel(struct panel_runner *runner)
{
	evict_hold(runner, "the daemon has stopped, or its panel's settings have changed");
	event_dispose(&runner->news);
	if (runner->claimed)
		panel_close(runner->panel);
	else if (runner->panel)
		panel_discard(runner->panel);
	runner->panel = NULL;
	runner->claimed = false;
}

bool panel_runner_init(struct panel_runner *runner)
{
	runner->light = 100;
	runner->bus_timer = evtimer_new(runner->base, run_bus, runner);
	return runner->bus_timer != NULL;
}

void panel_runner_finish(struct panel_runner *runner)
{
	close_panel(runner);
	event_dispose(&runner->bus_timer);
}

static void report_panel(bool working, const char *message)
{
	if (working)
		log_info("%s", message);
	else
		log_error("%s", message);
}

bool panel_runner_prepare(struct panel_runner *runner, const struct panel_config *wanted,
			  struct failure *failure)
{
	if (SAME(*runner->config, *wanted))
		return true;
	runner->prepared = panel_create(wanted, report_panel, failure);
	if (!runner->prepared)
		return false;

	int fd = panel_news_fd(runner->prepared);

	if (fd < 0)
		return true;
	runner->prepared_news = event_new(runner->base, fd, EV_READ | EV_PERSIST, run_bus, runner);
	return (runner->prepared_news && event_add(runner->prepared_news, NULL) == 0) ||
	       failed(failure, "out of memory");
}

void panel_runner_abort(struct panel_runner *runner)
{
	event_dispose(&runner->prepared_news);
	if (runner->prepared)
		panel_discard(runner->prepared);
	runner->prepared = NULL;
}

void panel_runner_release(struct panel_runner *runner)
{
	if (!runner->prepared)
		return;
	close_panel(runner);
	runner->panel = runner->prepared;
	runner->news = runner->prepared_news;
	runner->prepared = NULL;
	runner->prepared_news = NULL;
	runner->panels_opened++;
	panel_set_light(runner->panel, runner->light);
}

bool panel_runner_commit(struct panel_runner *runner)
{
	struct failure failure;

	if (runner->claimed)
		return true;
	runner->claimed = true;
	if (panel_claim(runner->panel, &failure))
		return true;
	log_error("%s", failure.text);
	return false;
}

bool panel_runner_hold_pin(struct panel_runner *runner, struct pin_hold *hold, const char *name,
			   struct failure *failure)
{
	timer_after(runner->bus_timer, 0); /* a failed GPIO call leaves the panel to be started */
	if (!diagnose_hold_pin(runner->panel, name, failure))
		return false;
	evict_hold(runner, "another client has taken over the pins");
	runner->hold = hold;
	return true;
}

void panel_runner_release_pin(struct panel_runner *runner)
{
	runner->hold = NULL;
	diagnose_resume(runner->panel);
	timer_after(runner->bus_timer, 0);
}

bool panel_runner_test_ram(struct panel_runner *runner, int *ram_size, struct failure *failure)
{
	timer_after(runner->bus_timer, 0);
	return diagnose_test_ram(runner->panel, ram_size, failure);
}
