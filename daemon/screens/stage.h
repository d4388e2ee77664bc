/*
 * What is on the glass. Nothing else shows, hides or stacks a screen: the others only note what has
 * happened to one, and from those notes the stage works out the page, the stack and the light anew.
 */
#ifndef GLCDD_DAEMON_SCREENS_STAGE_H
#define GLCDD_DAEMON_SCREENS_STAGE_H

#include "daemon/screens/hosted_screen.h"

void stage_init(struct screen_services *services);
/* After a reload. A screen that has become the chosen page goes to the top. */
void stage_open_pages(struct screen_services *services);
/* It calls no command set, so it may be called from within one. */
void stage_update(struct screen_services *services);

/* Notes that the screen goes above the others of its priority. False if it was there already. */
bool stage_raise(struct hosted_screen *hosted);
/* Whether its `when` forbids it to show. Fills in when that may change with time alone. */
bool stage_bars(const struct hosted_screen *hosted, int64_t *until_ms);
/* It is a page that does not show, or its `when` forbids it. */
bool stage_excludes(const struct hosted_screen *hosted);

/* Somebody sets the light. Unlike a screen's command, that wakes it and overrules the wishes. */
void stage_set_light(struct screen_services *services, int percent);

#endif
