#include "proto/text/icons.h"

#include <ctype.h>

#define PREFIX "mdi:"

/*
 * What to draw for a name that no font has. These give weather-{sky} an icon for every state of
 * Home Assistant, in Debian's old font and in newer ones.
 */
static const struct {
	const char *name, *stand_in;
} stand_ins[] = {
	{ "weather-clear-night", "weather-night" },
	{ "weather-exceptional", "alert-circle-outline" },
	{ "weather-lightning-rainy", "weather-lightning" },
	{ "weather-snowy-rainy", "weather-snowy" },
	{ "weather-partlycloudy", "weather-partly-cloudy" },
	{ "weather-partly-cloudy", "weather-partlycloudy" },
};

/* A text font has a "heart" and a "plus" too, but the icon font's go with the other icons. */
static bool find_exactly(struct font *const *fonts, const char *name, struct icon *icon)
{
	*icon = (struct icon){ 0 };
	for (; *fonts && !font_is_icon(icon->codepoint); fonts++) {
		uint32_t found = (*fonts)->find_name ? (*fonts)->find_name(*fonts, name) : 0;

		if (found && (!icon->font || font_is_icon(found)))
			*icon = (struct icon){ *fonts, found };
	}
	return icon->font != NULL;
}

struct text icon_bare_name(struct text name)
{
	size_t length = strlen(PREFIX);

	return name.length >= length && !strncasecmp(name.bytes, PREFIX, length)
		       ? text_from(name, length)
		       : name;
}

bool icon_find(struct font *const *fonts, struct text text, struct icon *icon)
{
	char name[GLYPH_NAME_SIZE];

	while (text.length && isspace((uint8_t)text.bytes[0]))
		text = text_from(text, 1);
	while (text.length && isspace((uint8_t)text.bytes[text.length - 1]))
		text.length--;
	text = icon_bare_name(text);
	if (text.length >= sizeof(name) || memchr(text.bytes, '\0', text.length))
		return false;
	*(char *)mempcpy(name, text.bytes, text.length) = '\0';
	if (find_exactly(fonts, name, icon))
		return true;
	for (char *letter = name; *letter; letter++)
		*letter =
			(char)(*letter == '_' || *letter == ' ' ? '-' : tolower((uint8_t)*letter));
	if (find_exactly(fonts, name, icon))
		return true;
	for (size_t i = 0; i < ARRAY_SIZE(stand_ins); i++)
		if (strcmp(stand_ins[i].name, name) == 0)
			return find_exactly(fonts, stand_ins[i].stand_in, icon);
	return false;
}

static int longer_side(const struct glyph *glyph)
{
	return max_int(glyph->bitmap.width, glyph->bitmap.height) * glyph->scale;
}

/* Draws the glyph again, as large as fits the square, and centres it. */
static bool fill_square(struct font *font, uint32_t codepoint, int size, struct glyph *glyph)
{
	int height = min_int(size * size / max_int(longer_side(glyph), 1), FONT_MAX_SIZE);

	for (;;) {
		if (!font->glyph(font, max_int(height, 1), codepoint, glyph))
			return false;
		if (longer_side(glyph) <= size || height <= 1)
			break;
		height = height * size / longer_side(glyph);
	}
	glyph->left = (size - glyph->bitmap.width * glyph->scale) / 2;
	glyph->top = (size - glyph->bitmap.height * glyph->scale) / 2;
	return true;
}

bool icon_glyph(const struct icon *icon, int size, struct glyph *glyph)
{
	struct font *font = icon->font;
	uint32_t codepoint = icon->codepoint;

	if (!font->glyph(font, min_int(size, FONT_MAX_SIZE), codepoint, glyph))
		return false;
	if (!font_is_icon(codepoint) || glyph->advance != size || longer_side(glyph) > size)
		return fill_square(font, codepoint, size, glyph);

	/* It was designed for a square, and its margin keeps it in scale with its fellows. */
	glyph->left = clamp_int(glyph->left, 0, size - glyph->bitmap.width * glyph->scale);
	glyph->top = clamp_int(glyph->top, 0, size - glyph->bitmap.height * glyph->scale);
	return true;
}
