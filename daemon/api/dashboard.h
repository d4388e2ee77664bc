/* The actions on alerts, pages and the light. Any text in them is only ever text. */
#ifndef GLCDD_DAEMON_API_DASHBOARD_H
#define GLCDD_DAEMON_API_DASHBOARD_H

#include "daemon/api/actions.h"

/* action_table.c says what each takes. */
bool action_alert(struct request *request);
bool action_dismiss_alert(struct request *request);
bool action_turn_page(struct request *request);
bool action_backlight(struct request *request);

#endif
