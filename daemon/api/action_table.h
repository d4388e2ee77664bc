/* The one list of actions, which the control socket and HTTP both read. */
#ifndef GLCDD_DAEMON_API_ACTION_TABLE_H
#define GLCDD_DAEMON_API_ACTION_TABLE_H

#include "daemon/api/actions.h"

struct action {
	/*
	 * On the control socket, such as "alert SECONDS [NAME] <BODY". A word in capitals is an
	 * argument, and one in brackets may be left out. "<BODY" follows the line. May be NULL.
	 */
	const char *verb;
	/*
	 * In HTTP, such as "PUT,POST /values/NAME" or "POST /alert?seconds&name". The arguments are
	 * the path's NAME and then the query's parameters, in the order of the verb's. May be NULL.
	 */
	const char *route;
	/* What HTTP answers with. NO_CONTENT is status 204, whatever the action wrote. */
	enum { NO_CONTENT, PLAIN_TEXT, JSON, PNG } content;
	bool (*run)(struct request *request);
};

/* The first line that fits a request is taken. The table ends with a `run` of NULL. */
extern const struct action action_table[];

#endif
