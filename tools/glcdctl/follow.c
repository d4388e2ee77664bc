#include "tools/glcdctl/follow.h"

#include "proto/values/values.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#define RETRY_US 200000
#define UNKNOWN "unknown "

struct text {
	char bytes[VALUE_MAX_LENGTH];
	size_t length;
};

/* What has been printed. It outlasts a restart, which then prints nothing twice. */
struct follower {
	bool is_known;
	struct text last, next;
	struct failure trouble;
};

static void tell_once(struct follower *follower, const char *trouble)
{
	if (strcmp(trouble, follower->trouble.text) != 0)
		complain("%s", trouble);
	failure_set(&follower->trouble, "%s", trouble);
}

static void print_line(const struct text *text)
{
	for (const char *at = text->bytes; at < text->bytes + text->length; at++) {
		if (*at == '\n' || *at == '\r')
			printf("\\x%02x", *at);
		else
			putchar(*at);
	}
	putchar('\n');
}

static void take_text(struct follower *follower)
{
	const struct text *next = &follower->next;

	*follower->trouble.text = '\0';
	if (follower->is_known && next->length == follower->last.length &&
	    memcmp(next->bytes, follower->last.bytes, next->length) == 0)
		return;
	print_line(next);
	follower->is_known = true;
	follower->last = *next;
}

/* The empty line keeps a reader from going on with a text that is no longer true. */
static void take_unknown(struct follower *follower, const char *why)
{
	if (follower->is_known)
		putchar('\n');
	follower->is_known = false;
	tell_once(follower, why);
}

/* Returns whether a whole change came: a line with a length and then the text, or UNKNOWN. */
static bool take_change(struct follower *follower, FILE *from)
{
	struct text *next = &follower->next;
	char line[4096];

	if (!fgets(line, sizeof(line), from) || !strchr(line, '\n'))
		return false;
	*strchr(line, '\n') = '\0';
	if (strncmp(line, UNKNOWN, strlen(UNKNOWN)) == 0) {
		take_unknown(follower, line + strlen(UNKNOWN));
		return true;
	}
	next->length = strtoul(line, NULL, 10);
	if (!isdigit((unsigned char)*line) || next->length > sizeof(next->bytes) ||
	    fread(next->bytes, 1, next->length, from) != next->length)
		return false;
	take_text(follower);
	return true;
}

static void take_changes(struct follower *follower, struct control_call *call)
{
	FILE *from = fdopen(call->fd, "r");

	if (!from)
		return;
	call->fd = -1;
	while (take_change(follower, from) && fflush(stdout) == 0)
		continue;
	fclose(from);
}

int follow_value(const char *name)
{
	static struct follower follower;
	char line[sizeof("follow ") + VALUE_NAME_SIZE];
	struct control_call call;
	struct failure failure;

	snprintf(line, sizeof(line), "follow %s", name);
	while (!ferror(stdout)) {
		if (!control_call_open(&call, control_path, line, 0, &failure)) {
			tell_once(&follower, failure.text);
		} else if (control_call_await_grant(&call, &failure)) {
			take_changes(&follower, &call);
		} else if (!call.has_ended) {
			control_call_close(&call);
			return exit_status(report(&failure));
		}
		control_call_close(&call);
		usleep(RETRY_US);
	}
	complain("cannot write to standard output");
	return EXIT_FAILURE;
}
