/* Cuts each client's stream into lines, and sees clients come and go. */
#ifndef GLCDD_PROTO_LCDPROC_CLIENTS_H
#define GLCDD_PROTO_LCDPROC_CLIENTS_H

#include "proto/client.h"

/* These are the hooks of struct command_set that have the same names. */
void lcd_client_connect(struct client *client);
size_t lcd_client_feed(struct client *client, const uint8_t *bytes, size_t length,
		       int64_t deadline_us);
void lcd_client_pause(struct client *client);
void lcd_client_move(struct client *client, struct screen *from);
void lcd_client_disconnect(struct client *client);

#endif
