/* libgpiod 1.6. A request is always set whole: a part of one would drive the rest low. */
#include "common/clock.h"
#include "common/helpers.h"
#include "panels/bus/gpio_chip.h"

#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

struct gpio_lines {
	struct gpiod_chip *chip;
	struct gpiod_line_bulk bulk;
	int count;
};

static const struct {
	int type, flags;
} modes[] = {
	[GPIO_OUTPUT] = { GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0 },
	[GPIO_OPEN_DRAIN] = { GPIOD_LINE_REQUEST_DIRECTION_OUTPUT,
			      GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN |
				      GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP },
	[GPIO_INPUT] = { GPIOD_LINE_REQUEST_DIRECTION_INPUT, 0 },
	[GPIO_WATCHED_INPUT] = { GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES,
				 GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP },
};

struct gpiod_chip *gpio_chip_open(const char *path, struct gpio_chip_info *info)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);

	if (!chip)
		return NULL;
	snprintf(info->label, sizeof(info->label), "%s", gpiod_chip_label(chip));
	info->line_count = gpiod_chip_num_lines(chip);
	return chip;
}

void gpio_chip_close(struct gpiod_chip *chip)
{
	gpiod_chip_close(chip);
}

bool gpio_chip_line_user(struct gpiod_chip *chip, int line, char user[GPIO_NAME_SIZE])
{
	struct gpiod_line *info = gpiod_chip_get_line(chip, line);
	const char *consumer;

	if (!info || !gpiod_line_is_used(info))
		return false;
	consumer = gpiod_line_consumer(info);
	snprintf(user, GPIO_NAME_SIZE, "%s", consumer ? consumer : "");
	return true;
}

static void spread(const struct gpio_lines *lines, uint32_t levels, int values[GPIO_MAX_LINES])
{
	for (int i = 0; i < lines->count; i++)
		values[i] = levels >> i & 1;
}

static bool claim(struct gpio_lines *request, const int *lines, enum gpio_mode mode,
		  uint32_t levels)
{
	const struct gpiod_line_request_config config = { .consumer = GPIO_CONSUMER,
							  .request_type = modes[mode].type,
							  .flags = modes[mode].flags };
	unsigned offsets[GPIO_MAX_LINES];
	int values[GPIO_MAX_LINES];

	for (int i = 0; i < request->count; i++)
		offsets[i] = lines[i];
	spread(request, levels, values);
	return gpiod_chip_get_lines(request->chip, offsets, request->count, &request->bulk) == 0 &&
	       gpiod_line_request_bulk(&request->bulk, &config, values) == 0;
}

struct gpio_lines *gpio_chip_claim(struct gpiod_chip *chip, const int *lines, int count,
				   enum gpio_mode mode, uint32_t levels)
{
	struct gpio_lines *request = malloc(sizeof(*request));

	if (!request)
		return NULL;
	*request = (struct gpio_lines){ .chip = chip, .count = count };
	if (claim(request, lines, mode, levels))
		return request;
	free(request);
	return NULL;
}

void gpio_release(struct gpio_lines *lines)
{
	if (!lines)
		return;
	gpiod_line_release_bulk(&lines->bulk);
	gpiod_chip_close(lines->chip);
	free(lines);
}

bool gpio_set(struct gpio_lines *lines, uint32_t levels)
{
	int values[GPIO_MAX_LINES];

	spread(lines, levels, values);
	return gpiod_line_set_value_bulk(&lines->bulk, values) == 0;
}

bool gpio_get(struct gpio_lines *lines, uint32_t *levels)
{
	int values[GPIO_MAX_LINES];

	if (gpiod_line_get_value_bulk(&lines->bulk, values) != 0)
		return false;
	*levels = 0;
	for (int i = 0; i < lines->count; i++)
		*levels |= (uint32_t)(values[i] != 0) << i;
	return true;
}

bool gpio_reconfigure(struct gpio_lines *lines, enum gpio_mode mode, uint32_t levels)
{
	int values[GPIO_MAX_LINES];

	spread(lines, levels, values);
	return gpiod_line_set_config_bulk(&lines->bulk, modes[mode].type, modes[mode].flags,
					  values) == 0;
}

int gpio_edge_fds(const struct gpio_lines *lines, int fds[GPIO_MAX_LINES])
{
	for (int i = 0; i < lines->count; i++)
		fds[i] = gpiod_line_event_get_fd(lines->bulk.lines[i]);
	return lines->count;
}

int gpio_read_edges(struct gpio_lines *lines, int fd, struct gpio_edge edges[GPIO_MAX_EDGES])
{
	struct gpiod_line_event events[16]; /* all that the kernel keeps for a line */
	int count = gpiod_line_event_read_fd_multiple(fd, events, ARRAY_SIZE(events));
	int index = lines->count - 1;

	while (index > 0 && gpiod_line_event_get_fd(lines->bulk.lines[index]) != fd)
		index--;
	for (int i = 0; i < count; i++)
		edges[i] = (struct gpio_edge){
			.time = events[i].ts.tv_sec * NS_PER_S + events[i].ts.tv_nsec,
			.index = index,
			.rising = events[i].event_type == GPIOD_LINE_EVENT_RISING_EDGE,
		};
	return count;
}

const char *gpio_library_version(void)
{
	return gpiod_version_string();
}
