#include "daemon/os/file_writer.h"

#include "common/os/file.h"
#include "daemon/os/timer.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define FIRST_PRIVATE_FD (STDERR_FILENO + 1)

static bool reap(struct file_writer *writer, int options, int *error)
{
	int status;

	if (!writer->child || TEMP_FAILURE_RETRY(waitpid(writer->child, &status, options)) <= 0)
		return false;
	writer->child = 0;
	*error = WIFEXITED(status) ? WEXITSTATUS(status) : EINTR;
	return true;
}

static void on_child_ended(evutil_socket_t signal, short what, void *context)
{
	struct file_writer *writer = context;
	int error;

	if (reap(writer, WNOHANG, &error))
		writer->done(writer, error);
}

bool file_writer_init(struct file_writer *writer, struct event_base *base)
{
	writer->child_ended = evsignal_new(base, SIGCHLD, on_child_ended, writer);
	return writer->child_ended && evsignal_add(writer->child_ended, NULL) == 0;
}

void file_writer_finish(struct file_writer *writer)
{
	event_dispose(&writer->child_ended);
}

static void close_all_ending_with(int last)
{
	dup2(last, FIRST_PRIVATE_FD);
	closefrom(FIRST_PRIVATE_FD + 1);
	close(FIRST_PRIVATE_FD);
}

/*
 * A child starts with copies of all our descriptors, and so holds our ports, locks and GPIO lines.
 * The parent goes on only once it has closed them, which the end of a pipe tells.
 */
static pid_t fork_without_descriptors(void)
{
	sigset_t all, before;
	int ends[2];
	char byte;

	if (pipe2(ends, O_CLOEXEC) < 0)
		return -1;
	sigfillset(&all);
	sigprocmask(SIG_SETMASK, &all, &before);

	pid_t child = fork();
	int error = errno;

	if (child == 0) {
		close_all_ending_with(ends[1]);
		return 0;
	}
	close(ends[1]);
	while (read(ends[0], &byte, 1) > 0)
		continue;
	close(ends[0]);
	sigprocmask(SIG_SETMASK, &before, NULL);
	errno = error;
	return child;
}

bool file_writer_start(struct file_writer *writer, const char *path, const void *bytes,
		       size_t length)
{
	pid_t child = fork_without_descriptors();

	if (child == 0)
		_exit(file_replace(path, bytes, length) ? 0 : errno);
	writer->child = child < 0 ? 0 : child;
	return child > 0;
}

int file_writer_wait(struct file_writer *writer)
{
	int error = 0;

	reap(writer, 0, &error);
	return error;
}
