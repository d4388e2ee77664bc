/* `keep`: reads the keep file at the start, and decides when to write it. */
#ifndef GLCDD_DAEMON_SCREENS_KEEPER_H
#define GLCDD_DAEMON_SCREENS_KEEPER_H

#include "daemon/os/clock_watch.h"
#include "daemon/os/file_writer.h"
#include "daemon/screens/keep_file.h"
#include "daemon/screens/keep_lock.h"

/* Starts zeroed. */
struct keeper {
	/* The owner sets these two. */
	struct screen_services *services;
	const struct screen_list *screens;

	char path[PATH_SIZE + sizeof("/keep")]; /* "" while nothing is kept */
	struct event *timer;
	bool changed;
	struct file_writer writer;
	int write_error;
	uint32_t written_checksum;
	struct keep_lock lock;
	struct values_watcher values_watcher;
	struct failure flaw; /* why the file must be set aside before it is written, or "" */

	/* What was read, until the commit. */
	uint8_t *bytes;
	struct keep_file file;
	bool has_read;

	struct clock_watch clock_watch;
	int64_t restored_ms;
};

/* keeper_finish() is due whatever the result. */
bool keeper_init(struct keeper *keeper);
/* Writes the file, and waits for it. The screens must still exist. */
void keeper_finish(struct keeper *keeper);

/* For a start: fills keeper->file, and restores the values. It changes nothing on disk. */
void keeper_read(struct keeper *keeper, const struct config *config);
/* A part of keeper->file has turned out to be unusable. */
void keeper_note_damage(struct keeper *keeper, const char *screen);
/* Fails if another daemon keeps its display in that state folder. Changes nothing. */
bool keeper_prepare(const struct keeper *keeper, const struct config *config,
		    struct failure *failure);
/* Follows the configuration. A damaged file at a path that is new to it is set aside. */
void keeper_commit(struct keeper *keeper, const struct config *config);

/* Cheap at any rate. */
void keeper_note_change(struct keeper *keeper);

#endif
