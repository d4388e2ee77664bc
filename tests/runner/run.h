/* One run of one text case. */
#ifndef GLCDD_TESTS_RUNNER_RUN_H
#define GLCDD_TESTS_RUNNER_RUN_H

#include "tests/support/case_file.h"
#include "tests/support/fake_host.h"

#define RUN_MAX_CLIENTS 16
#define RUN_MAX_PICTURES 16
#define RUN_MAX_NAME 64

struct run_client {
	char name[RUN_MAX_NAME];
	struct fake_client fake;
	bool framed, is_remote;
};

struct run_picture {
	char name[RUN_MAX_NAME];
	struct frame frame;
};

struct run {
	bool bytewise;
	struct screen_setup setup;
	struct fake_screen fake;
	struct run_client clients[RUN_MAX_CLIENTS], *client;
	struct run_picture pictures[RUN_MAX_PICTURES];
	size_t log_matched, trace_matched;

	/* The line in hand: what is left of it, and the indented lines below it. */
	const char *cursor;
	const struct case_line *block;
	int block_count;
	struct capture text; /* empty at the start of each line */

	struct failure failure;
	struct capture details; /* lines that follow the failure's */
};

/* A handler that fails without setting run->failure was given the wrong arguments. */
struct directive {
	const char *name;
	const char *arguments;
	bool (*handle)(struct run *run);
	bool takes_block;
};

/* Each ends in one with no name. */
extern const struct directive run_settings[], run_actions[], run_expectations[];

/* The current client, which is "main" until a case names another. */
struct run_client *run_current_client(struct run *run);
void run_disconnect_all(struct run *run);
/* NULL if none has that name. */
struct run_picture *run_find_picture(struct run *run, const char *name);

bool run_expect_picture(struct run *run);
bool run_expect_text(struct run *run);
bool run_expect_blank(struct run *run);
bool run_expect_dark(struct run *run);
bool run_expect_count(struct run *run);
bool run_expect_same(struct run *run);
bool run_expect_different(struct run *run);
/* Fails, with both pictures, unless the screen is `wanted` all over `area`. */
bool run_compare(struct run *run, const struct frame *wanted, struct rect area);

/* Enlarged, with a grid between the pixels. */
bool run_write_png(const struct frame *frame, const char *path, struct failure *failure);

#endif
