/* Fonts read through FreeType. They are opened at start and reload, never for a client. */
#ifndef GLCDD_DAEMON_FONTS_FONT_FILE_H
#define GLCDD_DAEMON_FONTS_FONT_FILE_H

#include "common/failure.h"
#include "proto/screen.h"

/*
 * Fills `fonts`, as screen_setup wants it, from a screen's `font` key: a list with commas, or ""
 * for the default. On failure nothing is left open.
 */
bool font_list_open(struct font *fonts[SCREEN_MAX_FONTS + 2], const char *list,
		    struct failure *failure);
/*
 * The same for a screen whose commands choose fonts. Where they are installed, it adds the icon
 * font, and to the default also DejaVuSans and DejaVuSans-Bold.
 */
bool font_list_open_with_spares(struct font *fonts[SCREEN_MAX_FONTS + 2], const char *list,
				struct failure *failure);
/* The built-in font, and then DejaVuSans-Bold if that is installed. */
bool font_list_open_bold(struct font *fonts[SCREEN_MAX_FONTS + 2], struct failure *failure);
/* Opens the same fonts as an open list, without looking for their files again. */
void font_list_share(struct font *fonts[SCREEN_MAX_FONTS + 2], struct font *const *open);
void font_list_close(struct font *fonts[SCREEN_MAX_FONTS + 2]);

#endif
