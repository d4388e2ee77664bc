#include "daemon/api/http/lobby.h"

#include "daemon/os/timer.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#define MAX_VISITORS 200
#define STAY_NS (2 * NS_PER_S)

struct visitor {
	struct lobby *lobby;
	struct visitors *queue;
	int fd;
	union address address;
	struct event *timer, *readable;
	TAILQ_ENTRY(visitor) link;
};

/* Frees the visitor, and returns its descriptor, still open. */
static int forget(struct visitor *visitor)
{
	int fd = visitor->fd;

	TAILQ_REMOVE(visitor->queue, visitor, link);
	visitor->lobby->count--;
	event_dispose(&visitor->timer);
	event_dispose(&visitor->readable);
	free(visitor);
	return fd;
}

static void on_overstayed(evutil_socket_t unused, short what, void *context)
{
	struct visitor *visitor = context;

	if (visitor->queue == &visitor->lobby->arriving)
		visitor->lobby->gave_up(visitor->lobby, &visitor->address);
	close(forget(visitor));
}

static void on_readable(evutil_socket_t fd, short what, void *context)
{
	char unused[16384];
	ssize_t length = recv(fd, unused, sizeof(unused), 0);

	if (length == 0 || (length < 0 && errno != EAGAIN))
		close(forget(context));
}

/* NULL, with `fd` closed, where there is no room. */
static struct visitor *let_in(struct lobby *lobby, struct visitors *queue, int fd)
{
	struct visitor *visitor = lobby->count < MAX_VISITORS ? malloc(sizeof(*visitor)) : NULL;
	struct event *timer = visitor ? evtimer_new(lobby->base, on_overstayed, visitor) : NULL;

	if (!timer) {
		free(visitor);
		close(fd);
		return NULL;
	}
	*visitor = (struct visitor){ .lobby = lobby, .queue = queue, .fd = fd, .timer = timer };
	TAILQ_INSERT_TAIL(queue, visitor, link);
	lobby->count++;
	timer_after(timer, STAY_NS);
	return visitor;
}

void lobby_hold(struct lobby *lobby, int fd, const union address *address)
{
	struct visitor *visitor = let_in(lobby, &lobby->arriving, fd);

	if (visitor)
		visitor->address = *address;
	else
		lobby->gave_up(lobby, address);
}

int lobby_next(struct lobby *lobby, union address *address)
{
	struct visitor *visitor = TAILQ_FIRST(&lobby->arriving);

	if (!visitor)
		return -1;
	*address = visitor->address;
	return forget(visitor);
}

void lobby_see_off(struct lobby *lobby, int fd)
{
	struct visitor *visitor = let_in(lobby, &lobby->leaving, fd);

	if (!visitor)
		return;
	shutdown(fd, SHUT_WR);
	visitor->readable = event_new(lobby->base, fd, EV_READ | EV_PERSIST, on_readable, visitor);
	if (visitor->readable)
		event_add(visitor->readable, NULL);
}

void lobby_init(struct lobby *lobby)
{
	TAILQ_INIT(&lobby->arriving);
	TAILQ_INIT(&lobby->leaving);
}

static void close_all(struct visitors *queue)
{
	for (struct visitor *visitor = TAILQ_FIRST(queue), *next; visitor; visitor = next) {
		next = TAILQ_NEXT(visitor, link);
		close(forget(visitor));
	}
}

void lobby_finish(struct lobby *lobby)
{
	close_all(&lobby->arriving);
	close_all(&lobby->leaving);
}
