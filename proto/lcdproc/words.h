/* Cutting a line into words, and reading them as LCDd does. */
#ifndef GLCDD_PROTO_LCDPROC_WORDS_H
#define GLCDD_PROTO_LCDPROC_WORDS_H

#include "proto/lcdproc/server.h"

/* Far off any screen, and small enough to be multiplied by a cell's size. */
#define LCD_FAR 100000

struct lcd_words {
	int count;
	const char *word[LCD_MAX_WORDS + 1]; /* NULL after the last */
};

/* Splits `line` in place. Returns NULL, or what is wrong with the line. */
const char *lcd_split(char *line, struct lcd_words *words);

/* The index of a word in a list that ends in NULL, or -1. */
int lcd_choice(const char *word, const char *const *choices);
/* Reads the leading digits, since clients send such numbers as 12.5. Clamps to ±`limit`. */
int lcd_leading_number(const char *word, int limit);
/* False unless the whole word is a number, in C's notation. */
bool lcd_whole_number(const char *word, int64_t *number);

static inline const char *lcd_without_dash(const char *word)
{
	return word + (*word == '-');
}

#endif
