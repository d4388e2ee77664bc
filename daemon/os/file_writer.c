#include "daemon/os/file_writer.h"

#include "common/os/child.h"
#include "common/os/file.h"
#include "daemon/os/timer.h"

#include <errno.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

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

bool file_writer_start(struct file_writer *writer, const char *path, const void *bytes,
		       size_t length)
{
	pid_t child = child_fork();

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
