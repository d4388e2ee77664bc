/* What to offer for the name of a font or an icon that does not exist. */
#ifndef GLCDD_PROTO_TEXT_NEAR_NAMES_H
#define GLCDD_PROTO_TEXT_NEAR_NAMES_H

#include "proto/text/text.h"

#define NEAR_NAME_SIZE 64
#define NEAR_NAMES_MAX 3
#define NEAR_NAMES_SIZE 240
#define NEAR_LETTERS 64

struct near_names {
	/* How often each letter follows each other in the name that was typed. */
	uint8_t pairs[NEAR_LETTERS * NEAR_LETTERS];
	int pair_count;
	struct near_name {
		char name[NEAR_NAME_SIZE];
		int likeness;
	} offers[NEAR_NAMES_MAX + 1]; /* the nearest first; the last stays empty */
};

void near_names_init(struct near_names *near, struct text typed);
/* Quick enough for the thousands of names in an icon font. */
void near_names_consider(struct near_names *near, const char *name);
/* Writes up to three names, as "A", "B" or "C". False if none is near. */
bool near_names_list(const struct near_names *near, char text[NEAR_NAMES_SIZE]);

#endif
