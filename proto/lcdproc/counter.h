/* Changing a numeric item as a whole, as a knob does. The editor holds it and gives the result. */
#ifndef GLCDD_PROTO_LCDPROC_COUNTER_H
#define GLCDD_PROTO_LCDPROC_COUNTER_H

#include "proto/lcdproc/item.h"

void lcd_counter_turn(struct lcd_editor *editor, const struct lcd_item *item, bool up,
		      bool goes_round);
/* Goes on to steps a hundred times as large. False if the range is too small to need them. */
bool lcd_counter_coarsen(struct lcd_editor *editor, const struct lcd_item *item);
/* As on a calculator, the first key begins a new number and the others add to it. */
void lcd_counter_type(struct lcd_editor *editor, const struct lcd_item *item, char character);

#endif
