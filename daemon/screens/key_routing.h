/*
 * Who gets a key. A dark panel, an alert and the pages each take the key that they need, in that
 * order. Any other goes to the screens, and so does a paging key to a screen that is in use.
 * A release goes only where its press went.
 */
#ifndef GLCDD_DAEMON_SCREENS_KEY_ROUTING_H
#define GLCDD_DAEMON_SCREENS_KEY_ROUTING_H

#include "daemon/screens/hosted_screen.h"

/* `only` is the name of the one screen that gets keys, or "". */
void key_route(struct screen_services *services, const struct screen_list *screens,
	       const char *only, const struct key_event *event);

#endif
