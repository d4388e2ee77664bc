/*
 * Typed reading of one section at a time. A key that is absent leaves its variable alone and gives
 * false. The first error sticks, and later calls are harmless, so callers need not check each.
 */
#ifndef GLCDD_DAEMON_CONFIG_READER_H
#define GLCDD_DAEMON_CONFIG_READER_H

#include "common/quantity.h"
#include "daemon/config/document.h"

#define READER_MAX_KEYS 32

struct reader {
	const char *path;
	struct document document;
	struct failure *failure;
	bool failed;
	bool only_missing; /* the error is a missing key, which a misspelt one explains better */

	struct section *section; /* NULL where the file has none */
	const char *asked[READER_MAX_KEYS + 1];
	size_t asked_count;
	const struct entry *gpio_users[CONFIG_MAX_LINES];
};

void reader_begin(struct reader *reader, struct section *section);
/* Refuses the keys that nobody asked for. */
void reader_end(struct reader *reader);

/* `line` is 0 for the file as a whole. */
void reader_fail_at(struct reader *reader, int line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
/* Blames the key's line, or the heading where the key is absent. */
void reader_fail(struct reader *reader, const char *key, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
void reader_require(struct reader *reader, const char *key, const char *example);

/* The word's index, in any letter case, among `words`, which ends in NULL; or -1. */
int find_word(const char *word, const char *const *words);
/* off, no, false, none or never. */
bool reader_says_off(const char *text);

/* The value, which is never empty, or NULL. */
const char *read_value(struct reader *reader, const char *key);

/* Splits at commas and blanks. Returns how many words there are, or -1 after an error. */
#define WORD_SIZE 64
int read_words(struct reader *reader, const char *key, char (*words)[WORD_SIZE], int max);

bool read_text(struct reader *reader, const char *key, char *text, size_t size);
/* A relative path starts from the file's folder. */
bool read_path(struct reader *reader, const char *key, char path[PATH_SIZE]);
/* These add to `text`, and blame `key` for what is wrong. The second resolves as read_path(). */
void reader_append(struct reader *reader, const char *key, char *text, size_t size,
		   const char *more);
void reader_append_path(struct reader *reader, const char *key, char *text, size_t size,
			const char *path);
bool read_switch(struct reader *reader, const char *key, bool *value);
/* The index among `choices`, which ends in NULL; `fallback` when the key is absent. */
int read_choice(struct reader *reader, const char *key, const char *const *choices, int fallback);

struct quantity {
	int min, max;
	const char *expected; /* NULL to say only the range */
	const char *zero;     /* a word such as "auto" that gives 0, or NULL */
	const struct unit *units;
};

bool read_quantity(struct reader *reader, const char *key, int *value, struct quantity quantity);
bool read_int(struct reader *reader, const char *key, int *value, int min, int max);
bool read_percent(struct reader *reader, const char *key, int *value, int min, int max);
bool read_level(struct reader *reader, const char *key, int *percent);
bool read_hertz(struct reader *reader, const char *key, int *value);
/* Seconds unless a unit is given; "off" is 0. */
bool read_duration(struct reader *reader, const char *key, int *milliseconds);
bool read_size(struct reader *reader, const char *key, int *width, int *height);
bool read_point(struct reader *reader, const char *key, int *x, int *y);
bool read_mode(struct reader *reader, const char *key, mode_t *mode);
bool read_group(struct reader *reader, const char *key, gid_t *group);
/* "C" when the key is absent. */
void read_locale(struct reader *reader, const char *key, struct locale_config *config);

/* GPIO lines, each usable once in the file. With `gaps`, "-" or "none" is GPIO_NO_LINE. */
int read_lines(struct reader *reader, const char *key, int *lines, int min, int max, bool gaps);
/* `listen` and `allow`. */
void read_endpoint(struct reader *reader, struct endpoint *endpoint, const char *example);

#endif
