/* The backlight. */
#ifndef GLCDD_PROTO_LCDPROC_LIGHT_H
#define GLCDD_PROTO_LCDPROC_LIGHT_H

#include "proto/lcdproc/motion.h"
#include "proto/lcdproc/server.h"

/* False, with nothing changed, for a word that is no state of the backlight. */
bool lcd_light_set(struct lcd_light *light, const char *word);
/* Sets the light. The Options menu overrules a client, and a client overrules its screen. */
void lcd_light_update(struct lcd_server *server, struct lcd_clock *clock);

#endif
