#include "daemon/screens/store.h"

#include "common/os/file.h"
#include "common/os/log.h"
#include "daemon/os/file_writer.h"
#include "daemon/os/timer.h"

#include <assert.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* The rest after a write doubles while saves keep coming, which spares an SD card. */
#define SHORTEST_REST_NS (250 * NS_PER_MS)
#define LONGEST_REST_NS (600 * NS_PER_S)

struct store {
	int users;
	uint8_t bytes[SCREEN_MAX_SAVED];
	ssize_t length;
	int read_error; /* the file is there, but what it holds is unknown */
	bool started, unwritten;
	int write_error;
	struct file_writer writer;
	int64_t rest_ns;
	struct event *rest_timer;
	LIST_ENTRY(store) link;
	char path[];
};

static void destroy(struct store *store)
{
	LIST_REMOVE(store, link);
	event_dispose(&store->rest_timer);
	file_writer_finish(&store->writer);
	free(store);
}

static bool is_settled(const struct store *store)
{
	return !store->unwritten && !file_writer_is_busy(&store->writer);
}

static void note_result(struct store *store, int error)
{
	if (error && error != store->write_error)
		log_error("cannot save %s: %s; the settings are kept in memory, and saving is "
			  "retried",
			  store->path, strerror(error));
	else if (!error && store->write_error)
		log_info("%s is saved again", store->path);
	store->write_error = error;
	store->unwritten |= error != 0;
}

/* With no screen left to save more, there is nothing to rest for. */
static void hurry_if_unused(struct store *store)
{
	if (store->users)
		return;
	if (is_settled(store))
		destroy(store);
	else if (!store->write_error)
		timer_after(store->rest_timer, 0);
}

static void on_written(struct file_writer *writer, int error)
{
	struct store *store = container_of(writer, struct store, writer);

	note_result(store, error);
	hurry_if_unused(store);
}

static void on_rested(evutil_socket_t unused, short what, void *context)
{
	struct store *store = context;

	if (is_settled(store)) {
		store->rest_ns = SHORTEST_REST_NS;
		return;
	}
	if (!file_writer_is_busy(&store->writer)) {
		store->unwritten = false;
		if (!file_writer_start(&store->writer, store->path, store->bytes, store->length))
			note_result(store, errno);
	}
	timer_after(store->rest_timer, store->rest_ns);
	store->rest_ns = earlier(2 * store->rest_ns, LONGEST_REST_NS);
}

static bool read_file(struct store *store, struct failure *failure)
{
	store->length = file_read(store->path, store->bytes, sizeof(store->bytes));
	if (store->length >= 0 || errno == ENOENT || errno == ENOTDIR)
		return true;
	store->read_error = errno;
	return (errno != EMFILE && errno != ENFILE && errno != ENOMEM) ||
	       failed(failure, "cannot read %s: %s", store->path, strerror(errno));
}

static struct store *create(struct stores *stores, struct event_base *base, const char *path,
			    struct failure *failure)
{
	struct store *store = calloc(1, sizeof(*store) + strlen(path) + 1);

	failure_set(failure, "out of memory");
	if (!store)
		return NULL;
	LIST_INSERT_HEAD(stores, store, link);
	memcpy(store->path, path, strlen(path) + 1);
	store->rest_ns = SHORTEST_REST_NS;
	store->rest_timer = evtimer_new(base, on_rested, store);
	store->writer.done = on_written;
	if (store->rest_timer && file_writer_init(&store->writer, base) &&
	    read_file(store, failure))
		return store;
	destroy(store);
	return NULL;
}

struct store *store_open(struct stores *stores, struct event_base *base, const char *path,
			 struct failure *failure)
{
	struct store *store;

	LIST_FOREACH (store, stores, link)
		if (file_is_same(store->path, path))
			break;
	if (!store)
		store = create(stores, base, path, failure);
	if (store)
		store->users++;
	return store;
}

void store_start(struct store *store)
{
	if (store->read_error == EFBIG || store->read_error == EISDIR)
		store_reject(store, strerror(store->read_error));
	else if (store->read_error && !store->started)
		log_error("cannot read %s: %s; the defaults are used, and the file is left alone "
			  "until there is something to save",
			  store->path, strerror(store->read_error));
	store->started = true;
}

void store_close(struct store *store)
{
	store->users--;
	hurry_if_unused(store);
}

void stores_finish(struct stores *stores)
{
	for (struct store *store = LIST_FIRST(stores), *next; store; store = next) {
		next = LIST_NEXT(store, link);
		store->unwritten |= file_writer_wait(&store->writer) != 0;
		if (store->unwritten && !file_replace(store->path, store->bytes, store->length))
			log_error("cannot save %s: %s; the last settings are lost", store->path,
				  strerror(errno));
		destroy(store);
	}
}

ssize_t store_load(const struct store *store, uint8_t bytes[SCREEN_MAX_SAVED])
{
	if (store->length > 0)
		memcpy(bytes, store->bytes, store->length);
	return store->length;
}

void store_save(struct store *store, const uint8_t *bytes, size_t length)
{
	assert(length <= sizeof(store->bytes));
	if (store->length == (ssize_t)length && memcmp(store->bytes, bytes, length) == 0)
		return;
	if (store->read_error)
		store_reject(store, strerror(store->read_error));
	memcpy(store->bytes, bytes, length);
	store->length = (ssize_t)length;
	store->unwritten = true;
	if (!evtimer_pending(store->rest_timer, NULL))
		timer_after(store->rest_timer, 0);
}

void store_reject(struct store *store, const char *why)
{
	char aside[PATH_MAX];

	store->length = -1;
	store->read_error = 0;
	store->unwritten = false;
	if (file_set_aside(store->path, aside, sizeof(aside)))
		log_error("%s is unusable (%s); it is kept as %s, and the defaults are used",
			  store->path, why, aside);
	else
		log_error(
			"%s is unusable (%s) and cannot be moved aside (%s); the defaults are used",
			store->path, why, strerror(errno));
}
