/* Finds a font by its family's name, through fontconfig. */
#ifndef GLCDD_DAEMON_FONTS_FONT_FAMILY_H
#define GLCDD_DAEMON_FONTS_FONT_FAMILY_H

#include "daemon/fonts/font_source.h"

enum font_family_result { FAMILY_NO_ANSWER, FAMILY_NOT_FOUND, FAMILY_FOUND };

/* Fills in `source`, whose size is set. A failure gives the names that are near to `wanted`. */
enum font_family_result font_family_find(struct font_source *source, const char *wanted,
					 int patience_s, struct failure *failure);

#endif
