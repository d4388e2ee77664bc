/* Epson SED1330 and its kin, on an 8080 bus. Pages are those of RAiO's RA8835 datasheet, v3.0. */
#include "panels/drivers/controller.h"
#include "panels/sim/model.h"

enum { /* p12 */
       SYSTEM_SET = 0x40,
       MEMORY_WRITE = 0x42,
       SCROLL = 0x44,
       SET_CURSOR = 0x46,
       CURSOR_RIGHT = 0x4c,
       DISPLAY_OFF = 0x58,
       DISPLAY_ON = 0x59,
       DOT_SCROLL = 0x5a,
       OVERLAY = 0x5b,
       CURSOR_FORM = 0x5d,
};

enum { SINGLE_PANEL = 0x30, EIGHT_DOTS = 0x87, ALL_GRAPHICS = 0x0c, FIRST_LAYER_ONLY = 0x04 };
enum { DATA, COMMAND }; /* the level of A0 */

#define MAX_ROWS 256
#define USUAL_CLOCK_HZ 10000000
#define SCANS_PER_SECOND 70
#define CYCLE_NS 1000
#define LEAST_BUSY_NS 700 /* right down to 6 MHz, as the crystal is seldom known */

static bool complete(struct panel_config *config, struct setting_name *blame,
		     struct failure *failure)
{
	if (config->dots_per_byte != 8)
		return wrong_setting(blame, "panel", "dots_per_byte", failure,
				     "an SED1330 is driven at 8 dots a byte; remove dots_per_byte");
	if (config->dual_scan)
		return wrong_setting(
			blame, "panel", "dual_scan", failure,
			"only single-scan SED1330 panels are supported; remove dual_scan");
	if (config->height > MAX_ROWS)
		return wrong_setting(blame, "panel", "size", failure,
				     "an SED1330 drives at most %d rows; check size and controller",
				     MAX_ROWS);
	/* The glass says nothing about this crystal: the line time is programmed to suit it. */
	if (!config->clock_hz)
		config->clock_hz = USUAL_CLOCK_HZ;
	return true;
}

static void prepare(struct driver *driver)
{
	int busy = max_int(LEAST_BUSY_NS, controller_clocks_ns(driver->config, 4) + 30); /* p83 */
	int byte = max_int(CYCLE_NS, busy);

	driver->data_ns = driver->command_ns = busy;
	driver->costs = (struct write_costs){
		.address = 4 * byte, .single = byte, .streamed = byte, .scroll = 7 * byte
	};
}

static void put_data(struct driver *driver, const uint8_t *bytes, int count)
{
	for (int i = 0; i < count; i++)
		bus_write(&driver->bus, DATA, bytes[i], driver->data_ns);
}

static void command(struct driver *driver, uint8_t code, const uint8_t *parameters, int count)
{
	bus_write(&driver->bus, COMMAND, code, driver->command_ns);
	put_data(driver, parameters, count);
	driver->streaming = code == MEMORY_WRITE;
}

static void command_with(struct driver *driver, uint8_t code, uint8_t parameter)
{
	command(driver, code, &parameter, 1);
}

static void system_set(struct driver *driver)
{
	const struct layout *layout = &driver->layout;
	/* TC/R: nine clocks a byte, and at least four bytes more than the row (p19). */
	int line_time =
		clamp_int((driver->config->clock_hz / (SCANS_PER_SECOND * layout->height) - 1) / 9,
			  layout->stride + 3, 0xff);
	const uint8_t parameters[] = {
		SINGLE_PANEL,	    EIGHT_DOTS,	    0, layout->stride - 1, line_time,
		layout->height - 1, layout->stride, 0,
	};

	command(driver, SYSTEM_SET, parameters, sizeof(parameters));
}

/* The datasheet counts a block's lines both from 0 and from 1 (p25). The height suits either. */
static void scroll(struct driver *driver, int start_address)
{
	uint8_t low = start_address & 0xff, high = start_address >> 8;
	uint8_t lines = min_int(driver->layout.height, 0xff);
	const uint8_t parameters[] = { low, high, lines, low, high, lines };

	command(driver, SCROLL, parameters, sizeof(parameters));
}

static void set_up(struct driver *driver, int start_address, bool display_on)
{
	/* The cursor stays off, but graphics mode wants its form to be a block (p29). */
	static const uint8_t block[] = { 0x07, 0x87 };

	/* SYSTEM SET switches the display off (p13), so nothing comes between these two. */
	system_set(driver);
	command_with(driver, display_on ? DISPLAY_ON : DISPLAY_OFF, FIRST_LAYER_ONLY);
	command_with(driver, OVERLAY, ALL_GRAPHICS);
	command_with(driver, DOT_SCROLL, 0);
	command(driver, CURSOR_FORM, block, sizeof(block));
	command(driver, CURSOR_RIGHT, NULL, 0);
	scroll(driver, start_address);
}

static void seek(struct driver *driver, int address)
{
	const uint8_t parameters[] = { address & 0xff, address >> 8 };

	command(driver, SET_CURSOR, parameters, sizeof(parameters));
}

static void write_bytes(struct driver *driver, const uint8_t *bytes, int count, bool streamed)
{
	if (!driver->streaming)
		command(driver, MEMORY_WRITE, NULL, 0);
	put_data(driver, bytes, count);
}

const struct controller sed1330_controller = {
	.names = (const char *const[]){ "sed1330", "sed1335", "s1d13300", "s1d13305", "ra8835",
					NULL },
	.pin_names = { [PIN_SELECT] = "a0",
		       [PIN_WRITE] = "wr",
		       [PIN_ENABLE] = "cs",
		       [PIN_RESET] = "reset" },
	/* p83, but with the longer strobe that u8g2 gives the original SED1330. */
	.timing = { .setup = 30, .pulse = 220, .cycle = CYCLE_NS, .hold = 10 },
	.reset_recovery_ms = 10,
	.model = &sed1330_model,
	.complete = complete,
	.layout = controller_plain_layout,
	.prepare = prepare,
	.set_up = set_up,
	.scroll = scroll,
	.seek = seek,
	.write = write_bytes,
};
