#include "panels/panel_config.h"

#include "panels/parallel/parallel.h"

#include <string.h>

void panel_config_init(struct panel_config *config)
{
	memset(config, 0, sizeof(*config));
	config->bus = BUS_SIM;
	config->slowdown = 100;
	config->poll = POLL_AUTO;
	config->refresh_ms = 60000;
	strcpy(config->wiring.chip, "auto");
	for (int pin = 0; pin < PIN_COUNT; pin++)
		config->wiring.pins[pin] = GPIO_NO_LINE;
	for (int bit = 0; bit < 8; bit++) {
		config->wiring.data[bit] = GPIO_NO_LINE;
		config->sim.data[bit] = bit;
	}
	config->sim.dual_scan = -1;
	strcpy(config->framebuffer.device, "auto");
	config->framebuffer.ink = COLOR_WHITE;
	config->framebuffer.paper = COLOR_BLACK;
}

bool panel_config_complete(struct panel_config *config, struct setting_name *blame,
			   struct failure *failure)
{
	if (!panel_is_size(config->width, config->height))
		return wrong_setting(
			blame, "panel", "size", failure,
			"[panel] needs the glass's size in pixels, such as size = 240x64, and "
			"at most %dx%d",
			FRAME_MAX_WIDTH, FRAME_MAX_HEIGHT);
	return config->is_framebuffer || parallel_complete_config(config, blame, failure);
}

bool panel_config_suits_glass(const struct panel_config *config, struct failure *doubt)
{
	return config->is_framebuffer || !config->controller->suits ||
	       config->controller->suits(config, doubt);
}

const char *panel_config_name(const struct panel_config *config)
{
	return config->is_framebuffer ? FRAMEBUFFER_NAME : controller_name(config->controller);
}

const char *panel_config_bus_name(const struct panel_config *config)
{
	static const char *const names[] = {
		[BUS_SIM] = "sim", [BUS_GPIO] = "gpio", [BUS_KERNEL] = "kernel"
	};

	return names[config->bus];
}

bool panel_config_has_wires(const struct panel_config *config, struct failure *failure)
{
	return !config->is_framebuffer ||
	       failed(failure,
		      "this does not apply to a framebuffer, whose wires the kernel drives; "
		      "see framebuffer.md");
}

bool panel_config_has_own_light(const struct panel_config *config)
{
	return config->is_framebuffer;
}
