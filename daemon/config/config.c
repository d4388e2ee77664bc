#include "daemon/config/config.h"

#include "common/os/file.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool same_bytes(const void *a, const void *b, size_t size)
{
	return memcmp(a, b, size) == 0;
}

void config_finish(struct config *config)
{
	free(config->screens);
	free(config->screen_lines);
	free(config->inputs);
	free(config->mqtt);
	memset(config, 0, sizeof(*config));
}

struct rect config_picture_bounds(const struct config *config)
{
	const struct panel_config *panel = &config->panel;

	return config->orientation.quarter_turns % 2
		       ? (struct rect){ 0, 0, panel->height, panel->width }
		       : (struct rect){ 0, 0, panel->width, panel->height };
}

const struct screen_config *config_find_screen(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->screen_count; i++)
		if (strcasecmp(config->screens[i].name, name) == 0)
			return &config->screens[i];
	return NULL;
}

bool config_uses_path(const struct config *config, const char *path)
{
	for (size_t i = 0; i < config->input_count; i++) {
		const struct input_config *input = &config->inputs[i];

		if ((input->kind == INPUT_FIFO || input->kind == INPUT_PTY) &&
		    file_is_same(input->source.path, path))
			return true;
	}
	return file_is_same(config->control.path, path);
}

const char *config_chip(const struct config *config)
{
	return config->panel.bus != BUS_SIM ? config->panel.wiring.chip : NULL;
}
