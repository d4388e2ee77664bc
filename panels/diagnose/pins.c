#include "panels/diagnose/diagnose.h"
#include "panels/parallel/parallel.h"

#include <strings.h>

static const char *const data_names[] = { "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7" };

/* Why a pin must stay at rest. */
static const char *const dangers[PIN_COUNT] = {
	[PIN_READ] = "the panel would drive the data lines",
	[PIN_RESET] = "a panel that is kept in reset has DC on its glass",
};

/* `index` counts the data lines and then the pins, as the bits of a port's levels do. */
static bool describe(const struct panel_config *config, int index, struct diagnose_pin *pin)
{
	const struct wiring *wiring = &config->wiring;
	uint32_t rest = bus_resting_levels(&config->controller->timing, wiring);

	if (index < 8) {
		*pin = (struct diagnose_pin){ data_names[index], wiring->data[index], false, true };
		return true;
	}
	*pin = (struct diagnose_pin){
		.name = controller_pin_name(config->controller, index - 8),
		.line = wiring->pins[index - 8],
		.rests_high = rest >> index & 1,
		.can_hold = !dangers[index - 8],
	};
	/* Only readable wiring can let go of the data lines before the shifter turns onto them. */
	if (index - 8 == PIN_DIRECTION)
		pin->can_hold = wiring_is_readable(wiring);
	return pin->line != GPIO_NO_LINE || index - 8 <= PIN_WRITE;
}

int diagnose_list_pins(const struct panel_config *config,
		       struct diagnose_pin pins[DIAGNOSE_MAX_PINS])
{
	int count = 0;

	for (int index = 0; !config->is_framebuffer && index < DIAGNOSE_MAX_PINS; index++)
		count += describe(config, index, &pins[count]);
	return count;
}

static bool find_pin(const struct panel_config *config, const char *name, uint32_t *mask,
		     struct failure *failure)
{
	for (int index = 0; index < DIAGNOSE_MAX_PINS; index++) {
		struct diagnose_pin pin;
		const char *danger;

		if (!describe(config, index, &pin) || strcasecmp(pin.name, name) != 0)
			continue;
		*mask = 1u << index;
		if (pin.can_hold)
			return true;
		danger = dangers[index - 8] ? dangers[index - 8] : "the shifter would fight the Pi";
		return failed(failure, "%s is never held, since %s; check that it rests %s",
			      pin.name, danger, pin.rests_high ? "high" : "low");
	}
	return failed(failure, "no such pin is wired; name d0 to d7, or a pin's key in [gpio]");
}

bool diagnose_hold_pin(struct panel *base, const char *name, struct failure *failure)
{
	struct parallel *panel = parallel_of(base);
	uint32_t mask = 0;

	if (!panel_config_has_wires(&base->config, failure))
		return false;
	if (name && !find_pin(&panel->base.config, name, &mask, failure))
		return false;

	struct bus *bus = &panel->driver.bus;

	parallel_stop(panel);
	bus_assert(bus, mask);
	if (bus->fault) {
		parallel_explain_fault(panel, failure);
		parallel_stop(panel);
		return false;
	}
	panel->state = PANEL_SUSPENDED;
	return true;
}

void diagnose_resume(struct panel *base)
{
	parallel_stop(parallel_of(base));
}
