/*
 * Stands in for panels/bus/gpio.h, daemon/os/timer.h and common/os/log.h in the one test that
 * includes it: lines with switches between them, timers that fire on the next turn of the loop
 * however long they were set for, and a log that is only counted.
 */
#ifndef GLCDD_TESTS_UNIT_DAEMON_PERIPHERALS_MOCK_BOARD_H
#define GLCDD_TESTS_UNIT_DAEMON_PERIPHERALS_MOCK_BOARD_H

#include "common/os/log.h"
#include "daemon/os/timer.h"
#include "panels/bus/gpio.h"

#include <errno.h>
#include <fcntl.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#define BOARD_LINES 32
#define LINE(number) (UINT32_C(1) << (number))

struct gpio_lines {
	int count, lines[GPIO_MAX_LINES];
	enum gpio_mode mode;
	int edges[GPIO_MAX_LINES][2]; /* a pipe for each line, as libgpiod 1 has a queue */
	uint32_t last_seen;
};

/* In each set, bit n is line n. */
static struct {
	struct event_base *base;
	struct gpio_lines *owners[BOARD_LINES];
	uint32_t driven_high, driven_low;
	uint32_t grounded, joined[BOARD_LINES];
	uint32_t busy;
	bool calls_fail, drains_fail, drops_edges;
	uint64_t edge_time;
	int sets, gets, errors, infos;
	int64_t last_delay;
} board;

/* Lows spread through closed switches, as they do in a matrix without diodes. */
static inline uint32_t board_read(const struct gpio_lines *request)
{
	uint32_t low = board.grounded | board.driven_low, levels = 0;

	for (uint32_t before = 0; low != before;) {
		before = low;
		for (int line = 0; line < BOARD_LINES; line++)
			if (low & LINE(line))
				low |= board.joined[line];
	}
	assert_int_equal(low & board.driven_high, 0); /* a short circuit */
	for (int i = 0; i < request->count; i++)
		if (!(low & LINE(request->lines[i])))
			levels |= LINE(i);
	return levels;
}

static inline void board_make_edges(void)
{
	for (int line = 0; line < BOARD_LINES; line++) {
		struct gpio_lines *request = board.owners[line];

		if (!request || request->mode != GPIO_WATCHED_INPUT)
			continue;

		uint32_t levels = board_read(request);

		for (int i = 0; i < request->count && !board.drops_edges; i++) {
			struct gpio_edge edge;

			memset(&edge, 0, sizeof(edge));
			edge.time = ++board.edge_time;
			edge.index = i;
			edge.rising = levels & LINE(i);
			if ((levels ^ request->last_seen) & LINE(i))
				assert_true(write(request->edges[i][1], &edge, sizeof(edge)) > 0);
		}
		request->last_seen = levels;
	}
}

static inline void board_drive(const struct gpio_lines *request, uint32_t levels)
{
	for (int i = 0; i < request->count; i++) {
		uint32_t line = LINE(request->lines[i]);

		board.driven_high &= ~line;
		board.driven_low &= ~line;
		if (!(levels & LINE(i)))
			board.driven_low |= line;
		else if (request->mode == GPIO_OUTPUT)
			board.driven_high |= line;
	}
	board_make_edges();
}

struct gpio_lines *gpio_request(const char *chip, const int *lines, int count, enum gpio_mode mode,
				uint32_t levels, struct failure *failure)
{
	for (int i = 0; i < count; i++) {
		if (board.busy & LINE(lines[i]) || board.owners[lines[i]]) {
			failure_set(failure, "line %d is busy", lines[i]);
			return NULL;
		}
	}

	struct gpio_lines *request = test_calloc(1, sizeof(*request));

	request->count = count;
	request->mode = mode;
	for (int i = 0; i < count; i++) {
		assert_int_equal(pipe2(request->edges[i], O_NONBLOCK), 0);
		request->lines[i] = lines[i];
		board.owners[lines[i]] = request;
	}
	request->last_seen = board_read(request);
	if (mode == GPIO_OUTPUT || mode == GPIO_OPEN_DRAIN)
		board_drive(request, levels);
	return request;
}

/* As on a Pi, a released line keeps its level. */
void gpio_release(struct gpio_lines *lines)
{
	for (int i = 0; lines && i < lines->count; i++) {
		board.owners[lines->lines[i]] = NULL;
		close(lines->edges[i][0]);
		close(lines->edges[i][1]);
	}
	test_free(lines);
}

bool gpio_set(struct gpio_lines *lines, uint32_t levels)
{
	board.sets++;
	if (!board.calls_fail)
		board_drive(lines, levels);
	errno = EIO;
	return !board.calls_fail;
}

bool gpio_get(struct gpio_lines *lines, uint32_t *levels)
{
	board.gets++;
	*levels = board_read(lines);
	errno = EIO;
	return !board.calls_fail;
}

int gpio_edge_fds(const struct gpio_lines *lines, int fds[GPIO_MAX_LINES])
{
	for (int i = 0; i < lines->count; i++)
		fds[i] = lines->edges[i][0];
	return lines->count;
}

int gpio_read_edges(struct gpio_lines *lines, int fd, struct gpio_edge edges[GPIO_MAX_EDGES])
{
	errno = EIO;
	if (board.drains_fail)
		return -1;

	ssize_t length = read(fd, edges, GPIO_MAX_EDGES * sizeof(*edges));

	assert_true(length > 0);
	return (int)((size_t)length / sizeof(*edges));
}

void timer_after(struct event *timer, int64_t delay_ns)
{
	board.last_delay = delay_ns;
	evtimer_add(timer, &(struct timeval){ 0 });
}

void timer_at(struct event *timer, int64_t when)
{
	if (when == TIME_NEVER)
		evtimer_del(timer);
	else
		timer_after(timer, when - clock_now());
}

void event_dispose(struct event **event)
{
	if (*event)
		event_free(*event);
	*event = NULL;
}

void log_error(const char *format, ...)
{
	board.errors++;
}

void log_info(const char *format, ...)
{
	board.infos++;
}

static inline void board_turn(int turns)
{
	while (turns--)
		assert_true(event_base_loop(board.base, EVLOOP_ONCE | EVLOOP_NONBLOCK) >= 0);
}

static inline int board_is_timer(const struct event_base *base, const struct event *event,
				 void *context)
{
	return event_get_fd(event) < 0;
}

static inline bool board_has_timers(void)
{
	return event_base_foreach_event(board.base, board_is_timer, NULL) != 0;
}

static inline int board_setup(void **state)
{
	memset(&board, 0, sizeof(board));
	board.base = event_base_new();
	return board.base ? 0 : -1;
}

static inline int board_teardown(void **state)
{
	for (int line = 0; line < BOARD_LINES; line++)
		assert_null(board.owners[line]);
	assert_false(board_has_timers());
	event_base_free(board.base);
	return 0;
}

#define board_test(test) cmocka_unit_test_setup_teardown(test, board_setup, board_teardown)

#endif
