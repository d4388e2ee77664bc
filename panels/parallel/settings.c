/* Checks the settings of a controller, of its wiring and of its simulation. */
#include "panels/parallel/parallel.h"

#define MIN_CLOCK_HZ 100000
#define MAX_CLOCK_HZ 20000000

static bool is_wired(const struct wiring *wiring, enum pin pin)
{
	return wiring->pins[pin] != GPIO_NO_LINE;
}

static bool check_dots(int dots, const char *section, struct setting_name *blame,
		       struct failure *failure)
{
	if (dots && (dots < 6 || dots > 8))
		return wrong_setting(
			blame, section, "dots_per_byte", failure,
			"dots_per_byte must be 8, or 6 as on a T6963C whose FS pin is high; an "
			"HD61830 also takes 7");
	return true;
}

static bool check_clock(int clock_hz, const char *section, struct setting_name *blame,
			struct failure *failure)
{
	if (clock_hz && (clock_hz < MIN_CLOCK_HZ || clock_hz > MAX_CLOCK_HZ))
		return wrong_setting(
			blame, section, "clock", failure,
			"clock must be auto, or the oscillator's frequency from %d to %d Hz",
			MIN_CLOCK_HZ, MAX_CLOCK_HZ);
	return true;
}

static bool check_panel(const struct panel_config *config, struct setting_name *blame,
			struct failure *failure)
{
	if (!config->controller)
		return wrong_setting(
			blame, "panel", "controller", failure,
			"the controller is not named; add controller = t6963c, hd61830 or "
			"sed1330 to [panel]");
	if (config->dual_scan && config->height % 2)
		return wrong_setting(blame, "panel", "dual_scan", failure,
				     "dual scan needs an even number of rows; check size");
	if (config->slowdown < 100 || config->slowdown > PANEL_MAX_SLOWDOWN)
		return wrong_setting(blame, "panel", "slowdown", failure,
				     "slowdown must be from 100%% to %d%% of the datasheet's times",
				     PANEL_MAX_SLOWDOWN);
	if (config->controller != &hd61830_controller &&
	    (config->duty || config->repeat_instruction))
		return wrong_setting(blame, "panel", config->duty ? "duty" : "repeat_instruction",
				     failure, "only an HD61830 has this setting; remove it");
	if (config->controller != &t6963c_controller && config->spare_byte)
		return wrong_setting(blame, "panel", "spare_byte", failure,
				     "only a T6963C has this setting; remove it");
	return check_dots(config->dots_per_byte, "panel", blame, failure) &&
	       check_clock(config->clock_hz, "panel", blame, failure);
}

static bool complete_ram(struct panel_config *config, struct setting_name *blame,
			 struct failure *failure)
{
	struct layout layout = config->controller->layout(config);
	int needed =
		max_int(layout.height, config->dual_scan ? 2 * config->duty : 0) * layout.stride;

	if (!config->ram)
		for (config->ram = PANEL_MIN_RAM; config->ram < needed;)
			config->ram *= 2;
	if (config->ram < needed || config->ram > PANEL_MAX_RAM)
		return wrong_setting(
			blame, "panel", "ram", failure,
			"ram must be from %d bytes, which this picture takes, to %d; remove it "
			"if you do not know the module's",
			needed, PANEL_MAX_RAM);
	return true;
}

static bool check_lines_given(const struct panel_config *config, struct setting_name *blame,
			      struct failure *failure)
{
	for (int bit = 0; bit < 8; bit++)
		if (config->wiring.data[bit] == GPIO_NO_LINE)
			return wrong_setting(
				blame, "gpio", "data", failure,
				"bus = gpio needs the eight lines of D0 to D7; add data = "
				"with their numbers to [gpio]");
	for (enum pin pin = PIN_SELECT; pin <= PIN_WRITE; pin++) {
		const char *name = controller_pin_name(config->controller, pin);

		if (!is_wired(&config->wiring, pin))
			return wrong_setting(
				blame, "gpio", name, failure,
				"bus = gpio needs the line of the panel's %s pin; add %s = "
				"with its number to [gpio]",
				name, name);
	}
	return true;
}

static bool check_reading(const struct panel_config *config, struct setting_name *blame,
			  struct failure *failure)
{
	const struct wiring *wiring = &config->wiring;
	const char *name = controller_pin_name(config->controller, PIN_READ);

	if (!name && (is_wired(wiring, PIN_READ) || is_wired(wiring, PIN_DIRECTION)))
		return wrong_setting(blame, "gpio", is_wired(wiring, PIN_READ) ? "rd" : "dir",
				     failure,
				     "an %s is never read; tie its /RD high and remove this line",
				     controller_name(config->controller));
	/* Never reading would not be enough: the line is a pulled input while the Pi boots. */
	if (is_wired(wiring, PIN_READ) && !wiring_is_readable(wiring))
		return wrong_setting(
			blame, "gpio", name, failure,
			"with %s on a GPIO line a 5 V panel can drive the data lines, even while "
			"the "
			"Pi boots, and destroy it; tie that pin to %s and remove %s, or name a "
			"level "
			"shifter's dir line, or set panel_3v3 = yes if the panel's logic runs on "
			"3.3 V",
			name, config->controller->timing.e_strobe ? "ground" : "the panel's supply",
			name);
	if (config->poll == POLL_EVERY_BYTE && !wiring_is_readable(wiring))
		return wrong_setting(blame, "panel", "poll", failure,
				     "polling needs a read pin in [gpio] (rd on a T6963C, rw on an "
				     "HD61830), with dir or panel_3v3; add them or remove poll");
	return true;
}

static bool check_sim(const struct panel_config *config, struct setting_name *blame,
		      struct failure *failure)
{
	const struct sim_config *sim = &config->sim;
	unsigned reached = 0;

	if ((sim->width || sim->height) && !panel_is_size(sim->width, sim->height))
		return wrong_setting(blame, "sim", "size", failure,
				     "size must be from 1x1 to %dx%d", FRAME_MAX_WIDTH,
				     FRAME_MAX_HEIGHT);
	if (sim->ram && (sim->ram < 2 || sim->ram > PANEL_MAX_RAM))
		return wrong_setting(blame, "sim", "ram", failure, "ram must be from 2 to %d bytes",
				     PANEL_MAX_RAM);
	for (int bit = 0; bit < 8; bit++)
		if (sim->data[bit] >= 0 && sim->data[bit] < 8)
			reached |= 1u << sim->data[bit];
	if (reached != 0xff)
		return wrong_setting(blame, "sim", "data", failure,
				     "data must list each of the pins 0 to 7 once");
	return check_dots(sim->dots_per_byte, "sim", blame, failure) &&
	       check_clock(sim->clock_hz, "sim", blame, failure);
}

bool parallel_complete_config(struct panel_config *config, struct setting_name *blame,
			      struct failure *failure)
{
	if (!check_panel(config, blame, failure))
		return false;
	if (!config->dots_per_byte)
		config->dots_per_byte = config->controller->choose_dots
						? config->controller->choose_dots(config)
						: 8;
	return config->controller->complete(config, blame, failure) &&
	       complete_ram(config, blame, failure) &&
	       (config->bus != BUS_GPIO || check_lines_given(config, blame, failure)) &&
	       check_reading(config, blame, failure) && check_sim(config, blame, failure);
}
