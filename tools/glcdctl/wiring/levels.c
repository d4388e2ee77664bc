/* Which controllers 3.3 V cannot drive. The table in docs/wiring.md has the figures. */
#include "panels/drivers/controller.h"
#include "tools/glcdctl/wiring/plan.h"
#include "tools/glcdctl/wiring/say.h"

#include <string.h>

#define BUFFER "Put 5 V buffers with TTL inputs, such as two 74HCT245, in all the lines"

static void check_t6963c(const char *name)
{
	if (strncmp(name, "t6963", 5) == 0)
		wiring_say("note:",
			   "Toshiba's T6963C takes 3.3 V, but a clone such as the RA6963 may want "
			   "4 V. Check the chip's marking; a clone needs two 74HCT245 as buffers.");
	else
		wiring_say(
			"warning:",
			"At 5 V the %s may want 4 V on its inputs, and the Pi gives 3.3 V. " BUFFER
			", unless its datasheet asks for less.",
			name);
}

static void check_hd61830(const char *name, bool has_reset)
{
	bool is_hitachi = strcmp(name, "lc7981") != 0;

	wiring_say("note:",
		   "The controller takes 3.3 V, but some modules, such as the LMG6401, ask "
		   "for 4 V. They need two 74HCT245 as buffers.%s",
		   is_hitachi && has_reset
			   ? " An HD61830's /RESET wants 3.0 V, which is marginal: if "
			     "the glass stays blank, remove reset from [gpio] and strap it."
			   : "");
}

static void check_sed1330(const char *name, bool has_reset)
{
	if (strcmp(name, "ra8835") == 0) {
		wiring_say("warning:",
			   "At 5 V an RA8835 wants 3.75 V on /WR, /CS, A0 and /RESET, and the "
			   "Pi gives 3.3 V. " BUFFER ".");
		return;
	}
	wiring_say("warning:",
		   "At 5 V an SED1330 or SED1335 probably takes 3.3 V on all but /RESET, but an "
		   "RA8835 in its place wants 3.75 V on /WR, /CS and A0. " BUFFER
		   ", unless the chip is Epson's.");
	if (has_reset)
		wiring_say("warning:",
			   "/RESET wants up to 4 V, and at 3.3 V the panel may stay in reset, "
			   "with DC on its glass. Remove reset from [gpio] and strap the pin, or "
			   "pass it through a 74HCT245.");
}

void wiring_print_levels(const struct config *config)
{
	const struct panel_config *panel = &config->panel;
	bool has_reset = panel->wiring.pins[PIN_RESET] != GPIO_NO_LINE;

	if (panel->wiring.data[0] == GPIO_NO_LINE || panel->wiring.panel_3v3)
		return;
	if (panel->controller == &t6963c_controller)
		check_t6963c(config->controller_as_named);
	else if (panel->controller == &hd61830_controller)
		check_hd61830(config->controller_as_named, has_reset);
	else
		check_sed1330(config->controller_as_named, has_reset);
}
