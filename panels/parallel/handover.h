/*
 * The note that a daemon leaves when it exits with its picture on the glass. It tells the next one
 * that the controller is running, and which row of its RAM is at the top of the glass.
 */
#ifndef GLCDD_PANELS_PARALLEL_HANDOVER_H
#define GLCDD_PANELS_PARALLEL_HANDOVER_H

#include "panels/panel_config.h"

#define HANDOVER_NONE (-1)

/* A note that cannot be written costs only a blink at the next start. */
void handover_leave(const struct panel_config *config, int top);

/*
 * Removes the note. Returns its row if it is from this boot and for this panel, else HANDOVER_NONE.
 */
int handover_take(const struct panel_config *config);

#endif
