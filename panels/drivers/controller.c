#include "panels/drivers/controller.h"

#include "common/clock.h"

#include <string.h>

static const struct controller *const controllers[] = {
	&t6963c_controller,
	&hd61830_controller,
	&sed1330_controller,
};

const struct controller *controller_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++)
		for (const char *const *known = controllers[i]->names; *known; known++)
			if (strcmp(*known, name) == 0)
				return controllers[i];
	return NULL;
}

const char *controller_known_name(size_t index)
{
	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++)
		for (const char *const *known = controllers[i]->names; *known; known++)
			if (index-- == 0)
				return *known;
	return NULL;
}

const char *controller_name(const struct controller *controller)
{
	return controller->names[0];
}

const char *controller_pin_name(const struct controller *controller, enum pin pin)
{
	return controller->pin_names[pin];
}

int controller_clocks_ns(const struct panel_config *config, int clocks)
{
	return (clocks * NS_PER_S + config->clock_hz - 1) / config->clock_hz;
}

struct layout controller_plain_layout(const struct panel_config *config)
{
	return (struct layout){
		.height = config->height,
		.stride = (config->width + config->dots_per_byte - 1) / config->dots_per_byte,
		.dots = config->dots_per_byte,
		.upper_rows = config->height,
	};
}
