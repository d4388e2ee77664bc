/* What `beep`, `page` and `alert` share with the rules that do the same later. */
#ifndef GLCDD_PROTO_DRAW_CORE_ACTIONS_H
#define GLCDD_PROTO_DRAW_CORE_ACTIONS_H

#include "proto/draw/core/request.h"

#define DRAW_PAGE_SIZE 65

/* In milliseconds. It may be left out. */
int draw_take_beep(struct draw_request *request);
/* A page that does not exist is a mistake. */
void draw_take_page(struct draw_request *request, char page[DRAW_PAGE_SIZE]);
int draw_take_alert_seconds(struct draw_request *request);

/* `name` may be NULL. Words past an alert's limit are left out. */
bool draw_alert(struct screen *screen, const char *name, int seconds, struct text words,
		struct failure *failure);

#endif
