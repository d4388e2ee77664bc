/* Cuts each client's stream into lines, and runs them. These are members of struct command_set. */
#ifndef GLCDD_PROTO_DRAW_STREAM_H
#define GLCDD_PROTO_DRAW_STREAM_H

#include "proto/client.h"

void draw_connect(struct client *client);
size_t draw_feed_some(struct client *client, const uint8_t *bytes, size_t length,
		      int64_t deadline_us);
void draw_pause(struct client *client);
void draw_move(struct client *client, struct screen *from);
void draw_disconnect(struct client *client);

#endif
