/* Finds a font by its file's name. */
#ifndef GLCDD_DAEMON_FONTS_FONT_FILE_FIND_H
#define GLCDD_DAEMON_FONTS_FONT_FILE_FIND_H

#include "daemon/fonts/font_source.h"

#include <sys/types.h>

/* Searches the font folders. `wanted` may lack its extension, and have any letter case. */
bool font_file_find(const char *wanted, char path[PATH_MAX]);
/* Whether that search looks at this file, for any user. */
bool font_file_is_findable(const char *path);
/* The file's name without its folder and its extension. */
void font_file_short_name(const char *path, char name[FONT_NAME_SIZE]);

/*
 * A bitmap font looks better than the outline font that was traced from it. But it is held in
 * memory whole, so one as large as this gives way.
 */
static inline bool font_bitmap_is_huge(off_t file_size)
{
	return file_size > 1000000;
}

/* Judged by its name. */
bool font_file_is_bitmap(const char *path);

#endif
