/* A remark of `glcdctl wiring`. */
#ifndef GLCDD_TOOLS_GLCDCTL_WIRING_SAY_H
#define GLCDD_TOOLS_GLCDCTL_WIRING_SAY_H

/* Prints the lead, such as "note:", and the text wrapped beside it. */
void wiring_say(const char *lead, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
