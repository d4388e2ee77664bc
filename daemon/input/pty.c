#include "daemon/input/input.h"

#include "daemon/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

struct pty {
	int claim;
	bool linked;
	char device[64];
	bool expects_own_hangup;
};

static bool create_pty(struct input *input, struct failure *failure);

/* Leaves the port as the next program should find it: no stale replies, and not exclusive. */
static bool tidy_port(struct pty *pty)
{
	int fd = open(pty->device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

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
	struct input *input = connection->input;
	struct pty *pty = input->state;
	bool own_hangup = pty->expects_own_hangup && !connection->fed_since_pause;
	struct failure failure;

	pty->expects_own_hangup = false;
	if (error == EAGAIN || own_hangup)
		return;
	connection_pause(connection);
	replies_discard(&connection->replies);
	if (tidy_port(pty) || is_in_use(connection))
		return;
	/* The last program left it exclusive, which only root could undo. */
	connection_drain_and_close(connection);
	if (!create_pty(input, &failure))
		input_report_problem(input, &failure);
}

/* With nobody there a reply would go stale, and with echo on it would come back as input. */
static bool pty_is_listening(struct connection *connection)
{
	struct termios settings;

	return is_in_use(connection) && tcgetattr(connection->fd, &settings) == 0 &&
	       !(settings.c_lflag & ECHO);
}

static void pty_joined(struct connection *connection)
{
	const struct screen *screen = connection->client.screen;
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
	.joined = pty_joined,
};

static bool make_raw(int fd)
{
	struct termios settings;

	if (tcgetattr(fd, &settings) < 0)
		return false;
	cfmakeraw(&settings);
	return tcsetattr(fd, TCSANOW, &settings) == 0;
}

static bool link_device(struct pty *pty, const char *link, struct failure *failure)
{
	char target[sizeof(pty->device)] = "";
	struct stat status;

	/* A link that a killed daemon left is replaced, and nothing else is. */
	if (readlink(link, target, sizeof(target) - 1) > 0 && strncmp(target, "/dev/pts/", 9) == 0)
		unlink(link);
	if (lstat(link, &status) == 0)
		return failed(failure, "%s is %s already; remove it, or choose another link", link,
			      file_kind(status.st_mode));
	pty->linked = symlink(pty->device, link) == 0;
	return pty->linked || failed(failure, "cannot create %s: %s", link, strerror(errno));
}

static bool pty_set_access(struct input *input, struct failure *failure)
{
	const struct source_config *source = &input->config.source;
	const struct pty *pty = input->state;

	return file_set_access(pty->device, source->mode, source->group, failure);
}

static bool create_pty(struct input *input, struct failure *failure)
{
	const struct source_config *source = &input->config.source;
	struct pty *pty = input->state;
	int fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0 || grantpt(fd) < 0 || unlockpt(fd) < 0 || !make_raw(fd) ||
	    ptsname_r(fd, pty->device, sizeof(pty->device)) != 0) {
		failure_set(failure, "cannot make a pseudo-terminal for %s: %s", source->path,
			    strerror(errno));
		if (fd >= 0)
			close(fd);
		return false;
	}
	if (!input_connect(input, fd, &pty_connection, NULL))
		return failed(failure, "out of memory");
	tidy_port(pty); /* until its first close, a pty does not show that nobody has it open */
	return pty_set_access(input, failure) && link_device(pty, source->path, failure);
}

static bool pty_open(struct input *input, struct failure *failure)
{
	struct pty *pty = input->state;

	pty->claim = file_claim(input->config.source.path, failure);
	return pty->claim >= 0 && create_pty(input, failure);
}

static void pty_close(struct input *input)
{
	const struct pty *pty = input->state;

	if (pty->linked)
		unlink(input->config.source.path);
	if (pty->claim >= 0)
		file_give_up(input->config.source.path, pty->claim);
}

const struct input_type pty_input = {
	.state_size = sizeof(struct pty),
	.open = pty_open,
	.close = pty_close,
	.set_access = pty_set_access,
};
