/* `layout =`: a file of commands that a screen gets when it starts. */
#ifndef GLCDD_DAEMON_SCREENS_LAYOUT_H
#define GLCDD_DAEMON_SCREENS_LAYOUT_H

#include "daemon/screens/hosted_screen.h"

/* For free(). It is empty for a `path` of "", and NULL on failure. */
char *layout_read(const char *path, struct failure *failure);
/* 0 for an empty one. */
uint32_t layout_checksum(const char *text);

/*
 * Gives a screen that has not started its layout. That is tried on a throwaway twin of the screen,
 * which logs its warnings and fails at its first mistake. The light and contrast that it sets wait
 * for the real screen's start.
 */
bool layout_load(struct hosted_screen *hosted, const char *text, const struct pages_config *pages,
		 struct failure *failure);
/* A mistake can now only be a limit that others have used up. It is logged, and stays due. */
void layout_run(struct hosted_screen *hosted);

/*
 * For each start and reload, before any layout runs. An `expire` holds while a layout has it, even
 * one that is not run again, and ends when none has. A time that a client gave is left alone.
 */
void layouts_apply_lifetimes(const struct screen_list *screens, struct values *values);

#endif
