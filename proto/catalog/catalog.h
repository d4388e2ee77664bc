/* The table of command sets. It lies above them, and the contract that they fulfil below. */
#ifndef GLCDD_PROTO_CATALOG_CATALOG_H
#define GLCDD_PROTO_CATALOG_CATALOG_H

#include "proto/show.h"

/* Every command set, then NULL. */
extern const struct command_set *const command_sets[];

/* NULL where none has that name. */
const struct command_set *command_set_find(const char *name);
/* The index of the port of that name, or -1. */
int command_set_find_port(const struct command_set *set, const char *name);

/*
 * Writes the commands that show plain text on that screen. No byte of `bytes` can act as a command.
 * Newlines and tabs place the text; lines wrap at words.
 */
enum text_result show_text(FILE *out, const struct screen_info *screen, const char *bytes,
			   size_t length);

#endif
