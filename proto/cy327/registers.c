/* The twenty mode registers, as M writes them and ? reads them. */
#include "proto/cy327/connection.h"

#include <assert.h>
#include <stdio.h>

#define NUMBER_OF(name) ((int)offsetof(union cy327_registers, name))

static_assert(NUMBER_OF(saved_status) == CY327_REGISTERS - 1, "the names follow the numbers");

static const char no_such_register[] = "the registers are 0 to 19";

static void write_register(struct cy327 *chip, int number, uint8_t value)
{
	if (number == NUMBER_OF(key_mode))
		cy327_set_key_mode(chip, value);
	else if (number == NUMBER_OF(view))
		cy327_enter_viewport(chip, value, false);
	else
		chip->reg.by_number[number] = value;

	if (number >= NUMBER_OF(top) && number <= NUMBER_OF(y2))
		chip->box_is_window = false;
	/* The sides' bits are in the order of their registers. */
	if (number >= NUMBER_OF(x1) && number <= NUMBER_OF(y2))
		chip->open_sides &= ~(1u << (number - NUMBER_OF(x1)));
}

const char *cy327_do_mode(struct cy327 *chip, const struct cy327_command *command)
{
	const int *values = command->values + 1;
	int first = command->values[0];
	int end = first + command->count - 1;

	if (end > CY327_REGISTERS)
		return no_such_register;
	if (first <= NUMBER_OF(view) && NUMBER_OF(view) < end) {
		struct cy327_window window;
		const char *problem =
			cy327_find_viewport(chip, values[NUMBER_OF(view) - first], false, &window);

		if (problem)
			return problem;
	}
	for (int number = first; number < end; number++)
		write_register(chip, number, values[number - first]);
	return NULL;
}

const char *cy327_do_query(struct cy327 *chip, const struct cy327_command *command)
{
	char reply[sizeof("?00h\r")];
	int length;

	if (command->values[0] >= CY327_REGISTERS)
		return no_such_register;
	length = snprintf(reply, sizeof(reply), "?%02Xh%s", chip->reg.by_number[command->values[0]],
			  cy327_parser_of(command->client)->on_network ? "" : "\r");
	client_reply(command->client, reply, length);
	return NULL;
}
