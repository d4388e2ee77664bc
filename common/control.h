/* What the two ends of the control socket agree on. docs/control-socket.md has the protocol. */
#ifndef GLCDD_COMMON_CONTROL_H
#define GLCDD_COMMON_CONTROL_H

/*
 * A strict connection is told why each of its commands was skipped. Replies can be any bytes, so
 * a reason is set apart from them: STRICT_MARK, its text, and a newline. In a reply that byte is
 * doubled.
 */
#define STRICT_MARK 0xFF
#define STRICT_MAX_REASONS 100

#define ALERT_MAX_LENGTH 2048
#define ALERT_MAX_SECONDS (24 * 3600)
#define ALERT_USUAL_SECONDS 10

#endif
