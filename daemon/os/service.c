#include "daemon/os/service.h"

#include "common/clock.h"
#include "common/frame.h"
#include "common/os/child.h"
#include "common/os/file.h"
#include "common/os/log.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#define MAX_PASSED 64

/* The originals stay open, so that a reload can take them again. */
static int passed_count;
static bool taken[MAX_PASSED];
static bool reloading;

void service_init(void)
{
	passed_count = clamp_int(sd_listen_fds(true), 0, MAX_PASSED);
}

static int take(int index)
{
	int fd = fcntl(SD_LISTEN_FDS_START + index, F_DUPFD_CLOEXEC, 0);

	taken[index] = true;
	if (fd >= 0)
		evutil_make_socket_nonblocking(fd);
	return fd;
}

static int find_fifo(const char *path)
{
	for (int i = 0; i < passed_count; i++)
		if (sd_is_fifo(SD_LISTEN_FDS_START + i, path) > 0)
			return i;
	return -1;
}

bool service_holds_fifo(const char *path)
{
	return find_fifo(path) >= 0;
}

int service_take_fifo(const char *path)
{
	int index = find_fifo(path);

	return index < 0 ? -1 : take(index);
}

static bool passed_address(int index, union address *address)
{
	int fd = SD_LISTEN_FDS_START + index;
	socklen_t length = sizeof(*address);

	*address = (union address){ .v6 = { 0 } };
	return sd_is_socket_inet(fd, AF_UNSPEC, SOCK_STREAM, true, 0) > 0 &&
	       getsockname(fd, &address->any, &length) == 0;
}

int service_take_socket(const union address *address)
{
	union address passed;

	for (int i = 0; i < passed_count; i++)
		if (passed_address(i, &passed) && address_equal(&passed, address))
			return take(i);
	return -1;
}

bool service_holds_port(int port)
{
	union address passed;

	for (int i = 0; i < passed_count; i++)
		if (passed_address(i, &passed) && address_port(&passed) == port)
			return true;
	return false;
}

bool service_holds_one_ipv4_address(int port)
{
	union address passed;

	for (int i = 0; i < passed_count; i++)
		if (passed_address(i, &passed) && address_port(&passed) == port &&
		    passed.any.sa_family == AF_INET && !address_is_wildcard(&passed))
			return true;
	return false;
}

void service_report_untaken(void)
{
	for (int i = 0; i < passed_count; i++) {
		char link[32], name[PATH_MAX] = "";
		union address address;

		if (taken[i])
			continue;
		snprintf(link, sizeof(link), "/proc/self/fd/%d", SD_LISTEN_FDS_START + i);
		if (passed_address(i, &address))
			address_format(&address, name);
		else if (readlink(link, name, sizeof(name) - 1) < 0)
			snprintf(name, sizeof(name), "a file");
		log_error(
			"the socket unit holds %s, which no input reads; add the input, or take it "
			"out of the unit",
			name);
	}
}

static void leave_status(const char *status)
{
	const char *folders = getenv("RUNTIME_DIRECTORY");
	char path[PATH_MAX];

	if (!folders || !*folders)
		return;
	snprintf(path, sizeof(path), "%.*s/status", (int)strcspn(folders, ":"), folders);
	if (!file_replace(path, status, strlen(status)))
		log_error("cannot write %s: %s", path, strerror(errno));
}

void service_ready(const char *status)
{
	char escaped[1024];

	log_escape(escaped, sizeof(escaped), status);
	sd_notifyf(false, "READY=1\nSTATUS=%s", escaped);
	if (reloading)
		leave_status(escaped);
	reloading = false;
}

void service_reloading(void)
{
	reloading = true;
	sd_notifyf(false, "RELOADING=1\nMONOTONIC_USEC=%" PRId64, clock_now() / NS_PER_US);
}

void service_stopping(void)
{
	sd_notify(false, "STOPPING=1");
}

static void feed_watchdog(void)
{
	sd_notify(false, "WATCHDOG=1");
}

static void on_watchdog_timer(evutil_socket_t unused, short what, void *context)
{
	feed_watchdog();
}

struct event *service_start_watchdog(struct event_base *base)
{
	uint64_t limit_us;

	if (sd_watchdog_enabled(false, &limit_us) <= 0)
		return NULL;

	struct event *timer = event_new(base, -1, EV_PERSIST, on_watchdog_timer, NULL);
	struct timeval period = { (time_t)(limit_us / 2 / 1000000),
				  (suseconds_t)(limit_us / 2 % 1000000) };

	child_before_wait = feed_watchdog;
	if (!timer || evtimer_add(timer, &period) < 0)
		log_error("cannot feed the watchdog: out of memory");
	return timer;
}
