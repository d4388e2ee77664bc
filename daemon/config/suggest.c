#include "daemon/config/suggest.h"

#include "common/frame.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define MAX_WORD 32

/* Insertions, deletions, changes, and swaps of neighbours. */
static int edit_distance(const char *typed, const char *known)
{
	int rows = (int)strnlen(typed, MAX_WORD), columns = (int)strnlen(known, MAX_WORD);
	int cost[MAX_WORD + 1][MAX_WORD + 1] = { { 0 } };

	for (int i = 0; i <= rows; i++) {
		for (int k = 0; k <= columns; k++) {
			if (!i || !k) {
				cost[i][k] = i + k;
				continue;
			}
			bool differs = tolower((unsigned char)typed[i - 1]) != known[k - 1];

			cost[i][k] = min_int(min_int(cost[i - 1][k], cost[i][k - 1]) + 1,
					     cost[i - 1][k - 1] + differs);
			if (i > 1 && k > 1 && typed[i - 1] == known[k - 2] &&
			    typed[i - 2] == known[k - 1])
				cost[i][k] = min_int(cost[i][k], cost[i - 2][k - 2] + 1);
		}
	}
	return cost[rows][columns];
}

const char *suggest_nearest(const char *word, const char *const *known)
{
	int length = (int)strnlen(word, MAX_WORD);
	int limit = length > 2 ? length / 3 + 1 : 0;
	const char *best = NULL;

	for (; *known; known++) {
		bool extends = strlen(*known) > 3 && length > 3 &&
			       (strstr(word, *known) || strstr(*known, word));
		int distance = min_int(edit_distance(word, *known), extends ? 2 : MAX_WORD);

		if (distance <= limit) {
			best = *known;
			limit = distance - 1;
		}
	}
	return best;
}

const char *suggest(const char *word, const char *const *known, char text[SUGGESTION_SIZE])
{
	const char *best = suggest_nearest(word, known);
	int used = snprintf(text, SUGGESTION_SIZE, best ? "did you mean \"%s\"?" : "%s",
			    best ? best : "expected");

	for (size_t i = 0; !best && known[i] && used < SUGGESTION_SIZE; i++)
		used += snprintf(text + used, SUGGESTION_SIZE - used, "%s %s",
				 i == 0 ? "" : (known[i + 1] ? "," : " or"), known[i]);
	return text;
}
