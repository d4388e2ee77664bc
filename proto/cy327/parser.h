/* Display mode, the control characters, and the ASCII and binary command formats. */
#ifndef GLCDD_PROTO_CY327_PARSER_H
#define GLCDD_PROTO_CY327_PARSER_H

#include "proto/cy327/connection.h"

void cy327_feed(struct client *client, const uint8_t *bytes, size_t length);
void cy327_pause(struct client *client);
void cy327_disconnect(struct client *client);

#endif
