#include "tools/glcdd-mqtt/daemon_link.h"

#include "common/clock.h"
#include "common/os/log.h"

#include <string.h>

#define RETRY_NS (250 * NS_PER_MS)
#define QUESTION_EVERY_NS (5 * NS_PER_S)
#define PATIENCE_S 5

/* It costs the daemon little. Any answer will do, even that there are no pages. */
#define QUESTION "page"

bool daemon_link_is_up(const struct daemon_link *link)
{
	return link->events.fd >= 0 && link->events.is_granted;
}

void daemon_link_close(struct daemon_link *link)
{
	control_call_close(&link->events);
	control_call_close(&link->question);
	link->due = clock_now() + RETRY_NS;
}

static void report(struct daemon_link *link, const struct failure *failure)
{
	problem_report(&link->problem, "waiting for the daemon", failure);
}

/* A call that a frozen daemon leaves unanswered stays open, and is looked at with no more waits. */
static bool try_to_connect(struct daemon_link *link, const char *path)
{
	struct failure failure;

	if ((link->events.fd >= 0 ||
	     control_call_open(&link->events, path, "events all", PATIENCE_S, &failure)) &&
	    control_call_await_grant(&link->events, &failure)) {
		link->due = clock_now() + QUESTION_EVERY_NS;
		return true;
	}
	report(link, &failure);
	if (link->events.fd < 0 || strcmp(failure.text, CONTROL_TOO_LATE) != 0)
		daemon_link_close(link);
	return false;
}

static bool check_alive(struct daemon_link *link, const char *path, struct failure *failure)
{
	struct control_call *question = &link->question;

	if (question->fd < 0)
		return clock_now() < link->due ||
		       control_call_open(question, path, QUESTION, PATIENCE_S, failure);
	if (!control_call_next_line(question) && !question->has_ended)
		return clock_now() < question->deadline || failed(failure, CONTROL_TOO_LATE);
	control_call_close(question);
	link->due = clock_now() + QUESTION_EVERY_NS;
	return true;
}

bool daemon_link_serve(struct daemon_link *link, const char *path)
{
	bool is_first_try = link->due == 0 && link->events.fd < 0;
	struct failure failure;

	if (daemon_link_is_up(link)) {
		if (!check_alive(link, path, &failure)) {
			report(link, &failure);
			daemon_link_close(link);
		}
		return false;
	}
	if (clock_now() < link->due || !try_to_connect(link, path) || is_first_try)
		return false;
	log_info("connected to the daemon at %s", path);
	link->problem = (struct problem){ 0 };
	return true;
}

const char *daemon_link_next_event(struct daemon_link *link)
{
	if (!daemon_link_is_up(link))
		return NULL;

	const char *line = control_call_next_line(&link->events);

	if (link->events.has_ended)
		daemon_link_close(link);
	return line;
}

int64_t daemon_link_watch(const struct daemon_link *link,
			  struct pollfd watches[DAEMON_LINK_WATCHES])
{
	watches[0] = (struct pollfd){ .fd = link->events.fd, .events = POLLIN };
	watches[1] = (struct pollfd){ .fd = link->question.fd, .events = POLLIN };
	if (link->question.fd >= 0)
		return link->question.deadline;
	return link->events.fd >= 0 && !link->events.is_granted ? TIME_NEVER : link->due;
}
