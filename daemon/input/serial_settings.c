/* The kernel's own termios gives the speed as a number, and cannot share a file with libc's. */
#include "daemon/input/serial_settings.h"

#include "common/os/log.h"

#include <asm/termbits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

/* A UART divides its clock, and so only comes near most speeds. */
#define BAUD_TOLERANCE_PERCENT 3
#define LIST_SIZE 128

static enum parity parity_of(tcflag_t flags)
{
	if (!(flags & PARENB))
		return PARITY_NONE;
	if (flags & CMSPAR)
		return flags & PARODD ? PARITY_MARK : PARITY_SPACE;
	return flags & PARODD ? PARITY_ODD : PARITY_EVEN;
}

static int data_bits_of(tcflag_t flags)
{
	return 5 + (int)((flags & CSIZE) / CS6);
}

static void note(char list[LIST_SIZE], bool dropped, const char *key)
{
	size_t used = strlen(list);

	if (dropped)
		snprintf(list + used, LIST_SIZE - used, "%s%s", used ? ", " : "", key);
}

void serial_settings_check(int fd, const char *device, const struct serial_config *wanted)
{
	static const char letters[] = { [PARITY_NONE] = 'N',
					[PARITY_EVEN] = 'E',
					[PARITY_ODD] = 'O',
					[PARITY_MARK] = 'M',
					[PARITY_SPACE] = 'S' };
	struct termios2 actual;
	char list[LIST_SIZE] = "";

	if (ioctl(fd, TCGETS2, &actual) < 0)
		return;

	int stop_bits = actual.c_cflag & CSTOPB ? 2 : 1;

	note(list,
	     llabs((long long)actual.c_ospeed - wanted->baud) * 100 >
		     (long long)wanted->baud * BAUD_TOLERANCE_PERCENT,
	     "baud");
	note(list, data_bits_of(actual.c_cflag) != wanted->data_bits, "data_bits");
	note(list, parity_of(actual.c_cflag) != wanted->parity, "parity");
	note(list, stop_bits != wanted->stop_bits, "stop_bits");
	note(list, wanted->flow == FLOW_RTSCTS && !(actual.c_cflag & CRTSCTS), "flow");
	if (*list)
		log_error("warning: %s dropped the setting of %s, and runs at %u baud, %d%c%d; set "
			  "the "
			  "host to match, or use another port",
			  device, list, actual.c_ospeed, data_bits_of(actual.c_cflag),
			  letters[parity_of(actual.c_cflag)], stop_bits);
}
