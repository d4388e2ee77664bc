/* libevent timers, set on the clock_now() scale. */
#ifndef GLCDD_DAEMON_OS_TIMER_H
#define GLCDD_DAEMON_OS_TIMER_H

#include "common/clock.h"
#include "common/helpers.h"

#include <event2/event.h>

/* A delay of 0 or less fires after the loop has next looked at its descriptors. */
void timer_after(struct event *timer, int64_t delay_ns);
/* TIME_NEVER stops the timer. */
void timer_at(struct event *timer, int64_t when);

/* Frees the event, if there is one, and forgets it. */
void event_dispose(struct event **event);

/* The same for a time in milliseconds, where INT64_MAX is never too. */
static inline void timer_at_ms(struct event *timer, int64_t when_ms)
{
	timer_at(timer, when_ms == INT64_MAX ? TIME_NEVER : when_ms * NS_PER_MS);
}

#endif
