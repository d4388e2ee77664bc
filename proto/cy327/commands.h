/* The command table, which lies between the parser and the handlers. */
#ifndef GLCDD_PROTO_CY327_COMMANDS_H
#define GLCDD_PROTO_CY327_COMMANDS_H

#include "proto/cy327/handlers.h"

/* Checks and runs a command, and traces it or counts it as ignored. */
void cy327_run(const struct cy327_command *command);
void cy327_refuse(const struct cy327_command *command, const char *why);

/* { and @ have a binary count in either format, and act on their data as it comes. */
bool cy327_is_string_command(uint8_t letter);
/* `offset` bytes of the string came before these. */
void cy327_run_string(const struct cy327_command *command, int offset, const uint8_t *bytes,
		      size_t length);

#endif
