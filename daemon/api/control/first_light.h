/* The control socket's verbs for bringing up a panel. */
#ifndef GLCDD_DAEMON_API_CONTROL_FIRST_LIGHT_H
#define GLCDD_DAEMON_API_CONTROL_FIRST_LIGHT_H

#include "daemon/api/control/client.h"

/* on or off. */
void first_light_pattern(struct control_client *client, const char *const *words);
/* Lists the panel's wired pins as JSON. */
void first_light_pins(struct control_client *client, const char *const *words);
/* Holds the named pin, or all at rest, for as long as the client keeps its socket open. */
void first_light_pin(struct control_client *client, const char *const *words);
/* Answers with the bytes of RAM found, and those configured. */
void first_light_ramtest(struct control_client *client, const char *const *words);

#endif
