/* The commands for live items. Each is in the file of its name, unless a comment names another. */
#ifndef GLCDD_PROTO_DRAW_ITEMS_ITEMS_H
#define GLCDD_PROTO_DRAW_ITEMS_ITEMS_H

#include "proto/draw/core/draft.h"
#include "proto/draw/core/state.h"

void draw_run_label(struct draw_request *request);
void draw_run_plot(struct draw_request *request);
void draw_run_icon(struct draw_request *request);
void draw_run_qr(struct draw_request *request);
void draw_run_table(struct draw_request *request);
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

/* rule.c */
void draw_run_on(struct draw_request *request);
/*
 * Runs the rules whose values have turned true, and returns when to call it again. The formulas
 * must be ready. Not for within a render, since it changes what is on the glass.
 */
int64_t draw_rules_check(struct screen *screen, int64_t now_ms);
/* After each line, so that the rules act on every message of a burst. */
void draw_rules_keep_up(struct screen *screen);

/* knob.c */
void draw_run_knob(struct draw_request *request);
/* Gives a value that has just been unset the START of its knob, if it has one. */
void draw_knob_restart(struct screen *screen, struct text name);
/* knob_keys.c. The first is for a key that has gone down. */
void draw_knobs_key(struct screen *screen, const char *key);
bool draw_knob_is_taken(const struct screen *screen);
bool draw_next_knob(const struct screen *screen, int *place, struct knob *found);

#endif
