/* Pins 1 to 8, and the five ways in which a scan reads them. */
#include "proto/cy327/handlers.h"

#include <strings.h>

#define PINS 8
#define SOFT_KEY_PINS 0x3f
#define SEVEN_PINS 0x7f
#define KEY_SENT 0x80
#define SCAN_KEYS 0x100 /* pin 13, which only a button of this name pulls low */
#define SCAN_KEYS_NAME "scan"
#define MATRIX_SIDE 4
/* Lines that change together are reported one by one, and must be read together. */
#define ASCII_SETTLE_MS 20
#define LOGIC_SETTLE_MS 10

static uint8_t levels(const struct cy327_pins *pins)
{
	return pins->latch & ~pins->held & ~pins->buttons;
}

/* A button counts once a press, although a quick host acknowledges it while it is still down. */
static uint8_t unsent_lows(const struct cy327_pins *pins)
{
	return ~pins->latch | pins->held | (pins->buttons & ~pins->sent_buttons);
}

/* Of several bits, the lowest. */
static int key_mode(const struct cy327 *chip)
{
	return chip->reg.key_mode & -chip->reg.key_mode;
}

static void hold_and_send(struct cy327 *chip, uint8_t held, uint8_t name)
{
	chip->pins.held |= held;
	chip->reg.key_image = ~held;
	cy327_send_key(chip, name);
}

static void let_go(struct cy327 *chip, uint8_t pins)
{
	if (!(chip->pins.held & pins))
		return;
	chip->pins.held &= ~pins;
	chip->reg.key_image = ~chip->pins.held;
}

static void scan_soft_keys(struct cy327 *chip)
{
	struct cy327_pins *pins = &chip->pins;
	/* A key that was wrongly acknowledged goes before any new one. */
	int number = ffs((pins->held ? pins->held : unsent_lows(pins)) & SOFT_KEY_PINS);
	uint8_t pin;

	if (pins->held & KEY_SENT || !number)
		return;
	pin = 1 << (number - 1);
	pins->sent_buttons |= pins->buttons & pin;
	hold_and_send(chip, pin | KEY_SENT, '0' + number);
}

static void scan_logic(struct cy327 *chip)
{
	chip->reg.key_image = levels(&chip->pins);
	if ((chip->reg.key_image ^ chip->pins.scanned) & SEVEN_PINS)
		cy327_add_wave_sample(chip, chip->reg.key_image);
}

static void scan_cursor_keys(struct cy327 *chip)
{
	static const struct point moves[] = { { 0, -1 }, { 0, 1 }, { -1, 0 }, { 1, 0 } };
	uint8_t fallen = chip->pins.scanned & ~levels(&chip->pins);

	chip->reg.key_image = levels(&chip->pins);
	for (size_t i = 0; i < ARRAY_SIZE(moves); i++)
		if (fallen >> i & 1)
			cy327_nudge_cursor(chip, moves[i].y, moves[i].x);
}

static void scan_ascii_keys(struct cy327 *chip)
{
	uint8_t code = levels(&chip->pins) & SEVEN_PINS;

	if (code == SEVEN_PINS) {
		let_go(chip, KEY_SENT);
	} else if (!chip->pins.held && chip->pins.settled_ms == TICK_NEVER) {
		hold_and_send(chip, KEY_SENT, code);
		chip->reg.key_image = code;
	}
}

/* Pins 1 to 4 are the manual's X lines and a keypad's rows; pins 5 to 8 are Y and its columns. */
static void scan_matrix(struct cy327 *chip)
{
	struct cy327_pins *pins = &chip->pins;
	int key = ffs(pins->matrix & ~pins->sent_matrix) - 1;
	int x = ffs(unsent_lows(pins) & 0x0f) - 1;
	int y = ffs(unsent_lows(pins) >> MATRIX_SIDE) - 1;

	if (pins->held)
		return;
	if (key >= 0) {
		pins->sent_matrix |= 1 << key;
	} else if (x >= 0 && y >= 0) {
		pins->sent_buttons = pins->buttons;
		key = x * MATRIX_SIDE + y;
	} else {
		return;
	}
	hold_and_send(chip, 0x01 << key / MATRIX_SIDE | 0x10 << key % MATRIX_SIDE,
		      "0123456789ABCDEF"[key]);
}

static void read_pins(struct cy327 *chip)
{
	switch (key_mode(chip)) {
	case KEY_MODE_SOFT:
		scan_soft_keys(chip);
		break;
	case KEY_MODE_LOGIC:
		scan_logic(chip);
		break;
	case KEY_MODE_CURSOR:
		scan_cursor_keys(chip);
		break;
	case KEY_MODE_ASCII:
		scan_ascii_keys(chip);
		break;
	case KEY_MODE_MATRIX:
		scan_matrix(chip);
		break;
	}
	chip->pins.scanned = levels(&chip->pins);
}

static void drive_pins(struct cy327 *chip)
{
	struct cy327_pins *pins = &chip->pins;

	if (levels(pins) != pins->driven) {
		pins->driven = levels(pins);
		chip->screen->host->drive_pins(chip->screen, pins->driven);
	}
}

void cy327_scan(struct cy327 *chip)
{
	struct cy327_pins *pins = &chip->pins;
	bool strobed = pins->buttons & SCAN_KEYS;

	/* For waveforms pin 8 is the ready line: low from the sample to the end of its strobe. */
	if (key_mode(chip) == KEY_MODE_LOGIC)
		pins->held = strobed ? KEY_SENT : 0;
	if (strobed || pins->scanning || chip->screen->setup.options[CY327_OPTION_SCAN])
		read_pins(chip);
	drive_pins(chip);
}

int64_t cy327_settle_keys(struct cy327 *chip, int64_t now_ms)
{
	if (chip->pins.settled_ms <= now_ms) {
		chip->pins.settled_ms = TICK_NEVER;
		chip->pins.moving = 0;
		cy327_scan(chip);
	}
	return chip->pins.settled_ms;
}

static void move_button(struct cy327 *chip, uint16_t pin, bool pressed)
{
	struct cy327_pins *pins = &chip->pins;
	bool logic = key_mode(chip) == KEY_MODE_LOGIC;
	int64_t now_ms = screen_now_ms(chip->screen);

	/* A key or a pulse that ends before it has settled is read now, so that it is not lost. */
	if (logic ? pins->moving & pin : !pressed && pins->moving)
		cy327_settle_keys(chip, pins->settled_ms);
	if (logic) {
		if (!pins->moving)
			pins->settled_ms = now_ms + LOGIC_SETTLE_MS;
		pins->moving |= pin;
	} else if (pressed && key_mode(chip) == KEY_MODE_ASCII && !pins->held) {
		pins->settled_ms = now_ms + ASCII_SETTLE_MS;
		pins->moving |= pin;
	}
	pins->buttons = pressed ? pins->buttons | pin : pins->buttons & ~pin;
	pins->sent_buttons &= pins->buttons;
}

static void move_matrix_key(struct cy327_pins *pins, int key, bool pressed)
{
	pins->matrix = pressed ? pins->matrix | 1 << key : pins->matrix & ~(1 << key);
	pins->sent_matrix &= pins->matrix;
}

/* A keypad's keys are buttons too, unless they are pressed while the chip scans a matrix. */
static bool moves_a_pin(const struct cy327 *chip, const struct key_event *event)
{
	return event->index < PINS &&
	       (event->row < 0 || !event->pressed || key_mode(chip) != KEY_MODE_MATRIX);
}

void cy327_key(struct screen *screen, const struct key_event *event)
{
	struct cy327 *chip = screen->state;

	if (strcasecmp(event->name, SCAN_KEYS_NAME) == 0) {
		move_button(chip, SCAN_KEYS, event->pressed);
	} else {
		if (moves_a_pin(chip, event))
			move_button(chip, 1 << event->index, event->pressed);
		if (event->row >= 0 && event->row < MATRIX_SIDE && event->column < MATRIX_SIDE)
			move_matrix_key(&chip->pins, event->row * MATRIX_SIDE + event->column,
					event->pressed);
	}
	if (key_mode(chip) == KEY_MODE_LOGIC && chip->pins.moving)
		drive_pins(chip);
	else
		cy327_scan(chip);
}

void cy327_reset_pins(struct cy327 *chip)
{
	struct cy327_pins *pins = &chip->pins;

	pins->latch = pins->scanned = 0xff;
	pins->held = 0;
	pins->scanning = false;
	pins->moving = 0;
	pins->settled_ms = TICK_NEVER;
}

void cy327_set_key_mode(struct cy327 *chip, uint8_t mode)
{
	int before = key_mode(chip);

	chip->reg.key_mode = mode;
	if (key_mode(chip) != before) {
		let_go(chip, 0xff);
		chip->pins.scanned = levels(&chip->pins);
	}
}

void cy327_write_pins(struct cy327 *chip, uint8_t new_levels)
{
	chip->pins.latch = new_levels;
	/* An ASCII key ends only when its seven lines are high, whatever is written to pin 8. */
	if (key_mode(chip) != KEY_MODE_ASCII)
		let_go(chip, new_levels);
}

const char *cy327_do_key(struct cy327 *chip, const struct cy327_command *command)
{
	int number = command->values[0];
	uint8_t pin;

	if (number > PINS || (number == 0 && command->negated))
		return "the pins are 1 to 8";
	pin = number ? 1 << (number - 1) : 0;
	chip->pins.latch = cy327_with_bits(chip->pins.latch, pin, !command->negated);
	if (command->negated)
		return NULL;
	if (key_mode(chip) == KEY_MODE_SOFT) {
		chip->pins.latch |= chip->pins.held & KEY_SENT;
		let_go(chip, pin | KEY_SENT);
	} else if (key_mode(chip) == KEY_MODE_MATRIX && number == 0) {
		cy327_write_pins(chip, 0xff);
	}
	return NULL;
}
