/* The `follow` request: a value, now and at each change. */
#ifndef GLCDD_DAEMON_API_CONTROL_FOLLOW_H
#define GLCDD_DAEMON_API_CONTROL_FOLLOW_H

#include "daemon/api/control/client.h"

void follow_value(struct control_client *client, const char *const *words);

#endif
