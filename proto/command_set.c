#include "proto/command_set.h"

#include <string.h>

#if __has_include("proto/term/term.h")
#include "proto/term/term.h"
#endif
#if __has_include("proto/draw/draw.h")
#include "proto/draw/draw.h"
#endif
#if __has_include("proto/cfa/cfa.h")
#include "proto/cfa/cfa.h"
#endif
#if __has_include("proto/cy327/cy327.h")
#include "proto/cy327/cy327.h"
#endif
#if __has_include("proto/gdisp31/gdisp31.h")
#include "proto/gdisp31/gdisp31.h"
#endif

const struct command_set *const command_sets[] = {
#if __has_include("proto/term/term.h")
	&term_commands,
#endif
#if __has_include("proto/draw/draw.h")
	&draw_commands,
#endif
#if __has_include("proto/cfa/cfa.h")
	&cfa634_commands,
	&cfa632_commands,
#endif
#if __has_include("proto/cy327/cy327.h")
	&cy327_commands,
#endif
#if __has_include("proto/gdisp31/gdisp31.h")
	&gdisp31_commands,
#endif
	NULL,
};

const struct command_set *command_set_find(const char *name)
{
	for (const struct command_set *const *set = command_sets; *set; set++)
		if (strcmp((*set)->name, name) == 0)
			return *set;
	return NULL;
}
