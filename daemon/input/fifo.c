#include "daemon/input/input.h"

#include "common/os/file.h"
#include "common/os/log.h"
#include "daemon/input/path_watch.h"
#include "daemon/os/service.h"
#include "daemon/os/timer.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#define REMOVAL_EVENTS (IN_ATTRIB | IN_MOVE_SELF | IN_DELETE_SELF)

struct fifo {
	struct input *input;
	/* The one at the path. A FIFO that was deleted is still read until its writers leave. */
	struct connection *current;
	struct path_watch watch;
};

static void own_ran_dry(struct connection *connection, int error)
{
	const struct fifo *fifo = input_of(connection)->state;

	if (error == EAGAIN)
		return;
	if (connection == fifo->current)
		connection_pause(connection);
	else
		connection_close(connection);
}

/* systemd holds it open for writing, so the stream never ends; a writer's close stands in. */
static void passed_ran_dry(struct connection *connection, int error)
{
	struct fifo *fifo = input_of(connection)->state;

	path_watch_catch_up(&fifo->watch);
	if (fifo->watch.last_event == IN_CLOSE_WRITE && !connection_has_unread(connection))
		connection_pause(connection);
}

static void fifo_closed(struct connection *connection)
{
	struct fifo *fifo = input_of(connection)->state;

	if (connection == fifo->current) {
		fifo->current = NULL;
		path_watch_poll(&fifo->watch);
	}
}

static const struct connection_type own_fifo = { .may_define_formulas = true,
						 .ran_dry = own_ran_dry,
						 .closed = fifo_closed };
static const struct connection_type passed_fifo = { .leaves_unread = true,
						    .may_define_formulas = true,
						    .ran_dry = passed_ran_dry,
						    .closed = fifo_closed };

static bool nothing_else_is_at(const char *path, struct failure *failure)
{
	struct stat status;

	return lstat(path, &status) < 0 || S_ISFIFO(status.st_mode) ||
	       failed(failure, "%s is %s, not a FIFO; remove it, or choose another path", path,
		      file_kind(status.st_mode));
}

static bool blame_reading(const char *path, struct failure *failure)
{
	return failed(failure, "cannot read %s: %s; remove it, and the daemon makes its own", path,
		      strerror(errno));
}

static int make_and_open(const char *path, struct failure *failure)
{
	if (!file_make_parents(path) || (mkfifo(path, 0600) < 0 && errno != EEXIST)) {
		file_blame_creation(path, failure);
		return -1;
	}
	if (!nothing_else_is_at(path, failure))
		return -1;

	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);

	if (fd < 0)
		blame_reading(path, failure);
	return fd;
}

/*
 * Each daemon marks its FIFOs with a lock. Not flock(), which is left to writers that take turns.
 */
static void set_mark(int fd, short type)
{
	fcntl(fd, F_OFD_SETLK, &(struct flock){ .l_type = type });
}

/* Two readers would each get some of the bytes. Where locks do not work, no other shows. */
static bool has_no_other_reader(int fd, const char *path, struct failure *failure)
{
	struct flock other = { .l_type = F_WRLCK };

	return fcntl(fd, F_OFD_GETLK, &other) < 0 || other.l_type != F_RDLCK ||
	       failed(failure, "another glcdd reads %s; stop it, or choose another path", path);
}

static bool claim(int fd, const struct source_config *source, bool passed, struct failure *failure)
{
	set_mark(fd, F_RDLCK);
	return has_no_other_reader(fd, source->path, failure) &&
	       (passed || file_set_access(source->path, source->mode, source->group, failure));
}

static bool connect_fifo(struct fifo *fifo, struct failure *failure)
{
	const struct source_config *source = &fifo->input->config.source;
	int fd = service_take_fifo(source->path);
	bool passed = fd >= 0;

	if (!passed && (fd = make_and_open(source->path, failure)) < 0)
		return false;
	if (!claim(fd, source, passed, failure)) {
		close(fd);
		return false;
	}
	fifo->current = input_connect(fifo->input, fd, passed ? &passed_fifo : &own_fifo, NULL);
	if (!fifo->current)
		return failed(failure, "out of memory");
	path_watch_follow(&fifo->watch, source->path,
			  REMOVAL_EVENTS | (passed ? IN_OPEN | IN_CLOSE_WRITE : 0));
	return true;
}

static bool still_at_path(const struct connection *connection, const char *path)
{
	struct stat held, named;

	return fstat(connection->fd, &held) == 0 && lstat(path, &named) == 0 &&
	       held.st_dev == named.st_dev && held.st_ino == named.st_ino;
}

static void on_path_changed(struct path_watch *watch)
{
	struct fifo *fifo = container_of(watch, struct fifo, watch);
	const char *path = fifo->input->config.source.path;
	bool was_open = fifo->current != NULL;
	struct failure failure;

	if (was_open) {
		connection_wake(fifo->current);
		if (still_at_path(fifo->current, path))
			return;
		fifo->current = NULL;
	}
	if (!connect_fifo(fifo, &failure)) {
		input_report_problem(fifo->input, &failure);
		path_watch_poll(watch);
	} else if (was_open) {
		log_limited("%s: %s was deleted, and is made again", fifo->input->label, path);
	} else {
		input_report_recovery(fifo->input);
	}
}

static bool fifo_init(struct input *input)
{
	struct fifo *fifo = input->state;

	fifo->input = input;
	fifo->watch.changed = on_path_changed;
	return path_watch_init(&fifo->watch, input->pool->base);
}

/* The FIFO stays: without it, `echo` would leave a plain file in its place. */
static void fifo_finish(struct input *input)
{
	struct fifo *fifo = input->state;

	if (fifo->current)
		set_mark(fifo->current->fd, F_UNLCK);
	fifo->current = NULL;
	path_watch_finish(&fifo->watch);
}

/* Opened to write: opening it to read would let in a waiting writer, whose bytes would be lost. */
static bool check_readers(const char *path, struct failure *failure)
{
	int fd = open(path, O_WRONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);
	bool alone = fd < 0 || has_no_other_reader(fd, path, failure);

	if (fd >= 0)
		close(fd);
	return alone;
}

static bool check_path(const char *path, struct failure *failure)
{
	if (!nothing_else_is_at(path, failure))
		return false;
	if (access(path, F_OK) < 0)
		return file_check_creation(path, failure);
	return (access(path, R_OK) == 0 || blame_reading(path, failure)) &&
	       check_readers(path, failure);
}

static bool fifo_prepare(struct input *input, const struct config *running, struct failure *failure)
{
	const struct source_config *source = &input->wanted->source;

	if (service_holds_fifo(source->path))
		return true;
	return (config_uses_path(running, source->path) || check_path(source->path, failure)) &&
	       file_check_access(source->path, source->mode, source->group, failure);
}

static bool fifo_commit(struct input *input)
{
	const struct source_config *source = &input->config.source;
	struct fifo *fifo = input->state;
	struct failure failure;
	bool done = fifo->current ? fifo->current->type == &passed_fifo ||
					    !still_at_path(fifo->current, source->path) ||
					    file_set_access(source->path, source->mode,
							    source->group, &failure)
				  : connect_fifo(fifo, &failure);

	if (!fifo->current)
		path_watch_poll(&fifo->watch);
	return done ? input_report_recovery(input) : input_report_problem(input, &failure);
}

const struct input_type fifo_input = {
	.state_size = sizeof(struct fifo),
	.init = fifo_init,
	.finish = fifo_finish,
	.prepare = fifo_prepare,
	.commit = fifo_commit,
};
