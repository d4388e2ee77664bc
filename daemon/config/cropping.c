#include "daemon/config/cropping.h"

#include "common/os/log.h"

#include <stdio.h>

#define TEXT_SIZE 200

int largest_scale(const struct screen_setup *setup, int x, int y, struct rect panel)
{
	return min_int((panel.width - max_int(x, 0)) / setup->width,
		       (panel.height - max_int(y, 0)) / setup->height);
}

/* As in "8 at the left, 8 at the right". False if nothing is lost. */
static bool describe_loss(struct rect area, struct rect panel, char text[TEXT_SIZE])
{
	static const char *const edges[] = { "left", "right", "top", "bottom" };
	const int lost[] = { -area.x, area.x + area.width - panel.width, -area.y,
			     area.y + area.height - panel.height };
	int used = 0;

	for (size_t i = 0; i < ARRAY_SIZE(edges); i++)
		if (lost[i] > 0)
			used += snprintf(text + used, TEXT_SIZE - used, "%s%d%s at the %s",
					 used ? ", " : "", lost[i],
					 used ? "" : (lost[i] == 1 ? " pixel" : " pixels"),
					 edges[i]);
	return used > 0;
}

static void advise(const struct screen_config *screen, struct rect area, struct rect panel,
		   char text[TEXT_SIZE])
{
	const struct screen_setup *setup = &screen->setup;
	const struct command_set *set = setup->set;
	int scale = screen->placement.scale;
	int fitting = min_int(largest_scale(setup, 0, 0, panel), scale);
	struct rect shown = rect_intersect(area, panel);
	bool starts_on_panel = area.x >= 0 && area.y >= 0;
	bool can_resize = !set->width && shown.width / scale >= set->min_width &&
			  shown.height / scale >= set->min_height;

	/* Where it is whole, and as near as can be to where it was. */
	int x = clamp_int(area.x, 0, max_int(panel.width - setup->width * fitting, 0));
	int y = clamp_int(area.y, 0, max_int(panel.height - setup->height * fitting, 0));

	if (fitting && fitting < scale)
		snprintf(text, TEXT_SIZE, "set scale = %d and at = %d,%d", fitting, x, y);
	else if (can_resize && (starts_on_panel || !fitting))
		snprintf(text, TEXT_SIZE, "set size = %dx%d and at = %d,%d", shown.width / scale,
			 shown.height / scale, shown.x, shown.y);
	else if (fitting)
		snprintf(text, TEXT_SIZE, "set at = %d,%d", x, y);
	else
		snprintf(text, TEXT_SIZE, "it needs a larger panel, and %s",
			 area.x || area.y ? "at = 0,0 keeps its first row and column"
					  : "at chooses the part that shows");
}

void warn_of_cropping(const struct config *config)
{
	struct rect panel = config_picture_bounds(config);
	char loss[TEXT_SIZE], remedy[TEXT_SIZE];

	for (size_t i = 0; i < config->screen_count; i++) {
		const struct screen_config *screen = &config->screens[i];
		const struct placement *placement = &screen->placement;
		struct rect area = { placement->x, placement->y,
				     screen->setup.width * placement->scale,
				     screen->setup.height * placement->scale };

		if (!describe_loss(area, panel, loss))
			continue;
		advise(screen, area, panel, remedy);
		log_error("%s:%d: warning: [screen %s] is %dx%d, and the %dx%d panel crops %s; %s",
			  config->path, config->screen_lines[i].heading, screen->name, area.width,
			  area.height, panel.width, panel.height, loss, remedy);
	}
}
