/* libgpiod 2. */
#include "panels/bus/gpio_chip.h"

#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#define KERNEL_EDGES 1024 /* the most that it will keep for a request */

/* Each mode's configuration is kept, so that turning the bus allocates nothing. */
struct gpio_lines {
	struct gpiod_line_request *request;
	struct gpiod_line_config *configs[GPIO_WATCHED_INPUT + 1];
	struct gpiod_edge_event_buffer *edges;
	unsigned offsets[GPIO_MAX_LINES];
	int count;
	uint32_t levels;
	bool levels_known; /* not after a call that failed */
};

struct gpiod_chip *gpio_chip_open(const char *path, struct gpio_chip_info *info)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_chip_info *details;

	if (!chip)
		return NULL;
	details = gpiod_chip_get_info(chip);
	if (!details) {
		int error = errno;

		gpiod_chip_close(chip);
		errno = error;
		return NULL;
	}
	snprintf(info->label, sizeof(info->label), "%s", gpiod_chip_info_get_label(details));
	info->line_count = gpiod_chip_info_get_num_lines(details);
	gpiod_chip_info_free(details);
	return chip;
}

void gpio_chip_close(struct gpiod_chip *chip)
{
	gpiod_chip_close(chip);
}

bool gpio_chip_line_user(struct gpiod_chip *chip, int line, char user[GPIO_NAME_SIZE])
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip, line);
	const char *consumer;
	bool used;

	if (!info)
		return false;
	used = gpiod_line_info_is_used(info);
	consumer = gpiod_line_info_get_consumer(info);
	snprintf(user, GPIO_NAME_SIZE, "%s", consumer ? consumer : "");
	gpiod_line_info_free(info);
	return used;
}

static enum gpiod_line_value value_of(uint32_t levels, int index)
{
	return levels >> index & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

static void spread(const struct gpio_lines *lines, uint32_t levels,
		   enum gpiod_line_value values[GPIO_MAX_LINES])
{
	for (int i = 0; i < lines->count; i++)
		values[i] = value_of(levels, i);
}

static bool is_output(enum gpio_mode mode)
{
	return mode == GPIO_OUTPUT || mode == GPIO_OPEN_DRAIN;
}

static bool describe(struct gpiod_line_settings *settings, enum gpio_mode mode)
{
	bool open_drain = mode == GPIO_OPEN_DRAIN, watched = mode == GPIO_WATCHED_INPUT;
	int direction = is_output(mode) ? GPIOD_LINE_DIRECTION_OUTPUT : GPIOD_LINE_DIRECTION_INPUT;
	int drive = open_drain ? GPIOD_LINE_DRIVE_OPEN_DRAIN : GPIOD_LINE_DRIVE_PUSH_PULL;
	int bias = open_drain || watched ? GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_AS_IS;
	int edges = watched ? GPIOD_LINE_EDGE_BOTH : GPIOD_LINE_EDGE_NONE;

	return gpiod_line_settings_set_direction(settings, direction) == 0 &&
	       gpiod_line_settings_set_drive(settings, drive) == 0 &&
	       gpiod_line_settings_set_bias(settings, bias) == 0 &&
	       gpiod_line_settings_set_edge_detection(settings, edges) == 0;
}

/* Always every offset, in the request's order: libgpiod refuses to reconfigure otherwise. */
static struct gpiod_line_config *new_config(const struct gpio_lines *lines, enum gpio_mode mode)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	if (!settings || !config || !describe(settings, mode) ||
	    gpiod_line_config_add_line_settings(config, lines->offsets, lines->count, settings)) {
		gpiod_line_config_free(config);
		config = NULL;
	}
	gpiod_line_settings_free(settings);
	return config;
}

/* Always with the levels: an output that is given none goes low, which may be a strobe. */
static struct gpiod_line_config *config_for(struct gpio_lines *lines, enum gpio_mode mode,
					    uint32_t levels)
{
	enum gpiod_line_value values[GPIO_MAX_LINES];

	if (!lines->configs[mode])
		lines->configs[mode] = new_config(lines, mode);
	spread(lines, levels, values);
	if (lines->configs[mode] && is_output(mode) &&
	    gpiod_line_config_set_output_values(lines->configs[mode], values, lines->count) != 0)
		return NULL;
	return lines->configs[mode];
}

static bool claim(struct gpio_lines *lines, struct gpiod_chip *chip, enum gpio_mode mode,
		  uint32_t levels)
{
	struct gpiod_line_config *config = config_for(lines, mode, levels);
	struct gpiod_request_config *options;

	if (!config)
		return false;
	if (mode == GPIO_WATCHED_INPUT &&
	    !(lines->edges = gpiod_edge_event_buffer_new(GPIO_MAX_EDGES)))
		return false;
	options = gpiod_request_config_new();
	if (!options)
		return false;
	gpiod_request_config_set_consumer(options, GPIO_CONSUMER);
	if (mode == GPIO_WATCHED_INPUT)
		gpiod_request_config_set_event_buffer_size(options, KERNEL_EDGES);
	lines->request = gpiod_chip_request_lines(chip, options, config);
	gpiod_request_config_free(options);
	lines->levels = levels;
	lines->levels_known = is_output(mode);
	return lines->request != NULL;
}

struct gpio_lines *gpio_chip_claim(struct gpiod_chip *chip, const int *lines, int count,
				   enum gpio_mode mode, uint32_t levels)
{
	struct gpio_lines *request = calloc(1, sizeof(*request));

	for (int i = 0; request && i < count; i++)
		request->offsets[request->count++] = lines[i];
	if (request && claim(request, chip, mode, levels)) {
		gpiod_chip_close(chip);
		return request;
	}

	int error = errno;

	gpio_release(request);
	errno = error;
	return NULL;
}

void gpio_release(struct gpio_lines *lines)
{
	if (!lines)
		return;
	gpiod_line_request_release(lines->request);
	gpiod_edge_event_buffer_free(lines->edges);
	for (int mode = 0; mode <= GPIO_WATCHED_INPUT; mode++)
		gpiod_line_config_free(lines->configs[mode]);
	free(lines);
}

/* A Pi's kernel writes a register for each line that is named, so only those that change are. */
bool gpio_set(struct gpio_lines *lines, uint32_t levels)
{
	uint32_t changed = lines->levels_known ? levels ^ lines->levels : UINT32_MAX;
	enum gpiod_line_value values[GPIO_MAX_LINES];
	unsigned offsets[GPIO_MAX_LINES];
	int count = 0;

	for (int i = 0; i < lines->count; i++) {
		if (!(changed >> i & 1))
			continue;
		offsets[count] = lines->offsets[i];
		values[count++] = value_of(levels, i);
	}
	lines->levels = levels;
	lines->levels_known = !count || gpiod_line_request_set_values_subset(lines->request, count,
									     offsets, values) == 0;
	return lines->levels_known;
}

bool gpio_get(struct gpio_lines *lines, uint32_t *levels)
{
	enum gpiod_line_value values[GPIO_MAX_LINES];

	if (gpiod_line_request_get_values(lines->request, values) != 0)
		return false;
	*levels = 0;
	for (int i = 0; i < lines->count; i++)
		*levels |= (uint32_t)(values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
	return true;
}

bool gpio_reconfigure(struct gpio_lines *lines, enum gpio_mode mode, uint32_t levels)
{
	struct gpiod_line_config *config = config_for(lines, mode, levels);
	bool done = config && gpiod_line_request_reconfigure_lines(lines->request, config) == 0;

	lines->levels = levels;
	lines->levels_known = done && is_output(mode);
	return done;
}

int gpio_edge_fds(const struct gpio_lines *lines, int fds[GPIO_MAX_LINES])
{
	fds[0] = gpiod_line_request_get_fd(lines->request);
	return 1;
}

static int index_of(const struct gpio_lines *lines, unsigned offset)
{
	int index = lines->count - 1;

	while (index > 0 && lines->offsets[index] != offset)
		index--;
	return index;
}

int gpio_read_edges(struct gpio_lines *lines, int fd, struct gpio_edge edges[GPIO_MAX_EDGES])
{
	int count =
		gpiod_line_request_read_edge_events(lines->request, lines->edges, GPIO_MAX_EDGES);

	for (int i = 0; i < count; i++) {
		struct gpiod_edge_event *event = gpiod_edge_event_buffer_get_event(lines->edges, i);

		edges[i] = (struct gpio_edge){
			.time = gpiod_edge_event_get_timestamp_ns(event),
			.index = index_of(lines, gpiod_edge_event_get_line_offset(event)),
			.rising = gpiod_edge_event_get_event_type(event) ==
				  GPIOD_EDGE_EVENT_RISING_EDGE,
		};
	}
	return count;
}

const char *gpio_library_version(void)
{
	return gpiod_api_version();
}
