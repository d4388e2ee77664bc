/* Makes a connection strict, as common/control.h describes it. */
#ifndef GLCDD_DAEMON_API_CONTROL_STRICT_H
#define GLCDD_DAEMON_API_CONTROL_STRICT_H

#include "common/control.h"

struct connection;

/* Closes the connection if memory runs out. */
void strict_begin(struct connection *connection);
/* A closed() for any connection that may have been made strict. */
void strict_end(struct connection *connection);

#endif
