#include "daemon/os/listener.h"

#include "common/os/log.h"
#include "daemon/os/service.h"
#include "daemon/os/timer.h"
#include "daemon/os/wildcard.h"

#include <errno.h>
#include <event2/listener.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BACKLOG 512
#define RETRY_NS (250 * NS_PER_MS)
#define FOLLOW_NS (3 * NS_PER_S)

/* A port is the whole process's, so a reload may pass it from any listener to any other. */
static LIST_HEAD(, listener) listeners = LIST_HEAD_INITIALIZER(listeners);

static void on_accept(struct evconnlistener *socket, evutil_socket_t fd, struct sockaddr *from,
		      int length, void *context)
{
	struct listener *listener = context;
	union address client_address = { .v6 = { 0 } };

	memcpy(&client_address, from,
	       (size_t)length < sizeof(client_address) ? (size_t)length : sizeof(client_address));
	listener->accepted(listener, fd, &client_address);
}

/* The waiting client keeps the socket readable, so it is left alone for a while. */
static void on_accept_error(struct evconnlistener *socket, void *context)
{
	struct listener *listener = context;

	if (!listener->starved)
		log_limited("%s: cannot accept clients (%s); they wait until it can",
			    listener->name, strerror(errno));
	listener->starved = true;
	listener->paused = true;
	evconnlistener_disable(socket);
	timer_after(listener->retry_timer, RETRY_NS);
}

static void set_option(int fd, int level, int option, int value)
{
	setsockopt(fd, level, option, &value, sizeof(value));
}

/* [::] takes IPv4 too, unless that has a socket of its own. */
static bool has_ipv4_on_port(const struct endpoint *endpoint, int port)
{
	for (int i = 0; i < endpoint->address_count; i++)
		if (endpoint->addresses[i].any.sa_family == AF_INET &&
		    address_port(&endpoint->addresses[i]) == port)
			return true;
	return false;
}

static int bind_address(const char *name, const struct endpoint *endpoint, int index)
{
	const union address *address = &endpoint->addresses[index];
	int fd = socket(address->any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	char text[ADDRESS_TEXT_SIZE];

	if (fd < 0)
		return -1;
	set_option(fd, SOL_SOCKET, SO_REUSEADDR, true);
	if (address->any.sa_family == AF_INET6)
		set_option(fd, IPPROTO_IPV6, IPV6_V6ONLY,
			   has_ipv4_on_port(endpoint, address_port(address)));
	if (bind(fd, &address->any, address_length(address)) == 0)
		return fd;
	if (errno == EADDRNOTAVAIL && !endpoint->optional[index]) {
		/* At boot, the network may come up after the daemon. */
		log_error("%s: %s is not an address of this machine; listening for when it is",
			  name, address_format(address, text));
		set_option(fd, IPPROTO_IP, IP_FREEBIND, true);
		if (bind(fd, &address->any, address_length(address)) == 0)
			return fd;
	}

	int error = errno;

	close(fd);
	errno = error;
	return -1;
}

static const char *remedy(int error, int port)
{
	if (error == EADDRINUSE && service_holds_port(port))
		return "; the socket unit holds that port, so give its ListenStream the same "
		       "address";
	if (error == EADDRINUSE)
		return "; stop the program that has the port, or choose another";
	return error == EACCES ? "; choose a port from 1024 up" : "";
}

/* Takes over `fd`, which may be -1. The socket accepts nobody yet. NULL with errno set. */
static struct evconnlistener *listen_on(struct listener *listener, int fd)
{
	unsigned options = LEV_OPT_CLOSE_ON_FREE | LEV_OPT_CLOSE_ON_EXEC | LEV_OPT_DISABLED;

	if (fd < 0)
		return NULL;

	struct evconnlistener *socket =
		evconnlistener_new(listener->base, on_accept, listener, options, BACKLOG, fd);
	int error = errno;

	if (socket)
		evconnlistener_set_error_cb(socket, on_accept_error);
	else
		close(fd);
	errno = error;
	return socket;
}

/* A running socket of ours whose address `matches`, or -1. */
static int find_running(const union address *address,
			bool (*matches)(const union address *a, const union address *b))
{
	const struct listener *listener;

	LIST_FOREACH (listener, &listeners, link) {
		const struct listener_sockets *running = &listener->running;

		for (int i = 0; i < running->endpoint.address_count; i++)
			if (running->sockets[i] &&
			    matches(&running->endpoint.addresses[i], address))
				return evconnlistener_get_fd(running->sockets[i]);
	}
	return -1;
}

/* A socket on [::] that takes IPv4 cannot serve where IPv4 is to have its own, nor the reverse. */
static bool can_share(int fd, const struct endpoint *endpoint, const union address *address)
{
	int only_v6;

	return address->any.sa_family != AF_INET6 || !address_is_wildcard(address) ||
	       (getsockopt(fd, IPPROTO_IPV6, IPV6_V6ONLY, &only_v6, &(socklen_t){ sizeof(int) }) ==
			0 &&
		only_v6 == has_ipv4_on_port(endpoint, address_port(address)));
}

static int get_socket(const char *name, const struct endpoint *endpoint, int index)
{
	const union address *address = &endpoint->addresses[index];
	int fd = service_take_socket(address);

	if (fd >= 0)
		return fd;
	fd = find_running(address, address_equal);
	if (fd >= 0 && can_share(fd, endpoint, address))
		return fcntl(fd, F_DUPFD_CLOEXEC, 0);
	return bind_address(name, endpoint, index);
}

static bool open_socket(struct listener *listener, struct listener_sockets *set, int index,
			struct failure *failure)
{
	const union address *address = &set->endpoint.addresses[index];
	char text[ADDRESS_TEXT_SIZE];

	set->sockets[index] =
		listen_on(listener, get_socket(listener->name, &set->endpoint, index));

	int error = errno;

	if (set->sockets[index] ||
	    (set->endpoint.optional[index] && (error == EAFNOSUPPORT || error == EADDRNOTAVAIL)))
		return true;
	failure_set(failure, "cannot listen on %s: %s%s", address_format(address, text),
		    strerror(error), remedy(error, address_port(address)));
	errno = error;
	return false;
}

static void enable_sockets(struct listener *listener)
{
	for (int i = 0; i < ENDPOINT_ROOM; i++)
		if (listener->running.sockets[i])
			evconnlistener_enable(listener->running.sockets[i]);
}

static void close_sockets(struct listener_sockets *set)
{
	for (int i = 0; i < ENDPOINT_ROOM; i++)
		if (set->sockets[i])
			evconnlistener_free(set->sockets[i]);
	memset(set, 0, sizeof(*set));
}

/* False while an address is still awaited. */
static bool open_awaited(struct listener *listener, struct failure *failure)
{
	struct listener_sockets *running = &listener->running;
	bool whole = true;

	for (int i = 0; i < running->endpoint.address_count; i++) {
		if (!running->awaited[i])
			continue;
		running->awaited[i] = !open_socket(listener, running, i, failure);
		if (running->sockets[i])
			evconnlistener_enable(running->sockets[i]);
		whole &= !running->awaited[i];
	}
	return whole;
}

/* After a socket is closed. Only the timer reports, as another of ours may be about to close. */
static void offer_freed_addresses(void)
{
	struct listener *listener;
	struct failure failure;

	LIST_FOREACH (listener, &listeners, link)
		if (!open_awaited(listener, &failure))
			timer_after(listener->retry_timer, 0);
}

static void on_retry(evutil_socket_t unused, short what, void *context)
{
	struct listener *listener = context;
	struct failure failure;
	bool whole = open_awaited(listener, &failure);

	if (whole)
		problem_end(&listener->problem, listener->name, "its address");
	else
		problem_report(&listener->problem, listener->name, &failure);
	/* A lack of descriptors counts as over after one whole interval without an error. */
	listener->starved = listener->paused;
	listener->paused = false;
	if (listener->starved)
		enable_sockets(listener);
	if (listener->starved || !whole)
		timer_after(listener->retry_timer, RETRY_NS);
}

static void follow_machine(evutil_socket_t unused, short what, void *context)
{
	struct listener *listener = context;
	struct failure failure;

	timer_after(listener->follow_timer, FOLLOW_NS);
	if (listener_prepare(listener, &listener->running.asked, &failure)) {
		listener_commit(listener);
	} else {
		listener_abort(listener);
		problem_report(&listener->problem, listener->name, &failure);
	}
}

static bool enlist(struct listener *listener)
{
	if (listener->retry_timer)
		return true;
	if (!listener->follow_timer)
		listener->follow_timer = evtimer_new(listener->base, follow_machine, listener);
	if (listener->follow_timer)
		listener->retry_timer = evtimer_new(listener->base, on_retry, listener);
	if (listener->retry_timer)
		LIST_INSERT_HEAD(&listeners, listener, link);
	return listener->retry_timer != NULL;
}

static bool have_same_addresses(const struct endpoint *a, const struct endpoint *b)
{
	bool same = a->address_count == b->address_count;

	for (int i = 0; same && i < a->address_count; i++)
		same = address_equal(&a->addresses[i], &b->addresses[i]);
	return same;
}

bool listener_prepare(struct listener *listener, const struct endpoint *asked,
		      struct failure *failure)
{
	struct endpoint endpoint;
	bool follows_machine = wildcard_spell_out(asked, &endpoint);

	if (have_same_addresses(&listener->running.asked, asked) &&
	    have_same_addresses(&listener->running.endpoint, &endpoint))
		return true;

	struct listener_sockets *set = listener->prepared = calloc(1, sizeof(*set));

	if (!set || !enlist(listener))
		return failed(failure, "out of memory");
	set->asked = *asked;
	set->endpoint = endpoint;
	set->follows_machine = follows_machine;
	for (int i = 0; i < endpoint.address_count; i++) {
		if (open_socket(listener, set, i, failure))
			continue;
		if (errno != EADDRINUSE ||
		    find_running(&endpoint.addresses[i], addresses_overlap) < 0)
			return false;
		set->awaited[i] = true;
	}
	return true;
}

void listener_commit(struct listener *listener)
{
	if (!listener->prepared)
		return;
	close_sockets(&listener->running);
	listener->running = *listener->prepared;
	listener->problem = (struct problem){ 0 };
	free(listener->prepared);
	listener->prepared = NULL;
	timer_at(listener->follow_timer,
		 listener->running.follows_machine ? clock_now() + FOLLOW_NS : TIME_NEVER);
	enable_sockets(listener);
	offer_freed_addresses();
}

void listener_abort(struct listener *listener)
{
	if (listener->prepared)
		close_sockets(listener->prepared);
	free(listener->prepared);
	listener->prepared = NULL;
}

bool listener_adopt(struct listener *listener, int fd, struct failure *failure)
{
	listener->running.sockets[0] = listen_on(listener, fd);
	if (!listener->running.sockets[0] || !enlist(listener))
		return failed(failure, "cannot listen: %s", strerror(errno));
	enable_sockets(listener);
	return true;
}

void listener_finish(struct listener *listener)
{
	listener_abort(listener);
	close_sockets(&listener->running);
	if (listener->retry_timer)
		LIST_REMOVE(listener, link);
	event_dispose(&listener->retry_timer);
	event_dispose(&listener->follow_timer);
	offer_freed_addresses();
}
