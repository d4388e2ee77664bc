#include "daemon/input/serial_port.h"

#include "common/os/file.h"
#include "common/os/log.h"
#include "daemon/input/serial_settings.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <libserialport.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#define BUSY "another program has %s; waiting for it to let go"
#define CONSOLE                                                                                    \
	"the login console has %s; switch the serial login shell off, and leave the serial "       \
	"hardware "                                                                                \
	"on, in raspi-config (Interface Options, Serial Port), then reboot"

/* libserialport refuses pseudo-terminals and the USB gadget port. */
static struct sp_port *open_with_library(const char *path)
{
	struct sp_port *port;

	if (sp_get_port_by_name(path, &port) != SP_OK)
		return NULL;
	if (sp_open(port, SP_MODE_READ_WRITE) == SP_OK)
		return port;
	sp_close(port); /* 0.1.2 leaves its descriptor open when it finds the port locked */
	sp_free_port(port);
	return NULL;
}

/* Debian's libc gives EINVAL for a setting that the port dropped. The read-back names those. */
static bool is_set_or_dropped(enum sp_return result)
{
	return result == SP_OK || (result == SP_ERR_FAIL && errno == EINVAL);
}

static bool configure_with_library(struct sp_port *port, const struct serial_config *config)
{
	static const enum sp_parity parities[] = {
		[PARITY_NONE] = SP_PARITY_NONE,	  [PARITY_EVEN] = SP_PARITY_EVEN,
		[PARITY_ODD] = SP_PARITY_ODD,	  [PARITY_MARK] = SP_PARITY_MARK,
		[PARITY_SPACE] = SP_PARITY_SPACE,
	};

	return sp_set_baudrate(port, config->baud) == SP_OK &&
	       is_set_or_dropped(sp_set_bits(port, config->data_bits)) &&
	       is_set_or_dropped(sp_set_parity(port, parities[config->parity])) &&
	       is_set_or_dropped(sp_set_stopbits(port, config->stop_bits));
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
	settings.c_cflag &= ~(CSTOPB | PARODD | CMSPAR);
	settings.c_cflag |= CLOCAL | CREAD | (config->stop_bits == 2 ? CSTOPB : 0);
	/* glibc takes a plain number of baud here. */
	if (cfsetspeed(&settings, config->baud) < 0 || tcsetattr(fd, TCSANOW, &settings) < 0)
		return false;

	/* A port with no wire, such as a pseudo-terminal, has no character frame to set. */
	settings.c_cflag &= ~CSIZE;
	settings.c_cflag |= sizes[config->data_bits - 5] | parities[config->parity];
	return tcsetattr(fd, TCSANOW, &settings) == 0 || errno == EINVAL;
}

/*
 * What libserialport gets wrong, up to 0.1.2 at least. It puts CRTSCTS among the input flags, where
 * it does nothing; lets any byte undo an XOFF; never has parity checked; and leaves VMIN at 0, so
 * that an empty read looks like an unplugged device.
 */
static bool configure_reception(int fd, const struct serial_config *config)
{
	struct termios settings;

	if (tcgetattr(fd, &settings) < 0)
		return false;
	settings.c_iflag = IGNBRK | IGNPAR | (config->parity == PARITY_NONE ? 0 : INPCK) |
			   (config->flow == FLOW_XONXOFF ? IXON | IXOFF : 0);
	settings.c_cflag &= ~CRTSCTS;
	settings.c_cflag |= config->flow == FLOW_RTSCTS ? CRTSCTS : 0;
	settings.c_cc[VMIN] = 1;
	settings.c_cc[VTIME] = 0;
	return tcsetattr(fd, TCSANOW, &settings) == 0;
}

/* The settings belong to the device, so they outlast the library's own descriptor. */
static bool configure(int fd, const char *path, const struct serial_config *config)
{
	struct sp_port *port = open_with_library(path);
	bool taken =
		port ? configure_with_library(port, config) : configure_with_termios(fd, config);

	if (port) {
		sp_close(port);
		sp_free_port(port);
	}
	return taken && configure_reception(fd, config);
}

/* The kernel logs to these ports, and systemd offers a login on each. */
static bool is_kernel_console(const char *path)
{
	char names[256] = "", *rest = NULL;

	if (file_read("/sys/class/tty/console/active", (uint8_t *)names, sizeof(names) - 1) < 0)
		return false;
	for (char *name = strtok_r(names, " \n", &rest); name; name = strtok_r(NULL, " \n", &rest))
		if (strcmp(name, strrchr(path, '/') + 1) == 0)
			return true;
	return false;
}

/* getty takes a port from the dialout group, and gives it to the tty group and one user. */
static bool is_held_for_login(const char *path)
{
	const struct group *tty = getgrnam("tty");
	struct stat node;

	return is_kernel_console(path) ||
	       (tty && stat(path, &node) == 0 && node.st_gid == tty->gr_gid &&
		(node.st_mode & (S_IRUSR | S_IRGRP)) == S_IRUSR);
}

static bool lock(int fd, const char *device, struct failure *failure)
{
	return flock(fd, LOCK_EX | LOCK_NB) == 0 || failed(failure, BUSY, device);
}

static bool prepare(int fd, const char *device, const char *path,
		    const struct serial_config *config, struct failure *failure)
{
	if (!isatty(fd))
		return failed(failure, "%s is not a serial port; check `device`", device);
	/* A port that another program has must keep its settings. */
	if (!lock(fd, device, failure))
		return false;
	flock(fd, LOCK_UN); /* libserialport 0.1.2 wants the lock for itself */
	if (!configure(fd, path, config))
		return failed(failure, "%s does not take %d baud with this parity and flow control",
			      device, config->baud);
	if (!lock(fd, device, failure))
		return false;
	serial_settings_check(fd, device, config);
	/* Every pseudo-terminal is in the tty group. */
	if (strncmp(path, "/dev/pts/", strlen("/dev/pts/")) != 0 && is_held_for_login(path))
		log_error("warning: bytes may be lost, since " CONSOLE, device);
	return true;
}

int serial_port_open(const char *device, const struct serial_config *config,
		     struct failure *failure)
{
	char path[PATH_MAX] = "/";
	/* libserialport 0.1.1 refuses links, and /dev/serial0 is one. */
	int fd = realpath(device, path) ? open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC)
					: -1;
	int error = errno;

	if (fd >= 0 && prepare(fd, device, path, config, failure))
		return fd;
	if (fd >= 0)
		close(fd);
	else if (error == ENOENT || error == ENODEV || error == ENXIO)
		failure_set(failure, SERIAL_PORT_MISSING, device);
	else if (error == EACCES && is_held_for_login(path))
		failure_set(failure, CONSOLE, device);
	else if (error == EBUSY)
		failure_set(failure, BUSY, device);
	else
		failure_set(failure, "cannot open %s: %s; %s", device, strerror(error),
			    error == EACCES  ? "add the daemon's user to the dialout group"
			    : error == EPERM ? "a service needs a DeviceAllow line for it"
					     : "trying again");
	return -1;
}
