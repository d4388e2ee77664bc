/* A draw screen as a record of glcdd-keep(5). */
#ifndef GLCDD_PROTO_DRAW_KEEP_H
#define GLCDD_PROTO_DRAW_KEEP_H

#include "proto/keep/record.h"
#include "proto/screen.h"

void draw_save(struct screen *screen, struct keep_writer *writer);
bool draw_restore(struct screen *screen, struct keep_reader *reader);
/* Other screens see formulas, so draw_restore() leaves them for this, once the screen starts. */
void draw_define_kept_formulas(struct screen *screen);

#endif
