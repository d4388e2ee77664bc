#include "daemon/fonts/font_file.h"

#include "common/os/log.h"
#include "daemon/fonts/font_family.h"
#include "daemon/fonts/font_file_find.h"
#include "daemon/fonts/font_open.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define DEFAULT_FALLBACK "/usr/share/fonts/X11/misc/5x8.pcf.gz"
#define DEJAVU_FOLDER "/usr/share/fonts/truetype/dejavu/"
#define ICONS_FAMILY "Material Design Icons"
#define DEBIAN_ICONS                                                                               \
	"/usr/share/fonts/truetype/materialdesignicons-webfont/materialdesignicons-webfont.ttf"
/* Nobody has asked for a newer one, so it must not hold up a start for long. */
#define ICONS_PATIENCE_S 3
#define MIN_SIZE 4

static char *trim(char *text)
{
	size_t length = strlen(text);

	while (length && isspace((unsigned char)text[length - 1]))
		text[--length] = '\0';
	return text + strspn(text, " \t");
}

/* Cuts the size off "NAME 12" or "NAME:12". A smaller number may end a name: "Exo 2". */
static bool take_size(char *item, int *size, struct failure *failure)
{
	char *digits = item + strlen(item);

	*size = 0;
	while (digits > item && isdigit((unsigned char)digits[-1]))
		digits--;
	if (!*digits || digits == item || !strchr(" \t:", digits[-1]))
		return true;

	long value = strtol(digits, NULL, 10);
	struct font_source source;

	if (value < MIN_SIZE || value > FONT_MAX_SIZE)
		return (value < MIN_SIZE && font_source_find(&source, item, 0, failure)) ||
		       failed(failure, "\"%s\": a font's size is from %d to %d pixels", item,
			      MIN_SIZE, FONT_MAX_SIZE);
	*size = (int)value;
	while (digits > item && strchr(" \t:", digits[-1]))
		digits--;
	*digits = '\0';
	return true;
}

static struct font *open_item(const char *item, int size, struct failure *failure)
{
	struct font_source source;

	if (strcasecmp(item, builtin_font.name) == 0)
		return font_open_builtin(size, failure);
	return font_source_find(&source, item, size, failure) ? font_open(&source, failure) : NULL;
}

static int count_named(struct font *const *fonts, const char *name)
{
	int count = 0;

	for (; *fonts; fonts++)
		count += strcasecmp((*fonts)->name, name) == 0;
	return count;
}

static bool open_items(struct font **fonts, char *list, struct failure *failure)
{
	int count = 0;

	for (char *item; (item = strsep(&list, ",")); count++) {
		int size;

		item = trim(item);
		if (count == SCREEN_MAX_FONTS)
			return failed(failure, "a screen takes at most %d fonts", SCREEN_MAX_FONTS);
		if (!take_size(item, &size, failure))
			return false;
		if (!*item)
			return failed(failure, "a font's name is missing before or after a comma");
		if (!(fonts[count] = open_item(item, size, failure)))
			return false;
		if (count_named(fonts, fonts[count]->name) > 1)
			return failed(failure,
				      "the font %s is listed twice; once serves every size",
				      fonts[count]->name);
	}
	if (!count_named(fonts, builtin_font.name))
		fonts[count] = &builtin_font;
	return true;
}

bool font_list_open(struct font *fonts[SCREEN_MAX_FONTS + 2], const char *list,
		    struct failure *failure)
{
	for (int i = 0; i < SCREEN_MAX_FONTS + 2; i++)
		fonts[i] = NULL;
	if (!*list)
		list = access(DEFAULT_FALLBACK, R_OK) == 0 ? "builtin," DEFAULT_FALLBACK
							   : "builtin";

	char *copy = strdup(list);
	bool opened = copy ? open_items(fonts, copy, failure) : failed(failure, "out of memory");

	free(copy);
	if (!opened)
		font_list_close(fonts);
	return opened;
}

/* Leaves out one that is not installed, is there already, or has no room. */
static bool add_named_spare(struct font **fonts, const char *name, const char *path,
			    struct failure *failure)
{
	struct font_source source = { 0 };
	int count = 0;

	snprintf(source.path, sizeof(source.path), "%s", path);
	snprintf(source.name, sizeof(source.name), "%s", name);
	while (fonts[count])
		count++;
	if (count > SCREEN_MAX_FONTS || count_named(fonts, source.name) || access(path, R_OK) != 0)
		return true;
	fonts[count] = font_open_deferred(&source, failure);
	return fonts[count] != NULL;
}

static bool add_spare(struct font **fonts, const char *path, struct failure *failure)
{
	char name[FONT_NAME_SIZE];

	font_file_short_name(path, name);
	return add_named_spare(fonts, name, path, failure);
}

static off_t size_of(const char *path)
{
	struct stat status;

	return stat(path, &status) == 0 ? status.st_size : 0;
}

/*
 * Of a family's faces, the look-up takes the one with the most characters, which is the newest.
 * Debian's stays behind it, for layouts that use a name which has since been dropped.
 */
static bool add_icon_fonts(struct font **fonts, struct failure *failure)
{
	struct font_source newest = { 0 };
	struct failure absence;
	enum font_family_result result =
		font_family_find(&newest, ICONS_FAMILY, ICONS_PATIENCE_S, &absence);

	if (result == FAMILY_NO_ANSWER)
		log_error("warning: fontconfig did not say in time whether there is a newer icon "
			  "font; run sudo fc-cache -s");
	if (result == FAMILY_FOUND && size_of(newest.path) != size_of(DEBIAN_ICONS) &&
	    !add_named_spare(fonts, ICONS_FAMILY, newest.path, failure))
		return false;
	return add_spare(fonts, DEBIAN_ICONS, failure);
}

bool font_list_open_with_spares(struct font *fonts[SCREEN_MAX_FONTS + 2], const char *list,
				struct failure *failure)
{
	if (!font_list_open(fonts, list, failure))
		return false;
	if (add_icon_fonts(fonts, failure) &&
	    (*list || (add_spare(fonts, DEJAVU_FOLDER "DejaVuSans.ttf", failure) &&
		       add_spare(fonts, DEJAVU_FOLDER "DejaVuSans-Bold.ttf", failure))))
		return true;
	font_list_close(fonts);
	return false;
}

bool font_list_open_bold(struct font *fonts[SCREEN_MAX_FONTS + 2], struct failure *failure)
{
	return font_list_open(fonts, builtin_font.name, failure) &&
	       add_spare(fonts, DEJAVU_FOLDER "DejaVuSans-Bold.ttf", failure);
}

void font_list_share(struct font *fonts[SCREEN_MAX_FONTS + 2], struct font *const *open)
{
	for (int i = 0; i < SCREEN_MAX_FONTS + 2; i++) {
		fonts[i] = open[i];
		if (fonts[i])
			font_share(fonts[i]);
	}
}

void font_list_close(struct font *fonts[SCREEN_MAX_FONTS + 2])
{
	for (int i = 0; fonts[i]; i++) {
		font_close(fonts[i]);
		fonts[i] = NULL;
	}
}
