/* A screen's saved bytes, such as a module's EEPROM, and the file that keeps them. */
#ifndef GLCDD_DAEMON_SCREENS_STORE_H
#define GLCDD_DAEMON_SCREENS_STORE_H

#include "common/failure.h"
#include "proto/screen.h"

#include <event2/event.h>

struct store;

/*
 * A file has one store, which outlives its screen until all is written. So a reload never waits
 * for the disk, and the screen that takes another's place gets what that one last saved.
 */
LIST_HEAD(stores, store);

/* Writes what is unsaved, and waits for it. Every store must have been closed. */
void stores_finish(struct stores *stores);

/* Reads the file, if there is one, and changes nothing. Fails if memory or descriptors run out. */
struct store *store_open(struct stores *stores, struct event_base *base, const char *path,
			 struct failure *failure);
/* Its screen now runs, so a file that could not be read is dealt with. */
void store_start(struct store *store);
void store_close(struct store *store);

/* As in struct screen_host. */
ssize_t store_load(const struct store *store, uint8_t bytes[SCREEN_MAX_SAVED]);
void store_save(struct store *store, const uint8_t *bytes, size_t length);
void store_reject(struct store *store, const char *why);

#endif
