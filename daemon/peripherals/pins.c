#include "daemon/peripherals/pins.h"

#include "common/os/log.h"

#include <errno.h>
#include <string.h>

/* The request holds only the wired pins, so their bits close up. */
static uint32_t wired_levels(const struct pins *pins)
{
	uint32_t levels = 0;
	int count = 0;

	for (int pin = 0; pin < PINS_COUNT; pin++)
		if (pins->wired >> pin & 1)
			levels |= (uint32_t)(pins->levels >> pin & 1) << count++;
	return levels;
}

bool pins_init(struct pins *pins, const char *chip, const int lines[PINS_COUNT], uint8_t levels,
	       struct failure *failure)
{
	int wired[PINS_COUNT], count = 0;

	*pins = (struct pins){ .levels = levels };
	for (int pin = 0; pin < PINS_COUNT; pin++) {
		if (lines[pin] == GPIO_NO_LINE)
			continue;
		pins->wired |= 1 << pin;
		wired[count++] = lines[pin];
	}
	if (!chip || count == 0)
		return true;
	pins->request = gpio_request(chip, wired, count, GPIO_OUTPUT, wired_levels(pins), failure);
	return pins->request != NULL;
}

void pins_finish(struct pins *pins)
{
	if (pins->request)
		gpio_release(pins->request);
	pins->request = NULL;
}

void pins_drive(struct pins *pins, uint8_t levels)
{
	bool changed = (levels ^ pins->levels) & pins->wired;

	pins->levels = levels;
	if (!pins->request || !(changed || pins->failing))
		return;

	bool done = gpio_set(pins->request, wired_levels(pins));

	if (!done && !pins->failing)
		log_error("cannot set a screen's pins: %s; trying again when they next change",
			  strerror(errno));
	else if (done && pins->failing)
		log_info("a screen's pins work again");
	pins->failing = !done;
}
