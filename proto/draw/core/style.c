#include "proto/draw/core/style.h"

int draw_find_font(const struct screen *screen, const char *name)
{
	for (int i = 0; screen->setup.fonts[i]; i++)
		if (strcmp(screen->setup.fonts[i]->name, name) == 0)
			return i;
	return 0;
}

void draw_style_move(struct draw_style *style, const struct screen *from, const struct screen *to)
{
	const char *name = from->setup.fonts[style->font]->name;

	style->font = style->font_is_named ? draw_find_font(to, name) : 0;
}
