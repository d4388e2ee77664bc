/* The controllers that glcdd can drive. */
#include "panels/drivers/controller.h"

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
