#include "panels/framebuffer/helper.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#define STACK_SIZE ((size_t)256 * 1024)

static void *serve(void *context)
{
	struct helper *helper = context;

	for (;;) {
		if (sem_wait(&helper->orders) < 0)
			continue;
		if (helper->must_end)
			return NULL;
		helper->work(helper);
		eventfd_write(helper->done_fd, 1);
	}
}

/* The thread takes no signal, as the loop handles them all. Returns 0 or an error's number. */
static int start_thread(struct helper *helper)
{
	pthread_attr_t attributes;
	sigset_t all, usual;

	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, STACK_SIZE);
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &usual);

	int error = pthread_create(&helper->thread, &attributes, serve, helper);

	pthread_sigmask(SIG_SETMASK, &usual, NULL);
	pthread_attr_destroy(&attributes);
	return error;
}

bool helper_init(struct helper *helper, void (*work)(struct helper *), struct failure *failure)
{
	helper->work = work;
	helper->done_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	sem_init(&helper->orders, 0, 0);

	int error = helper->done_fd < 0 ? errno : start_thread(helper);

	if (!error)
		return true;
	if (helper->done_fd >= 0)
		close(helper->done_fd);
	helper->work = NULL;
	return failed(failure, "cannot start the thread that writes to the display: %s",
		      strerror(error));
}

void helper_finish(struct helper *helper)
{
	if (!helper->work)
		return;
	helper->must_end = true;
	sem_post(&helper->orders);
	pthread_join(helper->thread, NULL);
	sem_destroy(&helper->orders);
	close(helper->done_fd);
	helper->work = NULL;
}

void helper_start(struct helper *helper)
{
	sem_post(&helper->orders);
}

bool helper_is_done(struct helper *helper)
{
	eventfd_t count;

	return eventfd_read(helper->done_fd, &count) == 0;
}

void helper_wait(struct helper *helper)
{
	struct pollfd done = { .fd = helper->done_fd, .events = POLLIN };

	while (poll(&done, 1, -1) < 0 && errno == EINTR)
		continue;
}
