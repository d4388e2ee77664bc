/* A command as the parser hands it over, whichever format it came in, and its handlers. */
#ifndef GLCDD_PROTO_CY327_HANDLERS_H
#define GLCDD_PROTO_CY327_HANDLERS_H

#include "proto/cy327/chip.h"

#define CY327_MAX_LIST 9 /* bars of H, or bytes of G */
#define CY327_MAX_ARGUMENTS (CY327_MAX_LIST + 1)

struct cy327_command {
	struct client *client;
	uint8_t letter;		  /* in upper case */
	bool negated, lower_half; /* the prefixes / and * */
	int count;		  /* may be more than `values` holds */
	int values[CY327_MAX_ARGUMENTS];
};

static inline enum ink cy327_ink(const struct cy327_command *command)
{
	return command->negated ? INK_CLEAR : INK_SET;
}

/* Reads "1, 2Ah" into count and values. Returns what is wrong with the text, or NULL. */
const char *cy327_read_arguments(const char *text, struct cy327_command *command);

/* Gets a count that the table allows, and bytes for values. Returns why it did nothing, or NULL. */
typedef const char *cy327_handler(struct cy327 *chip, const struct cy327_command *command);

cy327_handler cy327_do_box, cy327_do_histogram;	       /* boxes.c */
cy327_handler cy327_do_dimension, cy327_do_initialize; /* initialize.c */
cy327_handler cy327_do_key;			       /* keys.c */
cy327_handler cy327_do_plot, cy327_do_graphics_line;   /* plots.c */
cy327_handler cy327_do_mode, cy327_do_query;	       /* registers.c */
cy327_handler cy327_do_send;			       /* switching.c */
cy327_handler cy327_do_cursor, cy327_do_slide;	       /* text.c */
cy327_handler cy327_do_viewport, cy327_do_window, cy327_do_save, cy327_do_restore; /* windows.c */

typedef void cy327_string_handler(struct cy327 *chip, const struct cy327_command *command,
				  int offset, const uint8_t *bytes, size_t length);

cy327_string_handler cy327_do_plot_string; /* plots.c */
cy327_string_handler cy327_do_transfer;	   /* switching.c */

#endif
