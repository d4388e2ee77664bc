/* One request, and what its route works with. */
#ifndef GLCDD_DAEMON_API_HTTP_CALL_H
#define GLCDD_DAEMON_API_HTTP_CALL_H

#include "daemon/api/action_table.h"
#include "daemon/api/http/tabs.h"

#define CALL_NAME_SIZE 256 /* more than any name that is good */

struct call {
	struct actions *actions;
	struct tabs *tabs;
	struct deliveries *deliveries;
	struct http_client *client;
	bool may_define_formulas;

	const char *name; /* what the path has for NAME, as in /values/NAME, or "" */
};

/* From the query. "" where it is missing. */
const char *call_parameter(const struct call *call, const char *name);
/* The body in one piece, with a NUL after it. If memory runs out, it refuses and returns NULL. */
char *call_body(struct call *call, size_t *length);

/* Runs the action, and answers with its result. */
void call_run_action(struct call *call, const struct action *action);
/* Answers 204 if the action was `done`, and else passes its refusal on. */
void call_conclude(struct call *call, bool done, const struct refusal *refusal);
void call_refuse(struct call *call, const struct refusal *refusal);
void call_refuse_for_memory(struct call *call);
/* Answers 200. */
void call_answer(struct call *call, const char *type, const void *bytes, size_t length);

#endif
