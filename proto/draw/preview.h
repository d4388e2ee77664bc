/*
 * A client with `previews` sends a whole layout, to be tried in place of what the screen shows. All
 * its lines go into one draft that starts with `clear`, and that lands only if none is a mistake.
 */
#ifndef GLCDD_PROTO_DRAW_PREVIEW_H
#define GLCDD_PROTO_DRAW_PREVIEW_H

#include "proto/client.h"

void draw_preview_start(struct client *client);
void draw_preview_end(struct client *client);

#endif
