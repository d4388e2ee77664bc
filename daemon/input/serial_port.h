/* A serial device, opened through libserialport where that takes it, and through termios else. */
#ifndef GLCDD_DAEMON_INPUT_SERIAL_PORT_H
#define GLCDD_DAEMON_INPUT_SERIAL_PORT_H

#include "daemon/config/config.h"

#define SERIAL_PORT_MISSING "%s is missing; waiting for it"

struct serial_port {
	struct sp_port *port; /* NULL with termios */
};

/* Returns a non-blocking descriptor, which the caller closes after serial_port_close(), or -1. */
int serial_port_open(struct serial_port *serial, const char *device,
		     const struct serial_config *config, struct failure *failure);
void serial_port_close(struct serial_port *serial, int fd);

#endif
