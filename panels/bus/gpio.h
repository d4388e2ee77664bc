/* GPIO lines through libgpiod. gpio_v1.c or gpio_v2.c is chosen at build time. */
#ifndef GLCDD_PANELS_BUS_GPIO_H
#define GLCDD_PANELS_BUS_GPIO_H

#include "common/failure.h"

#include <stdint.h>

#define GPIO_NO_LINE (-1)
#define GPIO_MAX_LINES 32 /* in one request */
#define GPIO_MAX_EDGES 64 /* in one read */

enum gpio_mode {
	GPIO_OUTPUT,
	GPIO_OPEN_DRAIN, /* 1 lets go of the line, which is pulled up */
	GPIO_INPUT,
	GPIO_WATCHED_INPUT, /* pulled up, with both edges reported */
};

struct gpio_lines;

struct gpio_edge {
	uint64_t time; /* the kernel's; good only for ordering */
	int index;     /* of the line in its request */
	bool rising;
};

/* What can be said without the chip: "auto" gives only the lines of a Pi's header. */
bool gpio_allows(const char *chip, int line, struct failure *failure);
/*
 * Claims `count` lines. `chip` is "auto" (the header's lines only), a label or a path. Bit n of
 * `levels`, here and below, is lines[n]. A busy line, a missing chip or a missing permission is
 * named in `failure`, with the remedy.
 */
struct gpio_lines *gpio_request(const char *chip, const int *lines, int count, enum gpio_mode mode,
				uint32_t levels, struct failure *failure);
/*
 * Says whether gpio_request() could have this line, without touching it. With `may_be_ours`, a
 * line that a glcdd holds counts as free.
 */
bool gpio_check(const char *chip, int line, bool may_be_ours, struct failure *failure);
/* NULL will do. */
void gpio_release(struct gpio_lines *lines);

/* These return false with errno set. Lines set in one call change in no known order. */
bool gpio_set(struct gpio_lines *lines, uint32_t levels);
bool gpio_get(struct gpio_lines *lines, uint32_t *levels);
bool gpio_reconfigure(struct gpio_lines *lines, enum gpio_mode mode, uint32_t levels);

/* Watched inputs: fills `fds` with those that an edge makes readable, and returns how many. */
int gpio_edge_fds(const struct gpio_lines *lines, int fds[GPIO_MAX_LINES]);
/* Takes edges that wait on `fd`, which must be readable. Returns how many, or -1 with errno set. */
int gpio_read_edges(struct gpio_lines *lines, int fd, struct gpio_edge edges[GPIO_MAX_EDGES]);

/* Such as "1.6.3". */
const char *gpio_library_version(void);

#endif
