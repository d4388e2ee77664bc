/* The daemon's end is the other half of a socket pair, written to before the call reads. */
#include "common/os/control_call.h"

#include "common/clock.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cmocka.h>

struct heard {
	int daemon;
	const char *unsent; /* a byte of it follows each piece that is heard */
	char replies[64], reasons[64];
};

static struct control_call answered_call(const char *answer, int *daemon)
{
	int ends[2];

	assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
	assert_int_equal(write(ends[1], answer, strlen(answer)), strlen(answer));
	*daemon = ends[1];
	return (struct control_call){ .fd = ends[0], .deadline = clock_now() + 20 * NS_PER_MS };
}

static bool on_answer(void *context, const char *bytes, size_t length)
{
	struct heard *heard = context;

	strncat(heard->replies, bytes, length);
	if (*heard->unsent)
		return write(heard->daemon, heard->unsent++, 1) == 1;
	return shutdown(heard->daemon, SHUT_WR) == 0;
}

static void on_skipped(void *context, const char *reason)
{
	struct heard *heard = context;

	strncat(heard->reasons, reason, 16);
	strncat(heard->reasons, "|", 2);
}

static void reasons_are_told_from_replies_wherever_the_stream_is_cut(void **state)
{
	struct heard heard = { .unsent = "\xffone\n\xff\xff\n\xfftwo\nz" };
	struct control_call call = answered_call("ok\na", &heard.daemon);
	struct control_exchange exchange = { .answered = on_answer,
					     .skipped = on_skipped,
					     .context = &heard };
	struct failure failure;

	assert_true(control_call_exchange(&call, exchange, &failure));
	assert_string_equal(heard.replies, "a\xff\nz");
	assert_string_equal(heard.reasons, "one|two|");
	close(heard.daemon);
}

static void assert_fails(const char *answer, bool hangs_up, const char *why)
{
	int daemon;
	struct control_call call = answered_call(answer, &daemon);
	struct failure failure;
	size_t length;

	if (hangs_up)
		shutdown(daemon, SHUT_WR);
	assert_null(control_call_read_all(&call, &length, &failure));
	assert_string_equal(failure.text, why);
	assert_int_equal(call.fd, -1);
	close(daemon);
}

static void a_silent_daemon_runs_into_the_deadline(void **state)
{
	assert_fails("", false, CONTROL_TOO_LATE);
	assert_fails("o", false, CONTROL_TOO_LATE);
	assert_fails("ok\nhalf an answer", false, CONTROL_TOO_LATE);
}

static void a_refusal_and_a_lost_daemon_are_told_apart(void **state)
{
	assert_fails("error no such page\n", true, "no such page");
	assert_fails("err", true, "the daemon has gone");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(reasons_are_told_from_replies_wherever_the_stream_is_cut),
		cmocka_unit_test(a_silent_daemon_runs_into_the_deadline),
		cmocka_unit_test(a_refusal_and_a_lost_daemon_are_told_apart),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
