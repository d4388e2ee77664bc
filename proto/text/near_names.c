/* Names are near if they share many pairs of letters, which forgives a slip and a missing word. */
#include "proto/text/near_names.h"

#include "proto/text/font.h"

#include <stdio.h>

#define LEAST_LIKENESS 50
#define EDGE 0

/* From 1, in any letter case. Separators and other signs are 0. */
static int letter_number(uint8_t byte)
{
	if (byte >= '0' && byte <= '9')
		return 27 + byte - '0';
	if (byte >= 0x80)
		return 40 + byte % 24;
	return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z' ? byte & 0x1f : 0;
}

/* A name's start and end count as pairs too. Returns how many there are. */
static int pairs_of(struct text name, uint16_t pairs[NEAR_NAME_SIZE + 1])
{
	int count = 0, last = EDGE;

	for (size_t i = 0; i < name.length && i < NEAR_NAME_SIZE; i++) {
		int letter = letter_number(name.bytes[i]);

		if (letter) {
			pairs[count++] = last * NEAR_LETTERS + letter;
			last = letter;
		}
	}
	pairs[count++] = last * NEAR_LETTERS + EDGE;
	return count;
}

void near_names_init(struct near_names *near, struct text typed)
{
	uint16_t pairs[NEAR_NAME_SIZE + 1];

	*near = (struct near_names){ .pair_count = pairs_of(typed, pairs) };
	for (int i = 0; i < near->pair_count; i++)
		near->pairs[pairs[i]]++;
}

/* In percent. */
static int likeness(struct near_names *near, const char *name)
{
	uint16_t pairs[NEAR_NAME_SIZE + 1];
	int count = pairs_of((struct text){ name, strlen(name) }, pairs), shared = 0;

	/* Each typed pair matches once: it is taken out, and put back below. */
	for (int i = 0; i < count; i++) {
		if (near->pairs[pairs[i]]) {
			near->pairs[pairs[i]]--;
			pairs[shared++] = pairs[i];
		}
	}
	for (int i = 0; i < shared; i++)
		near->pairs[pairs[i]]++;
	/* What was typed weighs more, so that "noto" is near to "Noto Sans Mono". */
	return 400 * shared / (3 * near->pair_count + count);
}

void near_names_consider(struct near_names *near, const char *name)
{
	int score = likeness(near, name), place = NEAR_NAMES_MAX - 1;

	if (score < LEAST_LIKENESS || score <= near->offers[place].likeness)
		return;
	for (int i = 0; i < NEAR_NAMES_MAX; i++)
		if (font_names_are_alike(near->offers[i].name, name))
			return;
	for (; place > 0 && score > near->offers[place - 1].likeness; place--)
		near->offers[place] = near->offers[place - 1];
	near->offers[place].likeness = score;
	snprintf(near->offers[place].name, NEAR_NAME_SIZE, "%s", name);
}

bool near_names_list(const struct near_names *near, char text[NEAR_NAMES_SIZE])
{
	const struct near_name *offers = near->offers;
	int used = 0;

	for (int i = 0; offers[i].likeness; i++)
		used += snprintf(text + used, NEAR_NAMES_SIZE - used, "%s\"%s\"",
				 i == 0 ? "" : (offers[i + 1].likeness ? ", " : " or "),
				 offers[i].name);
	return used > 0;
}
