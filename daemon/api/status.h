/* The daemon's state and counters. docs/control-socket.md lists the members. */
#ifndef GLCDD_DAEMON_API_STATUS_H
#define GLCDD_DAEMON_API_STATUS_H

#include "daemon/api/actions.h"

/* JSON to free(), or NULL when memory runs out. */
char *status_json(const struct actions *actions);
/* The same for its member `knobs` alone. */
char *status_knobs_json(const struct actions *actions);
bool action_status(struct request *request);

#endif
