/* The commands that define no item. Each takes its arguments and, if they are all good, acts. */
#ifndef GLCDD_PROTO_DRAW_COMMANDS_COMMANDS_H
#define GLCDD_PROTO_DRAW_COMMANDS_COMMANDS_H

#include "proto/draw/core/draft.h"
#include "proto/draw/core/state.h"

/* shapes.c */
void draw_run_pixel(struct draw_request *request);
void draw_run_line(struct draw_request *request);
void draw_run_rect(struct draw_request *request);
void draw_run_circle(struct draw_request *request);
void draw_run_polygon(struct draw_request *request);
void draw_run_text(struct draw_request *request);
void draw_run_bitmap(struct draw_request *request);

/* erase.c */
void draw_run_clear(struct draw_request *request);
void draw_run_remove(struct draw_request *request);

/* style.c */
void draw_run_pen(struct draw_request *request);
void draw_run_font(struct draw_request *request);
void draw_run_align(struct draw_request *request);
void draw_run_fit(struct draw_request *request);
void draw_run_when(struct draw_request *request);
void draw_run_defaults(struct draw_request *request);

/* values.c */
void draw_run_set(struct draw_request *request);
void draw_run_unset(struct draw_request *request);
void draw_run_let(struct draw_request *request);
void draw_run_expire(struct draw_request *request);

/* begin_end.c */
void draw_run_begin(struct draw_request *request);
void draw_run_end(struct draw_request *request);
/* Opens a draft for the request's client, or fails the request. */
bool draw_begin(struct draw_request *request);
/* Lands the drafts that have been open too long. Returns the next deadline, or TICK_NEVER. */
int64_t draw_drafts_tick(struct screen *screen, int64_t now_ms);

/* device.c */
void draw_run_page(struct draw_request *request);
void draw_run_alert(struct draw_request *request);
void draw_run_backlight(struct draw_request *request);
void draw_run_beep(struct draw_request *request);
void draw_run_keys(struct draw_request *request);
void draw_run_size(struct draw_request *request);

#endif
