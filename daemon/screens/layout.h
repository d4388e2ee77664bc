/* `layout =`: a file of commands that a screen gets when it starts. */
#ifndef GLCDD_DAEMON_SCREENS_LAYOUT_H
#define GLCDD_DAEMON_SCREENS_LAYOUT_H

#include "daemon/screens/hosted_screen.h"

/* For free(). It is empty for a `path` of "", and NULL on failure. */
char *layout_read(const char *path, struct failure *failure);
/* 0 for an empty one. */
uint32_t layout_checksum(const char *text);

/*
 * Tries layout.text on a throwaway twin of a screen that has not started, which logs its warnings
 * and fails at its first mistake. `others` has the other screens' formulas, and gains this one's.
 * The light and contrast that it sets wait for the real screen's start.
 */
bool layout_load(struct hosted_screen *hosted, struct rehearsal *others, struct failure *failure);
/* A mistake can now only be a limit that others have used up. It is logged, and stays due. */
void layout_run(struct hosted_screen *hosted);

/*
 * For each start and reload, before any layout runs. An `expire` holds while a layout has it, even
 * one that is not run again, and ends when none has. A time that a client gave is left alone.
 */
void layouts_apply_lifetimes(const struct screen_list *screens, struct values *values);

#endif
