/* What belongs to one connection: its mode, its format, and the command that is on its way. */
#ifndef GLCDD_PROTO_CY327_CONNECTION_H
#define GLCDD_PROTO_CY327_CONNECTION_H

#include "proto/cy327/handlers.h"

#define CY327_MAX_LINE 120

enum cy327_stage {
	STAGE_LETTER, /* or a prefix */
	STAGE_LINE,   /* ASCII arguments */
	STAGE_COUNT,
	STAGE_DATA,
};

struct cy327_parser {
	bool command_mode, binary, on_network;
	bool after_cr;
	int baud_returns; /* how many of the CRs for adaptive baud are past */
	enum cy327_stage stage;
	struct cy327_command command;
	int received;	     /* of the command's binary data */
	const char *problem; /* why the command will be skipped once all of it has come */
	size_t length;
	char line[CY327_MAX_LINE + 1];
};

static inline struct cy327_parser *cy327_parser_of(const struct client *client)
{
	return client->parser;
}

#endif
