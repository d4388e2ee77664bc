/* Toshiba T6963C. Pages are those of its datasheet of 2002-01-07. */
#include "panels/drivers/controller.h"
#include "panels/sim/model.h"

enum { /* p11 */
       SET_ADDRESS = 0x24,
       SET_TEXT_HOME = 0x40,
       SET_TEXT_AREA = 0x41,
       SET_GRAPHIC_HOME = 0x42,
       SET_GRAPHIC_AREA = 0x43,
       MODE_OR = 0x80,
       DISPLAY_OFF = 0x90,
       DISPLAY_GRAPHICS = 0x98,
       AUTO_WRITE = 0xb0,
       AUTO_RESET = 0xb2,
       WRITE_AND_INCREMENT = 0xc0,
       READ_AND_INCREMENT = 0xc1,
};

enum { STATUS_READY = 0x03, STATUS_AUTO_WRITE_READY = 0x08 }; /* p9 */
enum { DATA, COMMAND };					      /* the level of C/D */

#define MAX_COLUMNS 80
#define MAX_ROWS_A_SCAN 128
#define LOWER_HALF_ADDRESS 0x8000
#define MIN_CLOCK_HZ 400000
#define MAX_CLOCK_HZ 5500000

/* The MD pins choose among these, and the oscillator must scan them all (p3, p7). */
static int hardware_columns(int stride)
{
	return stride <= 32 ? 32 : stride <= 40 ? 40 : stride <= 64 ? 64 : MAX_COLUMNS;
}

static struct layout layout(const struct panel_config *config)
{
	struct layout result = controller_plain_layout(config);

	if (config->dual_scan) {
		result.upper_rows = config->height / 2;
		result.lower_address = LOWER_HALF_ADDRESS;
	}
	return result;
}

static bool complete(struct panel_config *config, struct setting_name *blame,
		     struct failure *failure)
{
	struct layout rows = layout(config);

	if (rows.dots == 7)
		return wrong_setting(
			blame, "panel", "dots_per_byte", failure,
			"dots_per_byte must be 8, or 6 on a T6963C whose FS pin is high");
	if (rows.stride > MAX_COLUMNS)
		return wrong_setting(
			blame, "panel", "size", failure,
			"a T6963C at %d dots a byte drives at most %d pixels a row; check "
			"size and controller",
			rows.dots, MAX_COLUMNS * rows.dots);
	if (rows.upper_rows > MAX_ROWS_A_SCAN)
		return wrong_setting(
			blame, "panel", "size", failure,
			"a T6963C drives at most 128 rows, or 256 with dual_scan = yes; "
			"check size and controller");
	if (!config->clock_hz)
		config->clock_hz = clamp_int(960 * hardware_columns(rows.stride) * config->height,
					     MIN_CLOCK_HZ, MAX_CLOCK_HZ);
	return true;
}

static bool sends_spare_byte(const struct driver *driver)
{
	return driver->poll == POLL_NEVER && driver->config->spare_byte;
}

static void prepare(struct driver *driver)
{
	int each = driver->poll == POLL_EVERY_BYTE ? STATUS_READ_NS : 0;
	int after_address = driver->poll == POLL_AUTO ? STATUS_READ_NS : 0;
	int address_bytes = sends_spare_byte(driver) ? 3 : 2;
	int data, command;

	driver->data_ns = controller_clocks_ns(driver->config, 16);
	driver->command_ns = 2 * driver->data_ns;
	data = driver->data_ns + each;
	command = driver->command_ns + each;
	driver->costs = (struct write_costs){
		.address = address_bytes * data + command + after_address,
		.single = data + command,
		.stream = 2 * command,
		.streamed = data,
		.scroll = address_bytes * data + command + after_address,
	};
}

static void await_ready(struct driver *driver)
{
	uint8_t ready = driver->streaming ? STATUS_AUTO_WRITE_READY : STATUS_READY;

	if (driver->poll != POLL_NEVER)
		bus_poll(&driver->bus, COMMAND, ready, ready);
	driver->needs_status = false;
}

static void put(struct driver *driver, bool kind, uint8_t byte)
{
	if (driver->needs_status || driver->poll == POLL_EVERY_BYTE)
		await_ready(driver);
	bus_write(&driver->bus, kind, byte, kind == COMMAND ? driver->command_ns : driver->data_ns);
}

static void set_streaming(struct driver *driver, bool streaming)
{
	if (driver->streaming != streaming)
		put(driver, COMMAND, streaming ? AUTO_WRITE : AUTO_RESET);
	driver->streaming = streaming;
}

/*
 * These commands can stall the controller until its status is read, and without a read the next
 * byte may be lost (p10). A spare byte is there to be lost. But Toshiba allows a surplus operand
 * only before a command that takes operands, and no other driver sends one.
 */
static void set_register(struct driver *driver, uint8_t command, int value)
{
	set_streaming(driver, false);
	put(driver, DATA, value & 0xff);
	put(driver, DATA, value >> 8);
	put(driver, COMMAND, command);
	driver->needs_status = true;
	if (sends_spare_byte(driver))
		put(driver, DATA, 0);
}

/*
 * The controller may be in auto mode or stalled, so no status bit can be waited for. A stall may
 * swallow the command, but a stalled controller is not in auto mode.
 */
static void leave_any_mode(struct driver *driver)
{
	if (driver->poll != POLL_NEVER)
		bus_poll(&driver->bus, COMMAND, 0, 0);
	bus_write(&driver->bus, COMMAND, AUTO_RESET, driver->command_ns);
}

static void scroll(struct driver *driver, int start_address)
{
	set_register(driver, SET_GRAPHIC_HOME, start_address);
}

/* In the order of u8g2, which is known to work on write-only modules. */
static void set_up(struct driver *driver, int start_address, bool display_on)
{
	driver->needs_status = true;
	/* Text stays off, but the recommended start does not leave these two random. */
	set_register(driver, SET_TEXT_HOME, 0);
	set_register(driver, SET_TEXT_AREA, driver->layout.stride);
	scroll(driver, start_address);
	set_register(driver, SET_GRAPHIC_AREA, driver->layout.stride);
	put(driver, COMMAND, MODE_OR);
	put(driver, COMMAND, display_on ? DISPLAY_GRAPHICS : DISPLAY_OFF);
}

static void seek(struct driver *driver, int address)
{
	set_register(driver, SET_ADDRESS, address);
}

static void write_bytes(struct driver *driver, const uint8_t *bytes, int count, bool streamed)
{
	set_streaming(driver, streamed);
	for (int i = 0; i < count; i++) {
		put(driver, DATA, bytes[i]);
		if (!streamed)
			put(driver, COMMAND, WRITE_AND_INCREMENT);
	}
}

static void finish(struct driver *driver)
{
	set_streaming(driver, false);
	await_ready(driver);
}

static uint8_t read_byte(struct driver *driver, int address)
{
	seek(driver, address);
	put(driver, COMMAND, READ_AND_INCREMENT);
	await_ready(driver);
	return bus_read(&driver->bus, DATA, driver->data_ns);
}

const struct controller t6963c_controller = {
	.names = (const char *const[]){ "t6963c", "t6963", "ra6963", "sap1024", "uci6963", NULL },
	.pin_names = { "cd", "wr", "rd", "ce", "reset", "dir" },
	/* p31, which measures C/D against the strobe's end but draws it steady from before. */
	.timing = { .setup = 100, .pulse = 100, .hold = 40, .access = 150, .recovery = 100 },
	.reset_recovery_ms = 10,
	.model = &t6963c_model,
	.complete = complete,
	.layout = layout,
	.prepare = prepare,
	.leave_any_mode = leave_any_mode,
	.set_up = set_up,
	.scroll = scroll,
	.seek = seek,
	.write = write_bytes,
	.finish = finish,
	.read = read_byte,
};
