/* Power-on, the display's dimensions, and the options of I. */
#include "proto/cy327/connection.h"

enum initialize_option {
	INIT_RESET,
	INIT_CLEAR_WINDOW,
	INIT_CLEAR_BOX,
	INIT_CLEAR_SCREEN,
	INIT_RESERVED,
	INIT_SCAN,
	INIT_NARROW_CELLS,
	INIT_BINARY,
	INIT_WRITE_PINS,
	INIT_FAST_BUS,
	INIT_TO_SERIAL,
	INIT_TO_BUS,
	INIT_WAVE_SAMPLE,
};

static void start_display(struct cy327 *chip, int width, int height)
{
	chip->width = width;
	chip->height = height;
	cy327_end_slide(chip);
	frame_clear(&chip->ram);
	cy327_enter_viewport(chip, 0, false);
	chip->reg.row = chip->reg.column = 0;
}

void cy327_reset(struct cy327 *chip)
{
	const struct screen_setup *setup = &chip->screen->setup;

	chip->reg = (union cy327_registers){ .status = 0x06,
					     .lcd_mode = 0x3f,
					     .key_mode = 0x02,
					     .switches = 0x04,
					     .key_image = 0xff,
					     .saved_status = 0x06 };
	chip->cell_width = setup->options[CY327_OPTION_CELL] ? CY327_WIDE_CELL : CY327_NARROW_CELL;
	chip->graphics_row = chip->graphics_column = 0;
	chip->reset_ms = screen_now_ms(chip->screen);
	chip->blinked_off = false;
	start_display(chip, min_int(setup->width, CY327_MAX_WIDTH),
		      min_int(setup->height, CY327_MAX_HEIGHT));
	cy327_reset_pins(chip);
}

const char *cy327_do_dimension(struct cy327 *chip, const struct cy327_command *command)
{
	int width = command->values[0] * 8;
	int height = command->values[1];

	if (width == 0 || width > CY327_MAX_WIDTH)
		return "a line is 1 to 32 bytes long";
	if (height < CY327_CELL_HEIGHT || height > CY327_MAX_HEIGHT)
		return "a display is 8 to 128 pixels high";
	/* The host has rounded the screen's width up to whole bytes. */
	if (command->values[0] == chip->screen->frame.stride)
		width = chip->screen->frame.width;
	if (width != chip->width || height != chip->height)
		start_display(chip, width, height);
	return NULL;
}

static bool takes_value(int option)
{
	return option == INIT_WRITE_PINS || option >= INIT_TO_SERIAL;
}

const char *cy327_do_initialize(struct cy327 *chip, const struct cy327_command *command)
{
	struct cy327_parser *parser = cy327_parser_of(command->client);
	int option = command->values[0];
	uint8_t value = command->values[1];

	if (option > INIT_WAVE_SAMPLE)
		return "the options are 0 to 12";
	if (command->count != 1 + takes_value(option))
		return takes_value(option) ? "this option needs a value"
					   : "this option takes no value";

	switch ((enum initialize_option)option) {
	case INIT_RESET:
		cy327_reset(chip);
		parser->command_mode = parser->binary = false;
		parser->baud_returns = 0;
		break;
	case INIT_CLEAR_WINDOW:
		cy327_clear_window(chip);
		break;
	case INIT_CLEAR_BOX:
		cy327_fill(chip, cy327_box_inside(chip), command->negated ? INK_SET : INK_CLEAR);
		break;
	case INIT_CLEAR_SCREEN:
		cy327_fill(chip, cy327_display(chip), INK_CLEAR);
		cy327_home(chip);
		break;
	case INIT_RESERVED:
	case INIT_FAST_BUS:
		break;
	case INIT_SCAN:
		chip->pins.scanning = !command->negated;
		break;
	case INIT_NARROW_CELLS:
		cy327_set_cell_width(chip, command->negated ? CY327_WIDE_CELL : CY327_NARROW_CELL);
		break;
	case INIT_BINARY:
		parser->binary = !command->negated;
		break;
	case INIT_WRITE_PINS:
		cy327_write_pins(chip, value);
		break;
	case INIT_TO_SERIAL:
	case INIT_TO_BUS:
		cy327_send_bytes(chip, option == INIT_TO_BUS ? PORT_BUS : PORT_SERIAL, &value, 1);
		break;
	case INIT_WAVE_SAMPLE:
		return cy327_add_wave_sample(chip, value);
	}
	return NULL;
}
