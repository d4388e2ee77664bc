#include "tools/glcdctl/shared/request.h"

#include "common/clock.h"
#include "daemon/config/config.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>

#define LINE_SIZE 256

const char *control_path = CONFIG_DEFAULT_CONTROL;

static volatile sig_atomic_t waiting_fd = -1, impatient;

void request_stop_waiting(void)
{
	int error = errno;

	impatient = true;
	if (waiting_fd >= 0)
		shutdown(waiting_fd, SHUT_WR);
	errno = error;
}

static bool await_grant(struct control_call *call, struct failure *failure)
{
	waiting_fd = call->fd;
	if (impatient)
		request_stop_waiting();

	bool granted = control_call_await_grant(call, failure);

	waiting_fd = -1;
	impatient = false;
	return granted;
}

bool request_open(struct control_call *call, int patience_s, const char *format, ...)
{
	char line[LINE_SIZE];
	struct failure failure;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	if (control_call_open(call, control_path, line, patience_s, &failure) &&
	    await_grant(call, &failure))
		return true;
	control_call_close(call);
	return report(&failure);
}

static bool print_piece(void *context, const char *bytes, size_t length)
{
	return fwrite(bytes, 1, length, stdout) == length && fflush(stdout) == 0;
}

static bool exchange_aloud(struct control_call *call, struct control_exchange exchange)
{
	struct failure failure;

	exchange.answered = print_piece;
	return control_call_exchange(call, exchange, &failure) || report(&failure);
}

bool request_print_answer(struct control_call *call)
{
	return exchange_aloud(call, (struct control_exchange){ 0 });
}

int request_with_body(const char *line, const char *body, size_t length)
{
	struct control_call call;
	struct failure failure;

	if (!control_call_open(&call, control_path, line, USUAL_PATIENCE_S, &failure))
		return exit_status(report(&failure));
	return exit_status(
		exchange_aloud(&call, (struct control_exchange){ .body = body, .length = length }));
}

int request(const char *format, ...)
{
	char line[LINE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);
	return request_with_body(line, NULL, 0);
}

static void print_skipped(void *has_skipped, const char *reason)
{
	complain("skipped: %s", reason);
	*(bool *)has_skipped = true;
}

bool request_delivery(struct delivery delivery)
{
	struct control_call call;
	bool has_skipped = false;

	if (!request_open(&call, USUAL_PATIENCE_S, "%s %s%s",
			  delivery.is_strict ? "open-strict" : "open", delivery.screen,
			  delivery.bus_port ? " bus" : ""))
		return false;
	call.deadline = TIME_NEVER; /* standard input, or the screen, may take any time */
	delivery.exchange.skipped = delivery.is_strict ? print_skipped : NULL;
	delivery.exchange.context = &has_skipped;
	return exchange_aloud(&call, delivery.exchange) && !has_skipped;
}

bool daemon_send(const char *screen, const void *bytes, size_t length)
{
	return request_delivery((struct delivery){
		.screen = screen, .exchange = { .body = bytes ? bytes : "", .length = length } });
}
