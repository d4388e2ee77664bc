/* The table of commands. */
#ifndef GLCDD_PROTO_LCDPROC_COMMANDS_H
#define GLCDD_PROTO_LCDPROC_COMMANDS_H

#include "proto/lcdproc/server.h"

/* Runs the line that the session has collected. False after `bye`. */
bool lcd_run_line(struct lcd_session *session);

#endif
