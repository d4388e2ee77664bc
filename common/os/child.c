#include "common/os/child.h"

#include "common/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define FIRST_PRIVATE_FD (STDERR_FILENO + 1)

void (*child_before_wait)(void);

/* libevent's handlers write to a pipe that the parent reads, as if the signal had been for it. */
static void drop_handlers(void)
{
	struct sigaction action;

	for (int number = 1; number < NSIG; number++)
		if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN)
			signal(number, SIG_DFL);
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
pid_t child_fork(void)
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
		drop_handlers();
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

static void wait_until(pid_t child, int64_t deadline)
{
	while (waitpid(child, NULL, WNOHANG) == 0 && clock_now() < deadline)
		nanosleep(&(struct timespec){ .tv_nsec = NS_PER_MS }, NULL);
}

void child_wait(pid_t child, int patience_s)
{
	if (child_before_wait)
		child_before_wait();
	wait_until(child, clock_now() + patience_s * NS_PER_S);
	if (waitpid(child, NULL, WNOHANG) != 0)
		return;
	kill(child, SIGKILL);
	/* One that is stuck in the kernel, as on a dead network drive, is left behind. */
	wait_until(child, clock_now() + NS_PER_S);
}
