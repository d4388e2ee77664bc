/* Helps a person to the name of an icon. */
#include "proto/text/icons.h"
#include "proto/text/near_names.h"

#include <stdio.h>
#include <stdlib.h>

typedef char icon_name[GLYPH_NAME_SIZE];

/* Every version has this icon, and no text font does. */
static struct font *material_design_font(struct font *const *fonts)
{
	for (; *fonts; fonts++)
		if ((*fonts)->find_name && (*fonts)->find_name(*fonts, "access-point"))
			return *fonts;
	return NULL;
}

static uint32_t next_name(struct font *font, uint32_t after, icon_name name)
{
	return font->next_name ? font->next_name(font, after, name) : 0;
}

void icon_explain(struct font *const *fonts, struct text name, struct failure *failure)
{
	struct font *font = material_design_font(fonts);
	char offers[NEAR_NAMES_SIZE], question[NEAR_NAMES_SIZE + 16] = "";
	struct near_names near;
	icon_name known;
	int count = 0;

	if (!font) {
		failure_set(failure, "glcdctl icons lists them, if "
				     "fonts-materialdesignicons-webfont is installed");
		return;
	}
	near_names_init(&near, icon_bare_name(name));
	for (uint32_t code = 0; (code = next_name(font, code, known));) {
		count += font_is_icon(code) && strcmp(known, "blank") != 0;
		near_names_consider(&near, known);
	}
	if (near_names_list(&near, offers))
		snprintf(question, sizeof(question), "did you mean %s? ", offers);
	/* Every file says 1.0, but a version's number is its count of icons: 1.6.50 has 1650. */
	failure_set(failure,
		    "%sMaterial Design Icons %d.%d.%d has none of that name; glcdctl icons lists "
		    "those it has, and glcdd-draw(7) says how to get a newer font",
		    question, count / 1000, count / 100 % 10, count % 100);
}

static bool has_words(const char *name, const char *words)
{
	icon_name word;

	for (int length; sscanf(words, "%63s%n", word, &length) == 1; words += length)
		if (!strcasestr(name, icon_bare_name((struct text){ word, strlen(word) }).bytes))
			return false;
	return true;
}

static int by_name(const void *left, const void *right)
{
	return strcmp(left, right);
}

size_t icon_search(struct font *const *fonts, const char *words,
		   void (*found)(void *context, const char *name), void *context)
{
	struct font *font = material_design_font(fonts);
	struct text_buffer matches = { 0 };
	icon_name name = "";
	size_t count = 0;

	for (uint32_t code = 0; (code = next_name(font ? font : fonts[0], code, name));)
		if (has_words(name, words))
			count += text_buffer_add(&matches, (struct text){ name, sizeof(name) });

	icon_name *names = (icon_name *)matches.bytes;

	if (count)
		qsort(names, count, sizeof(*names), by_name);
	for (size_t i = 0; i < count; i++)
		if (i == 0 || by_name(names[i - 1], names[i]) != 0)
			found(context, names[i]);
	text_buffer_finish(&matches);
	return count;
}
