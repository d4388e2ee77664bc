/* Carries each change of a value to the formulas, and on to the screens. */
#ifndef GLCDD_DAEMON_SCREENS_VALUE_FLOW_H
#define GLCDD_DAEMON_SCREENS_VALUE_FLOW_H

#include "daemon/screens/hosted_screen.h"

/* value_flow_finish() is due whatever the result, once no screen is left. */
bool value_flow_init(struct screen_services *services);
void value_flow_finish(struct screen_services *services);

/* These two enclose the commit of a reload. The screens settle until the formulas are ready. */
void value_flow_unsettle(struct screen_services *services);
void value_flow_settle(struct screen_services *services);

/* Tells the screens now of the changes that they would hear of in the loop's next pass. */
void value_flow_catch_up(struct screen_services *services);

#endif
