#include "proto/cy327/parser.h"

#include "proto/cy327/commands.h"

#include <ctype.h>

#define CONTROL(letter) ((letter) - '@')
#define BAUD_RETURNS 2

static void next_command(struct cy327_parser *parser)
{
	parser->stage = STAGE_LETTER;
	parser->command = (struct cy327_command){ 0 };
	parser->problem = NULL;
	parser->received = 0;
	parser->length = 0;
}

static void abandon_command(struct client *client, const char *why)
{
	struct cy327_parser *parser = client->parser;

	if (parser->stage != STAGE_LETTER)
		client_ignore(client, "%c: %s", parser->command.letter, why);
	else if (parser->command.negated || parser->command.lower_half)
		client_ignore(client, "a prefix without a command");
	next_command(parser);
}

static void end_command(struct cy327_parser *parser)
{
	if (parser->problem)
		cy327_refuse(&parser->command, parser->problem);
	else
		cy327_run(&parser->command);
	next_command(parser);
}

static void end_arguments(struct client *client)
{
	struct cy327_parser *parser = client->parser;

	parser->line[parser->length] = '\0';
	if (!parser->problem)
		parser->problem = cy327_read_arguments(parser->line, &parser->command);
	if (parser->problem) {
		client_ignore(client, "%c%s: %s", parser->command.letter, parser->line,
			      parser->problem);
		next_command(parser);
	} else {
		end_command(parser);
	}
}

static void end_line(struct client *client)
{
	struct cy327_parser *parser = client->parser;

	if (!parser->command_mode) {
		cy327_new_line(client->screen->state);
		client_trace(client, "CR: new line");
	} else if (parser->stage == STAGE_LINE) {
		end_arguments(client);
	} else {
		abandon_command(client, "the line ended");
	}
}

static void swap_windows(struct client *client)
{
	const char *problem = cy327_swap_windows(client->screen->state);

	if (problem)
		client_ignore(client, "Ctrl-W: %s", problem);
	else
		client_trace(client, "Ctrl-W: swap windows");
}

/* These act at once in either mode, even in the middle of an ASCII command. */
static void take_control(struct client *client, uint8_t code)
{
	struct cy327 *chip = client->screen->state;

	switch (code) {
	case CONTROL('C'):
	case CONTROL('D'):
		abandon_command(client, "cut short by a change of mode");
		cy327_parser_of(client)->command_mode = code == CONTROL('C');
		client_trace(client, "%s",
			     code == CONTROL('C') ? "Ctrl-C: Command mode"
						  : "Ctrl-D: Display mode");
		break;
	case CONTROL('K'):
		cy327_clear_window(chip);
		client_trace(client, "Ctrl-K: clear the window");
		break;
	case CONTROL('N'):
		chip->reg.status |= STATUS_SPECIAL_FONT;
		client_trace(client, "Ctrl-N: special font");
		break;
	case CONTROL('O'):
		chip->reg.status &= ~STATUS_SPECIAL_FONT;
		client_trace(client, "Ctrl-O: normal font");
		break;
	case CONTROL('W'):
		swap_windows(client);
		break;
	case '\r':
	case '\n':
		end_line(client);
		break;
	default:
		client_ignore(client, "%02Xh is neither a character nor a command", code);
	}
}

static void take_letter(struct client *client, uint8_t byte)
{
	struct cy327_parser *parser = client->parser;
	struct cy327_command *command = &parser->command;

	if (byte == '/') {
		command->negated = true;
	} else if (byte == '*') {
		command->lower_half = true;
		if (parser->binary)
			parser->problem = "the binary format has no * prefix";
	} else if (byte != ' ') {
		/* The manual's list of negated commands has the plot string's brace backwards. */
		if (byte == '}' && command->negated)
			byte = '{';
		command->client = client;
		command->letter = byte <= 'z' ? toupper(byte) : byte;
		parser->stage =
			parser->binary || cy327_is_string_command(byte) ? STAGE_COUNT : STAGE_LINE;
	}
}

static void take_argument_text(struct cy327_parser *parser, uint8_t byte)
{
	if (byte == ' ' && parser->length && parser->line[parser->length - 1] == ' ')
		return;
	if (parser->length < CY327_MAX_LINE)
		parser->line[parser->length++] = (char)byte;
	else
		parser->problem = "the line is too long";
}

/*
 * With its baud rate left to adapt, the chip measures two CRs and does not show them. It would lose
 * what comes before them. Here anything but line noise ends the wait, and a lone CR is made up for.
 */
static bool measures_baud(struct client *client, uint8_t byte)
{
	struct cy327_parser *parser = client->parser;
	bool adapts = client->screen->setup.options[CY327_OPTION_ADAPTIVE_BAUD] &&
		      client->port == PORT_SERIAL;

	if (adapts && (byte == '\r' || byte == 0x00 || byte == 0xff)) {
		parser->baud_returns += byte == '\r';
		return true;
	}
	if (parser->baud_returns)
		end_line(client);
	parser->baud_returns = BAUD_RETURNS;
	return false;
}

/* The following take at least one byte, and return how many. */

static size_t take_data(struct cy327_parser *parser, const uint8_t *bytes, size_t length)
{
	struct cy327_command *command = &parser->command;
	size_t missing = command->count - parser->received;

	if (length > missing)
		length = missing;
	if (!cy327_is_string_command(command->letter)) {
		for (size_t i = 0; i < length && parser->received + i < CY327_MAX_ARGUMENTS; i++)
			command->values[parser->received + i] = bytes[i];
	} else if (!parser->problem) {
		cy327_run_string(command, parser->received, bytes, length);
	}
	parser->received += (int)length;
	if (length == missing)
		end_command(parser);
	return length;
}

static size_t take_text(struct client *client, const uint8_t *bytes, size_t length)
{
	struct cy327 *chip = client->screen->state;
	size_t count = 0;

	while (count < length && cy327_is_displayable(bytes[count]))
		cy327_put_character(chip, bytes[count++]);
	cy327_copy_text(chip, client->port, bytes, count);
	client_trace(client, "text \"%.*s\"", (int)count, (const char *)bytes);
	return count;
}

static size_t take(struct client *client, const uint8_t *bytes, size_t length)
{
	struct cy327_parser *parser = client->parser;
	uint8_t byte = bytes[0] == '\t' && parser->command_mode ? ' ' : bytes[0];
	bool ends_crlf = parser->after_cr && byte == '\n';

	parser->after_cr = byte == '\r' && !cy327_expects_data(client);
	if (parser->baud_returns < BAUD_RETURNS && !ends_crlf && measures_baud(client, byte)) {
		client_trace(client, "%02Xh: for the adaptive baud rate", byte);
		return 1;
	}
	if (parser->stage == STAGE_DATA)
		return take_data(parser, bytes, length);
	if (parser->stage == STAGE_COUNT) {
		parser->command.count = bytes[0];
		parser->stage = STAGE_DATA;
		if (parser->command.count == 0)
			end_command(parser);
	} else if (byte < ' ' || (!parser->command_mode && !cy327_is_displayable(byte))) {
		if (!ends_crlf)
			take_control(client, byte);
	} else if (!parser->command_mode) {
		return take_text(client, bytes, length);
	} else if (parser->stage == STAGE_LETTER) {
		take_letter(client, byte);
	} else {
		take_argument_text(parser, byte);
	}
	return 1;
}

void cy327_feed(struct client *client, const uint8_t *bytes, size_t length)
{
	for (size_t done = 0; done < length;)
		done += take(client, bytes + done, length - done);
}

/* The next program on a pty is a new host. The next writer of a FIFO is the same script. */
void cy327_pause(struct client *client)
{
	struct cy327_parser *parser = client->parser;

	if (client->reply && parser->stage == STAGE_LETTER)
		parser->baud_returns = 0;
}

void cy327_disconnect(struct client *client)
{
	abandon_command(client, "the stream ended inside the command");
}

bool cy327_expects_data(const struct client *client)
{
	enum cy327_stage stage = cy327_parser_of(client)->stage;

	return stage == STAGE_COUNT || stage == STAGE_DATA;
}

void cy327_join_network(struct client *client)
{
	cy327_parser_of(client)->on_network = true;
}
