/* LCDproc's client protocol, as its server LCDd speaks it: see glcdd-lcdproc(7). */
#ifndef GLCDD_PROTO_LCDPROC_LCDPROC_H
#define GLCDD_PROTO_LCDPROC_LCDPROC_H

#include "proto/command_set.h"

extern const struct command_set lcdproc_commands;

#endif
