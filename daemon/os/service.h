/* Being a systemd service. Without systemd, none of this does anything. */
#ifndef GLCDD_DAEMON_OS_SERVICE_H
#define GLCDD_DAEMON_OS_SERVICE_H

#include "common/os/address.h"

#include <event2/event.h>

/* Call it once, before any descriptor is opened. */
void service_init(void);

/* A non-blocking copy of what a socket unit passed for this FIFO or address, or -1. */
int service_take_fifo(const char *path);
int service_take_socket(const union address *address);
bool service_holds_fifo(const char *path);
bool service_holds_port(int port);
/* As opposed to all of them. */
bool service_holds_one_ipv4_address(int port);
/* Logs what a socket unit passed and no input has taken. */
void service_report_untaken(void);

/*
 * After a reload, the status also goes to $RUNTIME_DIRECTORY/status. systemd/reload waits for it
 * there, and fails if it has the word "refused".
 */
void service_ready(const char *status);
void service_reloading(void);
void service_stopping(void);

/* The timer that feeds the watchdog, or NULL where there is none. */
struct event *service_start_watchdog(struct event_base *base);

#endif
