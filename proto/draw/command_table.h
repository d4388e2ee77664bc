/* The commands. Each takes its arguments and, if they are all good, acts. */
#ifndef GLCDD_PROTO_DRAW_COMMAND_TABLE_H
#define GLCDD_PROTO_DRAW_COMMAND_TABLE_H

#include "proto/draw/core/request.h"

/* Runs request->line. */
void draw_run(struct draw_request *request);
/* Whether the line's command is one that defines a live item. */
bool draw_is_definition(struct text line);

/* shapes.c and bar.c */
void draw_run_clear(struct draw_request *request);
void draw_run_pixel(struct draw_request *request);
void draw_run_line(struct draw_request *request);
void draw_run_rect(struct draw_request *request);
void draw_run_circle(struct draw_request *request);
void draw_run_polygon(struct draw_request *request);
void draw_run_text(struct draw_request *request);
void draw_run_bar(struct draw_request *request);
void draw_run_bitmap(struct draw_request *request);

/* style.c */
void draw_run_pen(struct draw_request *request);
void draw_run_font(struct draw_request *request);
void draw_run_align(struct draw_request *request);
void draw_run_fit(struct draw_request *request);
void draw_run_defaults(struct draw_request *request);

/* values.c */
void draw_run_set(struct draw_request *request);
void draw_run_expire(struct draw_request *request);

/* The live items, each in a file of its name, or in bar.c, clock.c and live.c */
void draw_run_label(struct draw_request *request);
void draw_run_gauge(struct draw_request *request);
void draw_run_plot(struct draw_request *request);
void draw_run_icon(struct draw_request *request);
void draw_run_qr(struct draw_request *request);
void draw_run_chart(struct draw_request *request);
void draw_run_sample(struct draw_request *request);
void draw_run_marquee(struct draw_request *request);
void draw_run_clock(struct draw_request *request);
void draw_run_time(struct draw_request *request);
void draw_run_remove(struct draw_request *request);

/* draft.c */
void draw_run_begin(struct draw_request *request);
void draw_run_end(struct draw_request *request);

/* device.c */
void draw_run_page(struct draw_request *request);
void draw_run_alert(struct draw_request *request);
void draw_run_backlight(struct draw_request *request);
void draw_run_beep(struct draw_request *request);
void draw_run_keys(struct draw_request *request);
void draw_run_size(struct draw_request *request);

#endif
