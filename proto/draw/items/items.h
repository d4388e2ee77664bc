/* The commands for live items. Each is in the file of its name, unless a comment names another. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_ITEMS_H
#define GLCDD_PROTO_DRAW_ITEMS_ITEMS_H

#include "proto/draw/core/draft.h"
#include "proto/draw/core/state.h"

void draw_run_label(struct draw_request *request);
void draw_run_plot(struct draw_request *request);
void draw_run_icon(struct draw_request *request);
void draw_run_qr(struct draw_request *request);
void draw_run_marquee(struct draw_request *request);
/* bar.c */
void draw_run_bar(struct draw_request *request);
void draw_run_gauge(struct draw_request *request);
/* chart.c */
void draw_run_chart(struct draw_request *request);
void draw_run_sample(struct draw_request *request);
/* clock.c */
void draw_run_clock(struct draw_request *request);
void draw_run_time(struct draw_request *request);

#endif
