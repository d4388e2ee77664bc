/* Finds the command that a line names, and runs it. */
#ifndef GLCDD_PROTO_DRAW_COMMAND_TABLE_H
#define GLCDD_PROTO_DRAW_COMMAND_TABLE_H

#include "proto/draw/core/request.h"

void draw_run(struct draw_request *request);
/* Whether the line's command is one that defines a live item. */
bool draw_is_definition(struct text line);
/* NULL past the last. */
const struct item_sample *draw_sample(int index);

#endif
