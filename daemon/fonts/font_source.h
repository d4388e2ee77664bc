/* From what a `font` key calls a font to the file that holds it. */
#ifndef GLCDD_DAEMON_FONTS_FONT_SOURCE_H
#define GLCDD_DAEMON_FONTS_FONT_SOURCE_H

#include "common/failure.h"

#include <limits.h>

#define FONT_NAME_SIZE 64
#define FONT_DEFAULT_SIZE 16

struct font_source {
	char name[FONT_NAME_SIZE]; /* by which a command chooses it */
	char path[PATH_MAX];
	int index; /* of the face, in a file that holds several */
	int size;  /* 0 for the font's own */
};

/* `wanted` is a path, a file's name or a family's name, in that order. */
bool font_source_find(struct font_source *source, const char *wanted, int size,
		      struct failure *failure);

#endif
