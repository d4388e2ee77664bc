/* Hitachi HD61830 and Sanyo LC7981. Pages are those of Hitachi's HD61830/B datasheet. */
#include "panels/drivers/controller.h"
#include "panels/sim/model.h"

enum { /* p9-15 */
       SET_MODE = 0x00,
       SET_PITCH = 0x01,
       SET_BYTES_A_ROW = 0x02,
       SET_DUTY = 0x03,
       SET_START_LOW = 0x08,
       SET_CURSOR_LOW = 0x0a,
       WRITE_DATA = 0x0c,
       READ_DATA = 0x0d,
};

enum { MODE_GRAPHIC = 0x02, MODE_MASTER = 0x10, MODE_DISPLAY_ON = 0x20 };
enum { STATUS_BUSY = 0x80 };
enum { DATA, INSTRUCTION }; /* the level of RS */

#define MAX_STRIDE 128
#define MAX_DUTY 256 /* the LC7981's; Hitachi's parts stop at 128 */
#define MIN_CLOCK_HZ 100000
#define MAX_CLOCK_HZ 2400000
#define E_LOW_NS 450
#define E_CYCLE_NS 1000 /* all that an instruction code takes: it does not set the busy flag */

static int rows_a_scan(const struct panel_config *config)
{
	return config->dual_scan ? config->height / 2 : config->height;
}

static struct layout layout(const struct panel_config *config)
{
	struct layout result = controller_plain_layout(config);

	result.stride += result.stride % 2;
	result.bit_0_leftmost = true;
	/* The lower half follows `duty` rows after the upper, which usually leaves no gap. */
	if (config->dual_scan && config->duty != rows_a_scan(config)) {
		result.upper_rows = rows_a_scan(config);
		result.lower_address = config->duty * result.stride;
	}
	return result;
}

/*
 * A row is an even number of bytes (p11), and every dot of it is shifted out to the glass. The
 * most dots a byte that give exactly the glass's width, or 0.
 */
static int exact_dots(const struct panel_config *config)
{
	for (int dots = 8; dots >= 6; dots--)
		if (config->width % (2 * dots) == 0 && config->width / dots <= MAX_STRIDE)
			return dots;
	return 0;
}

static int choose_dots(const struct panel_config *config)
{
	int dots = exact_dots(config);
	int rows = max_int(config->height, config->dual_scan ? 2 * config->duty : 0);

	return dots && config->width / dots * rows <= (config->ram ? config->ram : PANEL_MAX_RAM)
		       ? dots
		       : 8;
}

static bool suits(const struct panel_config *config, struct failure *doubt)
{
	int scanned = layout(config).stride * config->dots_per_byte, exact = exact_dots(config);
	struct failure remedy = { "no dots_per_byte gives that width, so check size" };

	if (exact)
		failure_set(&remedy, "dots_per_byte = %d is exact, if the RAM holds that", exact);
	return scanned == config->width ||
	       failed(doubt,
		      "an HD61830 at %d dots a byte scans %d pixels a row and the glass has %d, "
		      "which may shift the picture sideways; %s",
		      config->dots_per_byte, scanned, config->width, remedy.text);
}

static bool complete(struct panel_config *config, struct setting_name *blame,
		     struct failure *failure)
{
	int rows = rows_a_scan(config);

	if (layout(config).stride > MAX_STRIDE)
		return wrong_setting(
			blame, "panel", "size", failure,
			"an HD61830 at %d dots a byte drives at most %d pixels a row; check "
			"size and dots_per_byte",
			config->dots_per_byte, MAX_STRIDE * config->dots_per_byte);
	if (rows > MAX_DUTY)
		return wrong_setting(
			blame, "panel", "size", failure,
			"an HD61830 drives at most 128 rows and an LC7981 256, or twice that "
			"with dual_scan = yes; check size and controller");
	if (!config->duty)
		config->duty = rows;
	if (config->duty < rows || config->duty > MAX_DUTY)
		return wrong_setting(
			blame, "panel", "duty", failure,
			"duty must be from %d to %d for this glass; one that is scanned in "
			"two halves needs dual_scan = yes",
			rows, MAX_DUTY);
	if (!config->clock_hz)
		config->clock_hz =
			clamp_int(config->width * config->duty * 60, MIN_CLOCK_HZ, MAX_CLOCK_HZ);
	return true;
}

/* The longer of Hitachi's fixed times and Sanyo's, which follow the clock. */
static void prepare(struct driver *driver)
{
	const struct panel_config *config = driver->config;
	int each = driver->poll == POLL_EVERY_BYTE ? STATUS_READ_NS : 0;
	int code = E_CYCLE_NS + each;
	int pair, byte;

	driver->data_ns =
		max_int(6000, controller_clocks_ns(config, config->dots_per_byte + 2) + 200);
	driver->command_ns = max_int(4000, controller_clocks_ns(config, 2) + 200);
	pair = 2 * (code + driver->command_ns);
	byte = driver->data_ns + (config->repeat_instruction ? code : each);
	driver->costs = (struct write_costs){
		.address = pair + (config->repeat_instruction ? 0 : code),
		.single = byte,
		.streamed = byte,
		.scroll = pair,
	};
}

static void await_ready(struct driver *driver)
{
	if (driver->poll != POLL_NEVER)
		bus_poll(&driver->bus, INSTRUCTION, STATUS_BUSY, 0);
	driver->needs_status = false;
}

static void put(struct driver *driver, bool kind, uint8_t byte, int busy)
{
	if (driver->needs_status)
		await_ready(driver);
	bus_write(&driver->bus, kind, byte, busy);
	driver->needs_status = kind == DATA && driver->poll == POLL_EVERY_BYTE;
}

static void instruct(struct driver *driver, uint8_t code)
{
	put(driver, INSTRUCTION, code, E_LOW_NS);
	driver->streaming = code == WRITE_DATA;
}

static void set_register(struct driver *driver, uint8_t code, uint8_t value)
{
	instruct(driver, code);
	put(driver, DATA, value, driver->command_ns);
}

/* Always both, the low byte first: writing it can carry into the high one (p12). */
static void set_address(struct driver *driver, uint8_t low_code, int address)
{
	set_register(driver, low_code, address & 0xff);
	set_register(driver, low_code + 1, address >> 8);
}

static void scroll(struct driver *driver, int start_address)
{
	set_address(driver, SET_START_LOW, start_address);
}

static void set_up(struct driver *driver, int start_address, bool display_on)
{
	/* A reset leaves the controller a slave (p5), so the mode goes before the first poll. */
	set_register(driver, SET_MODE,
		     MODE_MASTER | MODE_GRAPHIC | (display_on ? MODE_DISPLAY_ON : 0));
	await_ready(driver);
	set_register(driver, SET_PITCH, driver->layout.dots - 1);
	set_register(driver, SET_BYTES_A_ROW, driver->layout.stride - 1);
	set_register(driver, SET_DUTY, driver->config->duty - 1);
	scroll(driver, start_address);
}

static void seek(struct driver *driver, int address)
{
	set_address(driver, SET_CURSOR_LOW, address);
}

static void write_bytes(struct driver *driver, const uint8_t *bytes, int count, bool streamed)
{
	for (int i = 0; i < count; i++) {
		if (!driver->streaming || driver->config->repeat_instruction)
			instruct(driver, WRITE_DATA);
		put(driver, DATA, bytes[i], driver->data_ns);
	}
}

static uint8_t read_byte(struct driver *driver, int address)
{
	seek(driver, address);
	instruct(driver, READ_DATA);
	bus_read(&driver->bus, DATA, driver->data_ns); /* the first read is stale (p14) */
	await_ready(driver);
	return bus_read(&driver->bus, DATA, driver->data_ns);
}

const struct controller hd61830_controller = {
	.names = (const char *const[]){ "hd61830", "hd61830b", "lc7981", NULL },
	.pin_names = { "rs", "e", "rw", "cs", "reset", "dir" },
	/* p30; the hold time is the LC7981's. */
	.timing = { .e_strobe = true,
		    .setup = 140,
		    .pulse = 450,
		    .cycle = E_CYCLE_NS,
		    .hold = 20,
		    .access = 450,
		    .recovery = 550 },
	.reset_recovery_ms = 50,
	.model = &hd61830_model,
	.choose_dots = choose_dots,
	.suits = suits,
	.complete = complete,
	.layout = layout,
	.prepare = prepare,
	.set_up = set_up,
	.scroll = scroll,
	.seek = seek,
	.write = write_bytes,
	.finish = await_ready,
	.read = read_byte,
};
