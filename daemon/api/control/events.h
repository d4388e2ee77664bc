/* The `events` request: a line for each key and reload, and each change of page, light or knob. */
#ifndef GLCDD_DAEMON_API_CONTROL_EVENTS_H
#define GLCDD_DAEMON_API_CONTROL_EVENTS_H

#include "daemon/api/control/client.h"

void events_subscribe(struct control_client *client, const char *const *words);

#endif
