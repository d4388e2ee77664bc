/* The Raspberry Pi's 40-pin header. Lines have their BCM numbers. */
#ifndef GLCDD_TOOLS_GLCDCTL_WIRING_HEADER_H
#define GLCDD_TOOLS_GLCDCTL_WIRING_HEADER_H

#include <stdbool.h>

#define HEADER_PINS 40
#define HEADER_NAME_SIZE 16

enum { HEADER_3V3 = -2, HEADER_5V = -3, HEADER_GROUND = -4 };

/* The GPIO line on a pin from 1 to 40, or one of the three above. */
int header_line_at(int pin);
/* The lowest pin that has this line or supply, or 0. */
int header_pin_of(int line);
/* Such as "GPIO17" or "ground". Returns `name`. */
const char *header_line_name(int line, char name[HEADER_NAME_SIZE]);

/* The level to which the line is pulled from power-on until something claims it. */
bool header_boots_high(int line);
/* What else wants the line, as in "GPIO2 is ...", or NULL. */
const char *header_other_use(int line);

#endif
