#include "daemon/screens/keeper.h"

#include "common/os/file.h"
#include "common/os/log.h"
#include "daemon/os/timer.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define SAVE_DELAY_NS (600 * NS_PER_S) /* to spare an SD card */

static void name_file(const struct config *config, char *path, size_t size)
{
	snprintf(path, size, "%s/keep", config->state_dir);
}

void keeper_note_change(struct keeper *keeper)
{
	if (keeper->changed || !*keeper->path)
		return;
	keeper->changed = true;
	timer_after(keeper->timer, SAVE_DELAY_NS);
}

/* A `set` of the text that a value has changes no picture, but the file holds its age. */
static void on_value_touched(struct values_watcher *watcher, const struct value *value)
{
	if (value->lifetime_ms || !LIST_EMPTY(&value->histories))
		keeper_note_change(container_of(watcher, struct keeper, values_watcher));
}

static void on_written(struct file_writer *writer, int error)
{
	struct keeper *keeper = container_of(writer, struct keeper, writer);

	if (error && error != keeper->write_error)
		log_error(
			"cannot save %s: %s; until it can be saved, a restart loses what is shown",
			keeper->path,
			error == EWOULDBLOCK ? "another glcdd keeps its display there"
					     : strerror(error));
	else if (!error && keeper->write_error)
		log_info("%s is saved again", keeper->path);
	keeper->write_error = error;
	if (error)
		keeper_note_change(keeper);
}

/* A file that this daemon cannot use may be whole, so it is never written over. */
static bool set_aside_if_unusable(struct keeper *keeper)
{
	char aside[PATH_MAX];

	if (!*keeper->flaw.text)
		return true;
	if (file_set_aside(keeper->path, aside, sizeof(aside)))
		log_error("%s %s; it is kept as %s", keeper->path, keeper->flaw.text, aside);
	else if (errno != ENOENT)
		return false;
	*keeper->flaw.text = '\0';
	return true;
}

/* Returns 0, or an errno value. */
static int clear_the_way(struct keeper *keeper)
{
	if (!keep_lock_take(&keeper->lock, keeper->path))
		return EWOULDBLOCK;
	return set_aside_if_unusable(keeper) ? 0 : errno;
}

static void save(struct keeper *keeper, bool is_last)
{
	struct keep_writer body = { 0 }, file = { 0 };

	keep_file_write_body(&body, keeper->services, keeper->screens);
	keep_file_write(&file, &body, (struct keep_time){ clock_wall_ms(), clock_now_ms() });

	uint32_t checksum = (uint32_t)crc32_z(0, body.bytes, body.length);
	int error = file.failed ? ENOMEM : clear_the_way(keeper);

	if (error)
		on_written(&keeper->writer, error);
	else if (is_last)
		on_written(&keeper->writer,
			   file_replace(keeper->path, file.bytes, file.length) ? 0 : errno);
	else if ((checksum != keeper->written_checksum || keeper->write_error) &&
		 !file_writer_start(&keeper->writer, keeper->path, file.bytes, file.length))
		on_written(&keeper->writer, errno);
	keeper->written_checksum = checksum;
	free(body.bytes);
	free(file.bytes);
}

static void on_due(evutil_socket_t unused, short what, void *context)
{
	struct keeper *keeper = context;

	keeper->changed = false;
	if (file_writer_is_busy(&keeper->writer))
		keeper_note_change(keeper);
	else if (*keeper->path)
		save(keeper, false);
}

/* A Pi starts with the time at which it stopped, and learns only later how long it was away. */
static void on_clock_stepped(struct clock_watch *watch, int64_t step_ms)
{
	struct keeper *keeper = container_of(watch, struct keeper, clock_watch);

	if (step_ms > 0)
		values_grow_older(&keeper->services->values, keeper->restored_ms, step_ms,
				  clock_now_ms());
}

bool keeper_init(struct keeper *keeper)
{
	keeper->writer.done = on_written;
	keeper->clock_watch.stepped = on_clock_stepped;
	keeper->values_watcher.touched = on_value_touched;
	values_watch(&keeper->services->values, &keeper->values_watcher);
	keeper->timer = evtimer_new(keeper->services->base, on_due, keeper);
	return keeper->timer && file_writer_init(&keeper->writer, keeper->services->base);
}

void keeper_finish(struct keeper *keeper)
{
	file_writer_wait(&keeper->writer);
	if (*keeper->path)
		save(keeper, true);
	*keeper->path = '\0'; /* the screens still change values as they end */
	keep_lock_release(&keeper->lock);
	values_unwatch(&keeper->values_watcher);
	file_writer_finish(&keeper->writer);
	clock_watch_stop(&keeper->clock_watch);
	event_dispose(&keeper->timer);
	free(keeper->bytes);
}

/* Fills keeper->file, or says in keeper->flaw why not. A missing file has no flaw. */
static bool read_file(struct keeper *keeper, const char *path)
{
	struct failure damage;
	struct keep_file file;
	size_t length;

	keeper->has_read = true;
	*keeper->flaw.text = '\0';
	keeper->bytes = file_read_all(path, INT32_MAX, &length);
	if (!keeper->bytes) {
		if (errno != ENOENT && errno != ENOTDIR)
			failure_set(&keeper->flaw, "cannot be read (%s)", strerror(errno));
		return false;
	}
	if (!keep_file_read(&file, keeper->bytes, length, clock_wall_ms(), &damage))
		return failed(&keeper->flaw, "is damaged (%s)", damage.text);
	keeper->file = file;
	return true;
}

void keeper_read(struct keeper *keeper, const struct config *config)
{
	char path[sizeof(keeper->path)];

	name_file(config, path, sizeof(path));
	if (!read_file(keeper, path))
		return;
	keeper->restored_ms = clock_now_ms();
	if (values_restore(&keeper->services->values, &keeper->file.values, keeper->restored_ms))
		clock_watch_start(&keeper->clock_watch, keeper->services->base);
	else
		failure_set(&keeper->flaw, "is damaged (its values make no sense)");
}

void keeper_note_damage(struct keeper *keeper, const char *screen)
{
	failure_set(&keeper->flaw, "is damaged (its record of screen %s makes no sense)", screen);
}

bool keeper_prepare(const struct keeper *keeper, const struct config *config,
		    struct failure *failure)
{
	char path[sizeof(keeper->path)];

	name_file(config, path, sizeof(path));
	return !config->keep || !keep_lock_is_taken(&keeper->lock, path) ||
	       failed(failure,
		      "another glcdd keeps its display in %s; stop it, or give this one a "
		      "state_dir "
		      "of its own",
		      config->state_dir);
}

/* A reload restores nothing, but it too must learn whether the file may be written over. */
static void take_over_file(struct keeper *keeper)
{
	keeper->written_checksum = 0;
	if (!keeper->has_read)
		read_file(keeper, keeper->path);
	if (!keep_lock_take(&keeper->lock, keeper->path))
		on_written(&keeper->writer, EWOULDBLOCK);
	/* What kept it from being read may pass, so it stays until there is something to save. */
	else if (*keeper->flaw.text && !keeper->bytes)
		log_error("%s %s; going on without it", keeper->path, keeper->flaw.text);
	else if (!set_aside_if_unusable(keeper))
		log_error("%s %s, and cannot be moved aside: %s", keeper->path, keeper->flaw.text,
			  strerror(errno));
}

void keeper_commit(struct keeper *keeper, const struct config *config)
{
	char before[sizeof(keeper->path)];

	memcpy(before, keeper->path, sizeof(before));
	*keeper->path = '\0';
	if (config->keep)
		name_file(config, keeper->path, sizeof(keeper->path));
	if (!config->keep)
		keep_lock_release(&keeper->lock);
	else if (strcmp(before, keeper->path) != 0)
		take_over_file(keeper);
	free(keeper->bytes);
	keeper->bytes = NULL;
	keeper->file = (struct keep_file){ 0 };
	keeper->has_read = false;
}
