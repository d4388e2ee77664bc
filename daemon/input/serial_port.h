/* A serial device, set up through libserialport where that takes it, and through termios else. */
#ifndef GLCDD_DAEMON_INPUT_SERIAL_PORT_H
#define GLCDD_DAEMON_INPUT_SERIAL_PORT_H

#include "daemon/config/config.h"

#define SERIAL_PORT_MISSING "%s is missing; waiting for it"

/* Returns a non-blocking descriptor that holds the port's lock, or -1. */
int serial_port_open(const char *device, const struct serial_config *config,
		     struct failure *failure);

#endif
