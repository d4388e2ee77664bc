/*
 * Keeps up the connections to the broker and the daemon. There is one thread, and
 * each message is done with before the next is read, so they keep their order and none piles up.
 */
#include "tools/glcdd-mqtt/bridge.h"

#include "common/clock.h"
#include "common/os/log.h"
#include "common/os/problem.h"
#include "tools/glcdd-mqtt/daemon_link.h"
#include "tools/glcdd-mqtt/presence.h"
#include "tools/glcdd-mqtt/relay.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FIRST_RETRY_NS (250 * NS_PER_MS)
#define LONGEST_BROKER_RETRY_NS (4 * NS_PER_S)
#define STEADY_NS (10 * NS_PER_S)
#define SUSPECT_SHORT_STAYS 2

struct bridge {
	struct sources sources;
	struct settings settings;
	struct broker broker;
	struct daemon_link daemon;
	struct presence presence;
	struct relay relay;
	bool relaying;

	struct problem broker_problem;
	struct failure broker_loss; /* why the last connection ended */
	int64_t broker_due;
	int64_t broker_since, broker_retry_ns;
	int short_stays; /* connections in a row that the broker soon ended */
};

static volatile sig_atomic_t stop_wanted, reload_wanted, dialling;

static void on_signal(int number)
{
	if (number == SIGHUP)
		reload_wanted = true;
	else if (dialling)
		_exit(EXIT_SUCCESS); /* a name look-up cannot be interrupted */
	else
		stop_wanted = true;
}

static void on_message(struct broker *broker, const struct message *message)
{
	struct bridge *bridge = container_of(broker, struct bridge, broker);

	presence_hear(&bridge->presence, message);
	if (bridge->relaying)
		relay_message(&bridge->relay, message);
}

/* The waits grow, also where the broker lets us in only to throw us out. */
static void retry_broker(struct bridge *bridge)
{
	bridge->broker_retry_ns = earlier(later(2 * bridge->broker_retry_ns, FIRST_RETRY_NS),
					  LONGEST_BROKER_RETRY_NS);
	bridge->broker_due = clock_now() + bridge->broker_retry_ns;
}

static void connect_broker(struct bridge *bridge)
{
	const struct settings *settings = &bridge->settings;
	const char *loss = bridge->broker_loss.text;
	char name[MQTT_TEXT_SIZE + 64];
	struct failure failure;

	/* A broker lets in only one client of an id, and a cloned card has our id. */
	if (bridge->short_stays == SUSPECT_SHORT_STAYS)
		broker_take_random_id(&bridge->broker);
	dialling = true;

	bool connected = broker_connect(&bridge->broker, settings->mqtt, &settings->password,
					settings->control, &failure);

	dialling = false;
	snprintf(name, sizeof(name), "%s the broker %s, port %d",
		 connected ? "connected to" : "waiting for", settings->mqtt->host,
		 settings->mqtt->port);
	if (connected) {
		log_info("%s, as %s%s%s", name, settings->mqtt->topic,
			 *loss ? "; the last time, " : "", loss);
		bridge->broker_problem = (struct problem){ 0 };
		bridge->broker_since = clock_now();
		if (bridge->short_stays == SUSPECT_SHORT_STAYS)
			log_error("the broker keeps ending the connection, " TWIN_ADVICE);
		presence_begin(&bridge->presence, &bridge->broker, settings->mqtt->topic);
		if (!daemon_link_is_up(&bridge->daemon))
			presence_say(&bridge->presence, false);
	} else {
		bridge->short_stays = 0;
		problem_report(&bridge->broker_problem, name, &failure);
		retry_broker(bridge);
	}
	*bridge->broker_loss.text = '\0';
}

/* The loss is logged with the outcome of the next try, so that it makes one line. */
static void serve_broker(struct bridge *bridge)
{
	if (broker_serve(&bridge->broker, &bridge->broker_loss))
		return;
	bridge->relaying = false;
	if (clock_now() - bridge->broker_since > STEADY_NS)
		bridge->broker_retry_ns = bridge->short_stays = 0;
	else
		bridge->short_stays++;
	retry_broker(bridge);
}

/* Takes over `fresh`. The will and the login are part of a connection, so that is made anew. */
static void change_settings(struct bridge *bridge, const struct settings *fresh)
{
	struct settings *settings = &bridge->settings;
	bool stays_announced = fresh->mqtt && fresh->mqtt->discovery &&
			       strcmp(fresh->mqtt->topic, settings->mqtt->topic) == 0;

	bridge->relaying = false;
	if (bridge->broker.client && !stays_announced)
		relay_withdraw(&bridge->relay);
	broker_close(&bridge->broker);
	if (!SAME(fresh->control, settings->control))
		daemon_link_close(&bridge->daemon);
	relay_reset(&bridge->relay);
	settings_finish(settings);
	*settings = *fresh;
	bridge->broker_due = bridge->broker_retry_ns = 0;
	bridge->broker_problem = (struct problem){ 0 };
}

static void reload(struct bridge *bridge)
{
	struct settings fresh;
	struct failure failure;

	if (!settings_load(&fresh, bridge->sources, &failure)) {
		log_error("not reloaded, the old configuration runs on: %s", failure.text);
	} else if (fresh.mqtt && settings_equal(&fresh, &bridge->settings)) {
		settings_finish(&fresh);
	} else {
		change_settings(bridge, &fresh);
		log_info(fresh.mqtt ? "reloaded %s" : "stopping, as [mqtt] is gone from %s",
			 bridge->sources.config_path);
		if (!fresh.mqtt)
			stop_wanted = true;
	}
	if (bridge->relaying)
		relay_refresh(&bridge->relay);
}

static void serve_daemon(struct bridge *bridge)
{
	for (const char *line; (line = daemon_link_next_event(&bridge->daemon));) {
		if (strcmp(line, "reloaded") == 0)
			reload_wanted = true;
		else if (bridge->relaying)
			relay_event(&bridge->relay, line);
	}

	bool has_both = bridge->broker.client && daemon_link_is_up(&bridge->daemon);

	if (has_both == bridge->relaying)
		return;
	bridge->relaying = has_both;
	if (has_both)
		relay_start(&bridge->relay);
	presence_say(&bridge->presence, has_both);
}

/* Signals are held back until the wait has begun, or one could slip in just before it. */
static void wait_for_work(const struct bridge *bridge)
{
	struct pollfd watched[1 + DAEMON_LINK_WATCHES] = { broker_watch(&bridge->broker) };
	int64_t now = clock_now();
	int64_t broker_due = bridge->broker.client ? now + BROKER_SERVE_EVERY_MS * NS_PER_MS
						   : bridge->broker_due;
	int64_t daemon_due = daemon_link_watch(&bridge->daemon, watched + 1);
	int64_t wait_ns = later(earlier(broker_due, daemon_due) - now, 0);
	struct timespec timeout = { (time_t)(wait_ns / NS_PER_S), (long)(wait_ns % NS_PER_S) };
	sigset_t all, before;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	if (!stop_wanted && !reload_wanted)
		ppoll(watched, ARRAY_SIZE(watched), &timeout, &before);
	sigprocmask(SIG_SETMASK, &before, NULL);
}

static void step(struct bridge *bridge)
{
	/* A daemon that is back may have been restarted for a new configuration. */
	if (daemon_link_serve(&bridge->daemon, bridge->settings.control))
		reload_wanted = true;
	if (reload_wanted) {
		reload_wanted = false;
		reload(bridge);
	}
	if (stop_wanted)
		return;
	if (!bridge->broker.client && clock_now() >= bridge->broker_due)
		connect_broker(bridge);
	/* Keys that were pressed while the broker was away are dropped here. */
	serve_daemon(bridge);
	if (bridge->broker.client)
		serve_broker(bridge);
	if (bridge->relaying)
		relay_check_feeds(&bridge->relay);
}

int bridge_run(struct sources sources)
{
	static const int signals[] = { SIGTERM, SIGINT, SIGHUP };
	struct bridge bridge = { .sources = sources,
				 .broker = { .received = on_message },
				 .daemon = DAEMON_LINK_CLOSED,
				 .relay = { .settings = &bridge.settings,
					    .broker = &bridge.broker } };
	struct failure failure;

	signal(SIGPIPE, SIG_IGN);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaction(signals[i],
			  &(struct sigaction){ .sa_handler = on_signal, .sa_flags = SA_RESTART },
			  NULL);
	if (!broker_start_library()) {
		log_error("cannot start libmosquitto");
		return EXIT_FAILURE;
	}
	if (!settings_load(&bridge.settings, sources, &failure)) {
		log_error("%s", failure.text);
		return EXIT_FAILURE;
	}
	if (!bridge.settings.mqtt) {
		log_error("%s has no [mqtt]; add one, with a line such as: broker = broker.local",
			  sources.config_path);
		return EXIT_FAILURE;
	}
	while (!stop_wanted) {
		step(&bridge);
		wait_for_work(&bridge);
	}
	bridge.relaying = false;
	broker_close(&bridge.broker);
	daemon_link_close(&bridge.daemon);
	relay_reset(&bridge.relay);
	settings_finish(&bridge.settings);
	return EXIT_SUCCESS;
}
