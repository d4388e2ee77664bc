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

static struct keep_time time_now(void)
{
	return (struct keep_time){ clock_wall_ms(), clock_now_ms() };
}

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

static void on_written(struct file_writer *writer, int error)
{
	struct keeper *keeper = container_of(writer, struct keeper, writer);

	if (error && error != keeper->write_error)
		log_error(
			"cannot save %s: %s; until it can be saved, a restart loses what is shown",
			keeper->path, strerror(error));
	else if (!error && keeper->write_error)
		log_info("%s is saved again", keeper->path);
	keeper->write_error = error;
	if (error)
		keeper_note_change(keeper);
}

/* A file that could not be read may be whole, so it is not written over. */
static bool clear_the_way(struct keeper *keeper)
{
	char aside[PATH_MAX];

	if (keeper->read_error && !file_set_aside(keeper->path, aside, sizeof(aside)) &&
	    errno != ENOENT)
		return false;
	keeper->read_error = 0;
	return true;
}

static void save(struct keeper *keeper, bool is_last)
{
	struct keep_writer body = { 0 }, file = { 0 };

	keep_file_write_body(&body, keeper->services, keeper->screens);
	keep_file_write(&file, &body, time_now());

	uint32_t checksum = (uint32_t)crc32_z(0, body.bytes, body.length);

	if (file.failed || !clear_the_way(keeper))
		on_written(&keeper->writer, file.failed ? ENOMEM : errno);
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
	keeper->timer = evtimer_new(keeper->services->base, on_due, keeper);
	return keeper->timer && file_writer_init(&keeper->writer, keeper->services->base);
}

void keeper_finish(struct keeper *keeper)
{
	file_writer_wait(&keeper->writer);
	if (*keeper->path)
		save(keeper, true);
	file_writer_finish(&keeper->writer);
	clock_watch_stop(&keeper->clock_watch);
	event_dispose(&keeper->timer);
	free(keeper->bytes);
}

void keeper_read(struct keeper *keeper, const struct config *config)
{
	struct keep_time now = time_now();
	char path[sizeof(keeper->path)];
	struct keep_file file;
	size_t length;

	name_file(config, path, sizeof(path));
	keeper->bytes = file_read_all(path, (size_t)KEEP_FILE_MAX_BYTES, &length);
	if (!keeper->bytes) {
		keeper->read_error = errno == ENOENT || errno == ENOTDIR ? 0 : errno;
		return;
	}
	if (!keep_file_read(&file, keeper->bytes, length, now.wall_ms, &keeper->damage))
		return;
	keeper->file = file;
	keeper->restored_ms = now.monotonic_ms;
	if (values_restore(&keeper->services->values, &file.values, now.monotonic_ms))
		clock_watch_start(&keeper->clock_watch, keeper->services->base);
	else
		failure_set(&keeper->damage, "its values make no sense");
}

void keeper_note_damage(struct keeper *keeper, const char *screen)
{
	failure_set(&keeper->damage, "its record of screen %s makes no sense", screen);
}

static void report_reading(const struct keeper *keeper)
{
	const char *why = keeper->damage.text;
	char aside[PATH_MAX];

	if (keeper->read_error)
		log_error("cannot read %s: %s; starting without it", keeper->path,
			  strerror(keeper->read_error));
	else if (*why && file_set_aside(keeper->path, aside, sizeof(aside)))
		log_error("%s is damaged (%s); it is kept as %s", keeper->path, why, aside);
	else if (*why)
		log_error("%s is damaged (%s), and cannot be moved aside: %s", keeper->path, why,
			  strerror(errno));
}

void keeper_commit(struct keeper *keeper, const struct config *config)
{
	char before[sizeof(keeper->path)];

	memcpy(before, keeper->path, sizeof(before));
	*keeper->path = '\0';
	if (config->keep)
		name_file(config, keeper->path, sizeof(keeper->path));
	if (!*before) {
		report_reading(keeper);
	} else if (strcmp(before, keeper->path) != 0) {
		keeper->read_error = 0;
		keeper->written_checksum = 0;
	}
	free(keeper->bytes);
	keeper->bytes = NULL;
	keeper->file = (struct keep_file){ 0 };
	keeper->damage = (struct failure){ 0 };
}
