/* What leaves by the serial port and the bus. */
#include "proto/cy327/connection.h"

static enum cy327_port opposite(enum cy327_port port)
{
	return port == PORT_SERIAL ? PORT_BUS : PORT_SERIAL;
}

/* A network takes the bytes as messages of `message_length`; any other connection, all at once. */
static void send_to_port(struct cy327 *chip, enum cy327_port port, const uint8_t *bytes,
			 size_t length, size_t message_length)
{
	struct client *client;

	LIST_FOREACH (client, &chip->screen->clients, link) {
		size_t piece = cy327_parser_of(client)->on_network ? message_length : length;

		if (client->port != (int)port)
			continue;
		for (size_t done = 0; done < length; done += piece)
			client_reply(client, bytes + done, piece);
	}
}

void cy327_send_bytes(struct cy327 *chip, enum cy327_port port, const uint8_t *bytes, size_t length)
{
	send_to_port(chip, port, bytes, length, 1);
}

void cy327_send_key(struct cy327 *chip, uint8_t name)
{
	const uint8_t message[] = { '#', name, '\r' };
	size_t unterminated = sizeof(message) - 1;

	if (chip->reg.switches & SWITCH_KEYS_TO_SERIAL)
		send_to_port(chip, PORT_SERIAL, message, sizeof(message), sizeof(message));
	if (chip->reg.switches & SWITCH_KEYS_TO_BUS)
		send_to_port(chip, PORT_BUS, message, unterminated, unterminated);
}

void cy327_copy_text(struct cy327 *chip, enum cy327_port from, const uint8_t *text, size_t length)
{
	uint8_t switches = chip->reg.switches;

	if (switches & (from == PORT_SERIAL ? SWITCH_ECHO : SWITCH_COPY_TO_SERIAL))
		cy327_send_bytes(chip, PORT_SERIAL, text, length);
	if (from == PORT_SERIAL && switches & SWITCH_COPY_TO_BUS)
		cy327_send_bytes(chip, PORT_BUS, text, length);
}

const char *cy327_do_send(struct cy327 *chip, const struct cy327_command *command)
{
	uint8_t byte = command->values[0];

	cy327_send_bytes(chip, opposite(command->client->port), &byte, 1);
	return NULL;
}

void cy327_do_transfer(struct cy327 *chip, const struct cy327_command *command, int offset,
		       const uint8_t *bytes, size_t length)
{
	cy327_send_bytes(chip, opposite(command->client->port), bytes, length);
}
