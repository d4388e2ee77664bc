/* The log: standard error, a line a message, with control characters escaped. */
#ifndef GLCDD_COMMON_OS_LOG_H
#define GLCDD_COMMON_OS_LOG_H

#include <stddef.h>
#include <stdint.h>

/* Starts each line outside the journal: "glcdd", unless another program sets it. */
extern const char *log_program;

void log_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
void log_info(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* For lines that a client can cause at will: rate-limited, and the rest are counted. */
void log_limited(const char *format, ...) __attribute__((format(printf, 1, 2)));
uint64_t log_suppressed(void);

/* Copies `text` with all but printable UTF-8 as \xHH, cut to fit. */
void log_escape(char *to, size_t size, const char *text);

#endif
