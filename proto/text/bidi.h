/* Text that runs from right to left, put in the order in which it is painted, and Arabic joined. */
#ifndef GLCDD_PROTO_TEXT_BIDI_H
#define GLCDD_PROTO_TEXT_BIDI_H

#include "proto/text/text.h"

#include <fribidi.h>

/* Of a longer line, the rest stays as it is. */
#define BIDI_MAX_BYTES 4096

/* A text as characters. Starts zeroed, and keeps its memory from one text to the next. */
struct bidi_text {
	int count, room;
	FriBidiChar *characters;
	bool is_mixed; /* else the rest is unset, and all runs from left to right */
	FriBidiCharType *types;
	FriBidiLevel *levels;
	FriBidiLevel *paragraph_levels; /* for each character; odd from right to left */
};

/* Decodes it, in the order of writing. False when memory runs out. */
bool bidi_read(struct bidi_text *bidi, struct text text);
/* Due after bidi_read(). It finds the directions, and gives Arabic letters their joined forms. */
void bidi_join(struct bidi_text *bidi);
/*
 * Adds the characters from `start` up to `end`, which are one line, in the order of painting. It
 * reorders them in place.
 */
void bidi_add_line(struct bidi_text *bidi, int start, int end, struct text_buffer *out);
void bidi_finish(struct bidi_text *bidi);

/*
 * One line in the order of painting: `text` itself, or `out`. Sets `*from_right` if it starts
 * there.
 */
struct text bidi_reorder(struct text text, struct text_buffer *out, bool *from_right);

#endif
