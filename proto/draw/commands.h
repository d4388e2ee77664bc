/* The commands. Each takes its arguments and, if they are all good, acts. */
#ifndef GLCDD_PROTO_DRAW_COMMANDS_H
#define GLCDD_PROTO_DRAW_COMMANDS_H

#include "proto/draw/request.h"

/* Runs request->line. */
void draw_run(struct draw_request *request);

/* shapes.c */
void draw_run_clear(struct draw_request *request);
void draw_run_pixel(struct draw_request *request);
void draw_run_line(struct draw_request *request);
void draw_run_rect(struct draw_request *request);
void draw_run_circle(struct draw_request *request);
void draw_run_polygon(struct draw_request *request);
void draw_run_text(struct draw_request *request);
void draw_run_bar(struct draw_request *request);
void draw_run_bitmap(struct draw_request *request);

/* chart.c, marquee.c, clock.c and live.c */
void draw_run_chart(struct draw_request *request);
void draw_run_sample(struct draw_request *request);
void draw_run_marquee(struct draw_request *request);
void draw_run_clock(struct draw_request *request);
void draw_run_time(struct draw_request *request);
void draw_run_remove(struct draw_request *request);

/* draft.c */
void draw_run_begin(struct draw_request *request);
void draw_run_end(struct draw_request *request);

#endif
