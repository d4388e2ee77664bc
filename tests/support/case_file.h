/* The files of text cases, cut into lines and words. tests/README.md has the format. */
#ifndef GLCDD_TESTS_SUPPORT_CASE_FILE_H
#define GLCDD_TESTS_SUPPORT_CASE_FILE_H

#include "common/failure.h"
#include "tests/support/capture.h"

struct case_line {
	int number;
	bool indented;
	const char *text; /* without blanks at either end */
};

/* Comments and empty lines are left out. */
struct case_file {
	const char *path;
	struct capture content;
	struct case_line *lines;
	size_t count;
};

/* False, with errno set, where it cannot be read. */
bool case_file_init(struct case_file *file, const char *path);
void case_file_finish(struct case_file *file);

bool case_line_is(const struct case_line *line, const char *keyword);
/* The first line from `from` on that starts a case, or file->count. */
size_t case_file_next_case(const struct case_file *file, size_t from);

/* These read from *cursor. Those that succeed move it past what they took and the blanks after. */
bool case_take_keyword(const char **cursor, const char *keyword);
bool case_take_word(const char **cursor, char *word, size_t size);
bool case_take_number(const char **cursor, int *number);
/* As in 3,4 or 240x64. */
bool case_take_pair(const char **cursor, char separator, int *first, int *second);
/* Adds the rest of the line to `bytes`, unquoted and with its escapes decoded. */
bool case_take_text(const char **cursor, struct capture *bytes, struct failure *failure);

#endif
