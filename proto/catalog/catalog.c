#include "proto/catalog/catalog.h"

#include "proto/cfa/cfa.h"
#include "proto/cy327/cy327.h"
#include "proto/draw/draw.h"
#include "proto/gdisp31/gdisp31.h"
#include "proto/lcdproc/lcdproc.h"
#include "proto/term/term.h"

#include <string.h>

const struct command_set *const command_sets[] = {
	&term_commands,	 &draw_commands,    &cfa634_commands,  &cfa632_commands,
	&cy327_commands, &gdisp31_commands, &lcdproc_commands, NULL,
};

const struct command_set *command_set_find(const char *name)
{
	for (const struct command_set *const *set = command_sets; *set; set++)
		if (strcmp((*set)->name, name) == 0)
			return *set;
	return NULL;
}

int command_set_find_port(const struct command_set *set, const char *name)
{
	for (int i = 0; set->ports && set->ports[i]; i++)
		if (strcmp(set->ports[i], name) == 0)
			return i;
	return -1;
}

enum text_result show_text(FILE *out, const struct screen_info *screen, const char *bytes,
			   size_t length)
{
	const struct command_set *set = command_set_find(screen->commands);
	struct plain_text text;

	if (!set)
		return TEXT_UNKNOWN_SET;
	if (!(set->show->takes_unicode ? plain_text_init_unicode : plain_text_init)(&text, bytes,
										    length))
		return TEXT_NO_MEMORY;

	enum text_result result = set->show->text(out, screen, &text);

	plain_text_finish(&text);
	return result;
}
