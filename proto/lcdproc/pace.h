/*
 * Some clients have no pause of their own, and count on LCDd's slow replies to pace them. Answered
 * at once, such a client would take a whole core to send the same lines again and again.
 */
#ifndef GLCDD_PROTO_LCDPROC_PACE_H
#define GLCDD_PROTO_LCDPROC_PACE_H

#include "proto/lcdproc/server.h"

/* Call this after each line. A handler that changes anything sets session->has_changed. */
void lcd_pace_count_line(struct lcd_session *session);
/*
 * Has the client rest, if its lines have long changed nothing. Call this only where it may be
 * waiting for a reply: to slow a client that sends on would leave its news stuck in a queue.
 */
void lcd_pace_rest(struct lcd_session *session);

#endif
