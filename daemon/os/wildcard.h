/*
 * Listening on every address of a port that the socket unit holds on one.
 *
 * The kernel refuses 0.0.0.0:7327 while anybody listens on 127.0.0.1:7327, and systemd never lets
 * go. SO_REUSEPORT is only for sockets of one user, and a unit that listened everywhere would open
 * the port on every Pi. So the daemon listens on each of the machine's IPv4 addresses instead.
 */
#ifndef GLCDD_DAEMON_OS_WILDCARD_H
#define GLCDD_DAEMON_OS_WILDCARD_H

#include "common/os/address.h"

/*
 * Copies `wanted`, with such a wildcard spelt out as the addresses that the machine has now.
 * Returns whether there was one, and so whether the result can change with time.
 */
bool wildcard_spell_out(const struct endpoint *wanted, struct endpoint *result);

#endif
