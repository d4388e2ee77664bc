/* When a hosted screen ticks and renders, and what the stage must know of it. */
#ifndef GLCDD_DAEMON_SCREENS_SHOWING_H
#define GLCDD_DAEMON_SCREENS_SHOWING_H

#include "daemon/screens/hosted_screen.h"

/* showing_finish() is due whatever the result. */
bool showing_init(struct hosted_screen *hosted);
void showing_finish(struct hosted_screen *hosted);

/* Something has reached the screen, so a tick is due, and then a picture. */
void showing_update(struct hosted_screen *hosted);
/* The same after input. It goes above the others of its priority, and its `timeout` starts. */
void showing_raise(struct hosted_screen *hosted);
/* Follows hosted->config.placement. */
void showing_place(struct hosted_screen *hosted);
/* It is to show as and where `old` did. */
void showing_take_over(struct hosted_screen *hosted, const struct hosted_screen *old);

#endif
