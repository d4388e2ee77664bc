/* What to say about a word that is not one of those known. */
#ifndef GLCDD_DAEMON_CONFIG_SUGGEST_H
#define GLCDD_DAEMON_CONFIG_SUGGEST_H

#include <stddef.h>

#define SUGGESTION_SIZE 320

/* "did you mean X?" where one is near, else "expected A, B or C". `known` ends in NULL. */
const char *suggest(const char *word, const char *const *known, char text[SUGGESTION_SIZE]);
/* The one of `known` that `word` may be a misspelling of, or NULL. */
const char *suggest_nearest(const char *word, const char *const *known);

#endif
