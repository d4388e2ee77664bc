#include "daemon/api/control/first_light.h"

#include "common/os/log.h"
#include "daemon/os/timer.h"
#include "panels/diagnose/diagnose.h"

#include <errno.h>
#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A client that holds a pin. It outlives its request, on a descriptor of its own. */
struct pin_client {
	struct pin_hold hold;
	struct panel_runner *runner;
	struct event *readable;
	int fd;
};

void first_light_pattern(struct control_client *client, const char *const *words)
{
	bool on = strcmp(words[0], "on") == 0;

	if (!on && strcmp(words[0], "off") != 0) {
		control_client_refuse(client, "the pattern goes on or off, not \"%s\"", words[0]);
		return;
	}
	if (on && !client->actions->flusher->shows_pattern)
		log_limited("the test pattern hides the screens until `glcdctl pattern off`");
	flusher_show_pattern(client->actions->flusher, on);
	control_client_succeed(client, "");
}

void first_light_pins(struct control_client *client, const char *const *words)
{
	const struct panel_config *config = &client->actions->config->panel;
	struct evbuffer *output = control_client_output(client);
	struct diagnose_pin pins[DIAGNOSE_MAX_PINS];
	int count = diagnose_list_pins(config, pins);
	struct failure failure;

	if (!panel_config_has_wires(config, &failure)) {
		control_client_refuse(client, "%s", failure.text);
		return;
	}
	evbuffer_add_printf(output, "ok\n{\"bus\":\"%s\",\"pins\":[",
			    panel_config_bus_name(config));
	for (int i = 0; i < count; i++)
		evbuffer_add_printf(output,
				    "%s{\"name\":\"%s\",\"line\":%d,\"rest\":%d,\"can_hold\":%s}",
				    i ? "," : "", pins[i].name, pins[i].line, pins[i].rests_high,
				    pins[i].can_hold ? "true" : "false");
	evbuffer_add_printf(output, "]}\n");
	control_client_end(client);
}

static void pin_client_free(struct pin_client *pin_client)
{
	event_dispose(&pin_client->readable);
	if (pin_client->fd >= 0)
		close(pin_client->fd);
	free(pin_client);
}

/* Two short lines always fit. If the client has gone, the next read says so. */
static void pin_client_tell(const struct pin_client *pin_client, const char *line)
{
	send(pin_client->fd, line, strlen(line), MSG_NOSIGNAL | MSG_DONTWAIT);
}

static void on_evicted(struct pin_hold *hold, const char *why)
{
	struct pin_client *pin_client = container_of(hold, struct pin_client, hold);
	char line[128];

	snprintf(line, sizeof(line), "error %s\n", why);
	pin_client_tell(pin_client, line);
	pin_client_free(pin_client);
}

static void on_readable(evutil_socket_t fd, short what, void *context)
{
	struct pin_client *pin_client = context;
	char ignored[256];
	ssize_t length = recv(fd, ignored, sizeof(ignored), MSG_DONTWAIT);

	if (length > 0 || (length < 0 && (errno == EAGAIN || errno == EINTR)))
		return;
	panel_runner_release_pin(pin_client->runner);
	pin_client_free(pin_client);
}

static bool pin_client_init(struct pin_client *pin_client, struct control_client *client,
			    struct failure *failure)
{
	pin_client->hold.evicted = on_evicted;
	pin_client->runner = client->actions->flusher->runner;
	pin_client->fd = fcntl(bufferevent_getfd(client->stream), F_DUPFD_CLOEXEC, 0);
	if (pin_client->fd >= 0)
		pin_client->readable = event_new(client->actions->base, pin_client->fd,
						 EV_READ | EV_PERSIST, on_readable, pin_client);
	return (pin_client->readable && event_add(pin_client->readable, NULL) == 0) ||
	       failed(failure, "cannot watch the connection: %s", strerror(errno));
}

void first_light_pin(struct control_client *client, const char *const *words)
{
	struct pin_client *pin_client = calloc(1, sizeof(*pin_client));
	struct failure failure;

	if (!pin_client) {
		control_client_refuse(client, "out of memory");
	} else if (pin_client_init(pin_client, client, &failure) &&
		   panel_runner_hold_pin(pin_client->runner, &pin_client->hold, words[0],
					 &failure)) {
		control_client_close(client);
		pin_client_tell(pin_client, "ok\n");
	} else {
		pin_client_free(pin_client);
		control_client_refuse(client, "%s", failure.text);
	}
}

static void test_ram(struct sync_waiter *waiter, enum sync_result result)
{
	struct control_client *client = container_of(waiter, struct control_client, waiter);
	struct panel_runner *runner = client->actions->flusher->runner;
	struct failure failure;
	int found;

	if (result == SYNC_PANEL_IS_SUSPENDED) {
		control_client_refuse(client, "%s", sync_explain(result));
	} else if (panel_runner_test_ram(runner, &found, &failure)) {
		evbuffer_add_printf(control_client_output(client), "ok %d %d\n", found,
				    runner->config->ram);
		control_client_end(client);
	} else {
		control_client_refuse(client, "%s", failure.text);
	}
}

/* A sync first, as the test cannot run while the controller is being started. */
void first_light_ramtest(struct control_client *client, const char *const *words)
{
	client->waiter.done = test_ram;
	sync_wait(client->actions->sync, &client->waiter);
}
