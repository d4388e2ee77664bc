/* From the bytes of a client's string to the pieces that fill cells. */
#ifndef GLCDD_PROTO_LCDPROC_DECODE_H
#define GLCDD_PROTO_LCDPROC_DECODE_H

#include "proto/lcdproc/server.h"

/*
 * A string that is not wholly UTF-8 is wholly in `charset`, or in Windows-1252 if that is NULL.
 * Returns how many pieces it gave.
 */
int lcd_decode(struct charset *charset, const char *bytes, uint32_t pieces[LCD_MAX_LINE]);

#endif
