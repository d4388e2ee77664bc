/*
 * Tells an editor where a line puts something, and which of its words say so. It reads the line
 * beside its command's usage, so a new command needs no code here.
 */
#ifndef GLCDD_PROTO_DRAW_CORE_PLACEMENT_H
#define GLCDD_PROTO_DRAW_CORE_PLACEMENT_H

#include "proto/draw/core/request.h"

/* For a command that has no W, and is as wide as its text. */
void draw_note_width(struct draw_request *request, struct text text);
/* Calls client->placed(), if the line has an X and a Y. The request must have run without fault. */
void draw_report_placement(const struct draw_request *request);

#endif
