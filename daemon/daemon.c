/*
 * Putting a configuration into effect. A start is a reload from an empty configuration.
 *
 * First every part prepares: it makes sure that it can have what the new configuration asks for,
 * and changes nothing that anybody could notice. Memory, fonts and TCP ports are simply got, and
 * set aside. Files and GPIO lines are only looked at, because making a file or claiming a line
 * shows. If any part fails, all abort: they drop what they set aside, and the old configuration has
 * never stopped running.
 *
 * Otherwise there is no way back. The parts release the paths and lines that they will not keep,
 * since another part may want them, and then commit: they take what is new. That can still fail,
 * if another program has taken a path or a line in the meantime. The part then logs it and keeps
 * trying, as for a missing serial port, and the daemon runs on. Only a start gives up instead.
 */
#include "daemon/daemon.h"

#include "common/os/log.h"

#include <locale.h>
#include <string.h>

static struct event_base *create_base(void)
{
	struct event_config *setup = event_config_new();

	if (!setup)
		return NULL;
	/* Edges, because a FIFO with no writer and a pty with no user stay readable for ever. */
	event_config_require_features(setup, EV_FEATURE_ET);
	event_config_set_flag(setup, EVENT_BASE_FLAG_PRECISE_TIMER | EVENT_BASE_FLAG_NO_CACHE_TIME |
					     EVENT_BASE_FLAG_IGNORE_ENV | EVENT_BASE_FLAG_NOLOCK);

	struct event_base *base = event_base_new_with_config(setup);

	event_config_free(setup);
	return base;
}

static void connect_parts(struct daemon *daemon, struct event_base *base)
{
	const struct config *config = &daemon->config;

	*daemon = (struct daemon){
		.base = base,
		.peripherals = { .base = base,
				 .config = config,
				 .changes = &daemon->changes,
				 .key_listener = &daemon->screens.key_listener },
		.runner = { .base = base, .config = &config->panel, .changes = &daemon->changes },
		.flusher = { .runner = &daemon->runner, .input = &daemon->connections.activity },
		.screens = { .config = config,
			     .services = { .base = base,
					   .flusher = &daemon->flusher,
					   .peripherals = &daemon->peripherals } },
		.connections.pool = { .base = base, .screens = &daemon->screens },
		.inputs = { .pool = &daemon->connections.pool, .config = config },
		.sync = { .connections = &daemon->connections, .flusher = &daemon->flusher },
		.actions = { .base = base,
			     .config = config,
			     .changes = &daemon->changes,
			     .peripherals = &daemon->peripherals,
			     .flusher = &daemon->flusher,
			     .screens = &daemon->screens,
			     .connections = &daemon->connections.pool,
			     .inputs = &daemon->inputs,
			     .sync = &daemon->sync },
	};
}

bool daemon_init(struct daemon *daemon, struct failure *failure)
{
	connect_parts(daemon, create_base());
	if (!daemon->base)
		return failed(failure, "cannot set up the event loop");
	inputs_init(&daemon->inputs);

	/* Every one, even after a failure, so that every one can be finished. */
	bool whole = peripherals_init(&daemon->peripherals);

	whole &= panel_runner_init(&daemon->runner);
	whole &= flusher_init(&daemon->flusher);
	whole &= screens_init(&daemon->screens);
	whole &= connections_init(&daemon->connections);
	whole &= sync_init(&daemon->sync);
	whole &= control_init(&daemon->control, &daemon->actions);
	whole &= http_init(&daemon->http, &daemon->actions);
	return whole || failed(failure, "out of memory");
}

void daemon_finish(struct daemon *daemon)
{
	if (!daemon->base)
		return;
	http_finish(&daemon->http);
	control_finish(&daemon->control);
	sync_finish(&daemon->sync);
	inputs_finish(&daemon->inputs);
	connections_finish(&daemon->connections);
	peripherals_finish(&daemon->peripherals);
	screens_stop(&daemon->screens);
	flusher_flush_last(&daemon->flusher);
	panel_runner_finish(&daemon->runner);
	screens_finish(&daemon->screens);
	flusher_finish(&daemon->flusher);
	config_finish(&daemon->config);
	event_base_free(daemon->base);
	daemon->base = NULL;
}

/* For all the parts at once, since a line may pass from one to another. */
static bool check_lines(const struct config *running, const struct config *wanted,
			struct failure *failure)
{
	const char *old_chip = config_chip(running), *chip = config_chip(wanted);

	for (int line = 0; chip && line < CONFIG_MAX_LINES; line++) {
		bool is_ours = old_chip && running->uses_line[line];

		if (wanted->uses_line[line] && !(is_ours && strcmp(old_chip, chip) == 0) &&
		    !gpio_check(chip, line, is_ours, failure))
			return false;
	}
	return true;
}

static void warn_about_glass(const struct config *config)
{
	struct failure doubt;

	if (!panel_config_suits_glass(&config->panel, &doubt))
		log_error("warning: %s", doubt.text);
}

static bool prepare(struct daemon *daemon, const struct config *wanted, struct failure *failure)
{
	if (screens_prepare(&daemon->screens, wanted, failure) &&
	    control_prepare(&daemon->control, &wanted->control, failure) &&
	    keeper_prepare(&daemon->screens.keeper, wanted, failure) &&
	    check_lines(&daemon->config, wanted, failure) &&
	    peripherals_prepare(&daemon->peripherals, wanted, failure) &&
	    panel_runner_prepare(&daemon->runner, &wanted->panel, failure) &&
	    flusher_prepare(&daemon->flusher, wanted, failure) &&
	    http_prepare(&daemon->http, &wanted->http, failure) &&
	    inputs_prepare(&daemon->inputs, wanted, failure))
		return true;
	inputs_abort(&daemon->inputs);
	http_abort(&daemon->http);
	flusher_abort(&daemon->flusher);
	panel_runner_abort(&daemon->runner);
	screens_abort(&daemon->screens);
	return false;
}

static void release(struct daemon *daemon, struct config *wanted)
{
	warn_about_glass(wanted);
	control_release(&daemon->control, &wanted->control);
	inputs_release(&daemon->inputs, wanted);
	peripherals_release(&daemon->peripherals, wanted);
	panel_runner_release(&daemon->runner);
	config_finish(&daemon->config);
	memcpy(&daemon->config, wanted, sizeof(*wanted));
	memset(wanted, 0, sizeof(*wanted));
}

/* Only LC_TIME is ever set, so that numbers are read and stored alike in every language. */
static void use_locale(struct daemon *daemon)
{
	setlocale(LC_TIME, daemon->config.locale.name);
	values_use_locale(&daemon->screens.services.values, daemon->config.locale.writes_comma);
}

/* Files come first, so that a second daemon gives up before it disturbs the first one's panel. */
static bool commit(struct daemon *daemon, bool may_give_up)
{
	if (!control_commit(&daemon->control) && may_give_up)
		return false;
	if (!inputs_commit(&daemon->inputs) && may_give_up)
		return false;
	light_commit(&daemon->screens.services.light); /* first, so that nothing flashes at night */
	if (!panel_runner_commit(&daemon->runner) && may_give_up)
		return false;
	if (!peripherals_commit(&daemon->peripherals) && may_give_up)
		return false;
	http_commit(&daemon->http);
	flusher_commit(&daemon->flusher, &daemon->config);
	use_locale(daemon);
	screens_commit(&daemon->screens);
	notifier_notify(&daemon->changes);
	return true;
}

bool daemon_check(struct daemon *daemon, const struct config *config, struct failure *failure)
{
	bool good = http_check(&config->http, failure) &&
		    screens_prepare(&daemon->screens, config, failure);

	screens_abort(&daemon->screens);
	warn_about_glass(config);
	return good;
}

bool daemon_start(struct daemon *daemon, struct config *config)
{
	struct failure failure;

	if (config->keep)
		keeper_read(&daemon->screens.keeper, config);
	if (!prepare(daemon, config, &failure)) {
		log_error("%s", failure.text);
		config_finish(config);
		return false;
	}
	release(daemon, config);
	return commit(daemon, true);
}

bool daemon_reload(struct daemon *daemon, struct config *config, struct failure *failure)
{
	if (!prepare(daemon, config, failure)) {
		config_finish(config);
		return false;
	}
	release(daemon, config);
	return commit(daemon, false);
}
