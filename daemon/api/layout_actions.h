/* What the web page needs to know for editing a screen's layout. The first word is the screen. */
#ifndef GLCDD_DAEMON_API_LAYOUT_ACTIONS_H
#define GLCDD_DAEMON_API_LAYOUT_ACTIONS_H

#include "daemon/api/actions.h"

/* NULL, with a refusal, unless there is such a screen and it takes layouts. */
struct hosted_screen *action_find_layout_screen(const struct actions *actions, const char *name,
						struct refusal *refusal);
/* Turns to the screen if it is a page, and puts it above the others of its priority. */
void action_bring_to_front(struct hosted_screen *hosted);

bool action_show_screen(struct request *request);
/* The text that was loaded, whatever the file holds by now. */
bool action_get_layout(struct request *request);
bool action_list_samples(struct request *request);
/* The second word has the words that a name must contain. */
bool action_find_icons(struct request *request);
/* The second word is the icon's name. */
bool action_draw_icon(struct request *request);

#endif
