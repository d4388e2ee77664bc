#include "daemon/input/serial_port.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

static void release_library_port(struct serial_port *serial, bool is_open)
{
	if (serial->port && is_open)
		sp_close(serial->port);
	if (serial->port)
		sp_free_port(serial->port);
	serial->port = NULL;
}

/* libserialport refuses pseudo-terminals and the USB gadget port. */
static int open_with_library(struct serial_port *serial, const char *path)
{
	int fd;

	if (sp_get_port_by_name(path, &serial->port) != SP_OK)
		serial->port = NULL;

	bool is_open = serial->port && sp_open(serial->port, SP_MODE_READ_WRITE) == SP_OK;

	if (is_open && sp_get_port_handle(serial->port, &fd) == SP_OK &&
	    (fd = fcntl(fd, F_DUPFD_CLOEXEC, 0)) >= 0)
		return fd;
	release_library_port(serial, is_open);
	return -1;
}

static bool configure_with_library(struct sp_port *port, const struct serial_config *config)
{
	static const enum sp_parity parities[] = {
		[PARITY_NONE] = SP_PARITY_NONE,	  [PARITY_EVEN] = SP_PARITY_EVEN,
		[PARITY_ODD] = SP_PARITY_ODD,	  [PARITY_MARK] = SP_PARITY_MARK,
		[PARITY_SPACE] = SP_PARITY_SPACE,
	};
	static const enum sp_flowcontrol flows[] = { [FLOW_NONE] = SP_FLOWCONTROL_NONE,
						     [FLOW_RTSCTS] = SP_FLOWCONTROL_RTSCTS,
						     [FLOW_XONXOFF] = SP_FLOWCONTROL_XONXOFF };

	return sp_set_baudrate(port, config->baud) == SP_OK &&
	       sp_set_bits(port, config->data_bits) == SP_OK &&
	       sp_set_parity(port, parities[config->parity]) == SP_OK &&
	       sp_set_stopbits(port, config->stop_bits) == SP_OK &&
	       sp_set_flowcontrol(port, flows[config->flow]) == SP_OK;
}

static bool configure_with_termios(int fd, const struct serial_config *config)
{
	static const tcflag_t sizes[] = { CS5, CS6, CS7, CS8 };
	static const tcflag_t parities[] = { [PARITY_EVEN] = PARENB,
					     [PARITY_ODD] = PARENB | PARODD,
					     [PARITY_MARK] = PARENB | CMSPAR | PARODD,
					     [PARITY_SPACE] = PARENB | CMSPAR };
	struct termios settings;

	if (tcgetattr(fd, &settings) < 0)
		return false;
	cfmakeraw(&settings);
	settings.c_iflag &= ~(IXOFF | IXANY | INPCK);
	settings.c_iflag |= (config->flow == FLOW_XONXOFF ? IXON | IXOFF : 0) |
			    (config->parity == PARITY_NONE ? 0 : INPCK | IGNPAR);
	settings.c_cflag &= ~(CSTOPB | CRTSCTS | PARODD | CMSPAR);
	settings.c_cflag |= CLOCAL | CREAD | (config->stop_bits == 2 ? CSTOPB : 0) |
			    (config->flow == FLOW_RTSCTS ? CRTSCTS : 0);
	/* glibc takes a plain number of baud here. */
	if (cfsetspeed(&settings, config->baud) < 0 || tcsetattr(fd, TCSANOW, &settings) < 0)
		return false;

	/* A port with no wire, such as a pseudo-terminal, has no character frame to set. */
	settings.c_cflag &= ~CSIZE;
	settings.c_cflag |= sizes[config->data_bits - 5] | parities[config->parity];
	return tcsetattr(fd, TCSANOW, &settings) == 0 || errno == EINVAL;
}

/* With VMIN at 0, as libserialport leaves it, an empty read looks like an unplugged device. */
static bool tell_empty_from_gone(int fd)
{
	struct termios settings;

	if (tcgetattr(fd, &settings) < 0)
		return false;
	settings.c_cc[VMIN] = 1;
	settings.c_cc[VTIME] = 0;
	settings.c_iflag |= IGNBRK;
	return tcsetattr(fd, TCSANOW, &settings) == 0;
}

static bool prepare(struct serial_port *serial, int fd, const char *device,
		    const struct serial_config *config, struct failure *failure)
{
	if (!isatty(fd))
		return failed(failure, "%s is not a serial port; check `device`", device);
	if (flock(fd, LOCK_EX | LOCK_NB) < 0)
		return failed(failure, "another program has %s; waiting for it to let go", device);
	if (!(serial->port ? configure_with_library(serial->port, config)
			   : configure_with_termios(fd, config)) ||
	    !tell_empty_from_gone(fd))
		return failed(failure, "%s does not take %d baud with this parity and flow control",
			      device, config->baud);
	return true;
}

int serial_port_open(struct serial_port *serial, const char *device,
		     const struct serial_config *config, struct failure *failure)
{
	char path[PATH_MAX];
	int fd = -1;

	/* libserialport 0.1.1 refuses links, and /dev/serial0 is one. */
	if (realpath(device, path) && (fd = open_with_library(serial, path)) < 0)
		fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0) {
		if (errno == ENOENT || errno == ENODEV || errno == ENXIO)
			failure_set(failure, SERIAL_PORT_MISSING, device);
		else
			failure_set(failure, "cannot open %s: %s; %s", device, strerror(errno),
				    errno == EACCES ? "add the daemon's user to the dialout group"
						    : "trying again");
		return -1;
	}
	if (prepare(serial, fd, device, config, failure))
		return fd;
	release_library_port(serial, true);
	close(fd);
	return -1;
}

void serial_port_close(struct serial_port *serial, int fd)
{
	tcflush(fd, TCOFLUSH); /* close() would wait for a host that holds up its flow control */
	release_library_port(serial, true);
}
