/* The table of control codes. Private to proto/cfa. */
#ifndef GLCDD_PROTO_CFA_COMMANDS_H
#define GLCDD_PROTO_CFA_COMMANDS_H

#include "proto/cfa/handlers.h"

#define CFA_CONTROL_CODES 32
#define CFA_MAX_ARGUMENTS 9

struct cfa_command {
	const char *name;
	cfa_handler *run;
	const char *arguments[CFA_MAX_ARGUMENTS + 1]; /* their names, then NULL */
	uint8_t second_byte; /* if not 0, a byte that must come before the arguments */
};

/* By control code. */
extern const struct cfa_command cfa_command_table[CFA_CONTROL_CODES];

#endif
