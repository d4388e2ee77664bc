/*
 * A pseudo-terminal that programs use in turn, as they would a serial port.
 *
 * The daemon holds its master side. When the last program closes the other side, a read of the
 * master fails: that is a hang-up. The daemon then tidies the port for the next program, which
 * means opening and closing that other side itself, and so causing one more hang-up.
 * `expects_own_hangup` keeps that one from starting the tidying again, for ever. But the kernel
 * merges hang-ups, so a program that comes and goes just then could hide behind ours. inotify
 * tells the two apart, because a program opens the port to write and the daemon only to read.
 *
 * A program may also leave the port in exclusive mode, and then only root can open it. The daemon
 * makes a new pseudo-terminal in that case, and points the link to it.
 */
#include "daemon/input/input.h"

#include "common/os/file.h"
#include "daemon/input/path_watch.h"
#include "daemon/os/timer.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

struct pty {
	struct input *input;
	struct connection *connection; /* NULL while there is no pseudo-terminal */
	struct path_watch watch;
	int claim;
	bool linked;
	char device[64];
	bool expects_own_hangup;
};

static bool replace_pty(struct pty *pty);

/* Leaves the port as the next program should find it: no stale replies, and not exclusive. */
static bool tidy_port(struct pty *pty)
{
	int fd = open(pty->device, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		return errno != EBUSY;
	tcflush(fd, TCIFLUSH);
	ioctl(fd, TIOCNXCL);
	close(fd);
	pty->expects_own_hangup = true;
	return true;
}

static bool is_in_use(const struct connection *connection)
{
	struct pollfd state = { .fd = connection->fd };

	return poll(&state, 1, 0) == 0;
}

static void pty_ran_dry(struct connection *connection, int error)
{
	struct pty *pty = input_of(connection)->state;
	bool own_hangup = pty->expects_own_hangup && !connection->fed_since_pause;

	pty->expects_own_hangup = false;
	if (error == EAGAIN || own_hangup)
		return;
	connection_pause(connection);
	replies_discard(&connection->replies);
	/* If the last program left it exclusive, only root could undo that. */
	if (!tidy_port(pty) && !is_in_use(connection))
		replace_pty(pty);
}

static void pty_closed(struct connection *connection)
{
	struct pty *pty = input_of(connection)->state;

	pty->connection = NULL;
	path_watch_poll(&pty->watch);
}

/* With nobody there a reply would go stale, and with echo on it would come back as input. */
static bool pty_is_listening(struct connection *connection)
{
	struct termios settings;

	return is_in_use(connection) && tcgetattr(connection->fd, &settings) == 0 &&
	       !(settings.c_lflag & ECHO);
}

static void pty_bound(struct connection *connection)
{
	const struct screen *screen = connection->binding.client.screen;
	int columns, rows;

	if (!screen || !screen->setup.set->grid)
		return;
	screen->setup.set->grid(screen, &columns, &rows);
	ioctl(connection->fd, TIOCSWINSZ, &(struct winsize){ .ws_row = rows, .ws_col = columns });
}

static const struct connection_type pty_connection = {
	.replies = REPLIES_DROP_ON_OVERFLOW,
	.ran_dry = pty_ran_dry,
	.is_listening = pty_is_listening,
	.bound = pty_bound,
	.closed = pty_closed,
};

static bool make_raw(int fd)
{
	struct termios settings;

	if (tcgetattr(fd, &settings) < 0)
		return false;
	cfmakeraw(&settings);
	return tcsetattr(fd, TCSANOW, &settings) == 0;
}

/* A [fifo] that is taken out of the configuration leaves one. */
static bool is_abandoned_fifo(const char *path, const struct stat *status)
{
	if (!S_ISFIFO(status->st_mode) || status->st_uid != geteuid())
		return false;

	int fd = open(path, O_WRONLY | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);

	if (fd >= 0)
		close(fd);
	return fd < 0 && errno == ENXIO;
}

/* What an earlier input left behind may be replaced, and nothing else may. */
static bool may_link_at(const char *link, struct failure *failure)
{
	static const char devices[] = "/dev/pts/";
	char target[sizeof(devices)] = "";
	struct stat status;

	return lstat(link, &status) < 0 || is_abandoned_fifo(link, &status) ||
	       (readlink(link, target, sizeof(target) - 1) > 0 && strcmp(target, devices) == 0) ||
	       failed(failure, "%s is %s already; remove it, or choose another link", link,
		      file_kind(status.st_mode));
}

static bool link_device(struct pty *pty, const char *link, struct failure *failure)
{
	char draft[PATH_SIZE + sizeof(".lock.new")];

	pty->linked = false;
	if (!may_link_at(link, failure))
		return false;
	/* In one step, or an `echo` could leave a plain file there meanwhile. */
	snprintf(draft, sizeof(draft), "%s.lock.new", link);
	unlink(draft);
	pty->linked = symlink(pty->device, draft) == 0 && rename(draft, link) == 0;
	return pty->linked || failed(failure, "cannot create %s: %s", link, strerror(errno));
}

static bool publish(struct pty *pty, struct failure *failure)
{
	const struct source_config *source = &pty->input->config.source;

	return file_set_access(pty->device, source->mode, source->group, failure) &&
	       link_device(pty, source->path, failure);
}

static bool create_pty(struct input *input, struct failure *failure)
{
	const struct source_config *source = &input->config.source;
	struct pty *pty = input->state;

	if (pty->claim < 0 && (pty->claim = file_claim(source->path, failure)) < 0)
		return false;

	int fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0 || grantpt(fd) < 0 || unlockpt(fd) < 0 || !make_raw(fd) ||
	    ptsname_r(fd, pty->device, sizeof(pty->device)) != 0) {
		failure_set(failure, "cannot make a pseudo-terminal for %s: %s", source->path,
			    strerror(errno));
		if (fd >= 0)
			close(fd);
		return false;
	}
	pty->connection = input_connect(input, fd, &pty_connection, NULL);
	if (!pty->connection)
		return failed(failure, "out of memory");
	path_watch_follow(&pty->watch, pty->device, IN_CLOSE_WRITE);
	tidy_port(pty); /* until its first close, a pty does not show that nobody has it open */
	return publish(pty, failure);
}

static bool replace_pty(struct pty *pty)
{
	struct failure failure;

	if (pty->connection)
		connection_retire(pty->connection);
	if (create_pty(pty->input, &failure))
		return input_report_recovery(pty->input);
	if (pty->connection)
		connection_close(pty->connection);
	path_watch_poll(&pty->watch);
	return input_report_problem(pty->input, &failure);
}

static void on_program_left(struct path_watch *watch)
{
	struct pty *pty = container_of(watch, struct pty, watch);

	pty->expects_own_hangup = false;
	if (pty->connection)
		connection_wake(pty->connection);
	else
		replace_pty(pty);
}

static bool pty_init(struct input *input)
{
	struct pty *pty = input->state;

	pty->input = input;
	pty->claim = -1;
	pty->watch.changed = on_program_left;
	return path_watch_init(&pty->watch, input->pool->base);
}

static void pty_finish(struct input *input)
{
	struct pty *pty = input->state;

	if (pty->connection)
		connection_retire(pty->connection);
	path_watch_finish(&pty->watch);
	if (pty->linked)
		unlink(input->config.source.path);
	if (pty->claim >= 0)
		file_give_up(input->config.source.path, pty->claim);
}

static bool pty_prepare(struct input *input, const struct config *running, struct failure *failure)
{
	const struct source_config *source = &input->wanted->source;

	return (config_uses_path(running, source->path) ||
		(file_check_claim(source->path, failure) && may_link_at(source->path, failure))) &&
	       file_check_access(source->path, source->mode, source->group, failure);
}

static bool pty_commit(struct input *input)
{
	struct pty *pty = input->state;
	struct failure failure;

	if (!pty->connection)
		return replace_pty(pty);
	return publish(pty, &failure) ? input_report_recovery(input)
				      : input_report_problem(input, &failure);
}

const struct input_type pty_input = {
	.state_size = sizeof(struct pty),
	.init = pty_init,
	.finish = pty_finish,
	.prepare = pty_prepare,
	.commit = pty_commit,
};
