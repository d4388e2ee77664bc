#include "panels/drivers/controller.h"

#include "common/clock.h"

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
