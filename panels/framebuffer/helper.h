/*
 * A thread that does one job at a time, for calls that block. The job's data belongs to the thread
 * from helper_start() until helper_is_done() says yes, so nothing needs a lock. A thread, unlike a
 * child process, sees the picture without a copy through a pipe.
 */
#ifndef GLCDD_PANELS_FRAMEBUFFER_HELPER_H
#define GLCDD_PANELS_FRAMEBUFFER_HELPER_H

#include "common/failure.h"

#include <pthread.h>
#include <semaphore.h>

/* Starts zeroed. */
struct helper {
	void (*work)(struct helper *helper); /* NULL while there is no thread */
	int done_fd;			     /* becomes readable when a job is done */
	pthread_t thread;
	sem_t orders;
	bool must_end;
};

bool helper_init(struct helper *helper, void (*work)(struct helper *), struct failure *failure);
/* Waits for a job that is under way. Safe without a thread. */
void helper_finish(struct helper *helper);

/* Has the thread call work() once. */
void helper_start(struct helper *helper);
/* True once for each job. */
bool helper_is_done(struct helper *helper);
/* Blocks until helper_is_done() will be true. */
void helper_wait(struct helper *helper);

#endif
