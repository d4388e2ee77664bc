/* glcdctl get --follow. */
#ifndef GLCDD_TOOLS_GLCDCTL_FOLLOW_H
#define GLCDD_TOOLS_GLCDCTL_FOLLOW_H

/* Returns an exit status, but only if the daemon refuses or standard output fails. */
int follow_value(const char *name);

#endif
