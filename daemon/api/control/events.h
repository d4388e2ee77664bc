/* The requests about values, alerts, pages and the light. The arguments end in NULL. */
#ifndef GLCDD_DAEMON_API_CONTROL_DASHBOARD_VERBS_H
#define GLCDD_DAEMON_API_CONTROL_DASHBOARD_VERBS_H

#include "daemon/api/control/client.h"

void verb_set(struct control_client *client, char **arguments);
void verb_get(struct control_client *client, char **arguments);
void verb_alert(struct control_client *client, char **arguments);
void verb_page(struct control_client *client, char **arguments);
void verb_backlight(struct control_client *client, char **arguments);
void verb_events(struct control_client *client, char **arguments);

#endif
