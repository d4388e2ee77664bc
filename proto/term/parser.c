/* Cuts a stream into text, control characters, escape sequences and control strings (ECMA-48). */
#include "proto/term/state.h"

#define MAX_STRING 4096
#define PALETTE_DIGITS 7

enum { BEL = 0x07, CAN = 0x18, SUB = 0x1A, ESC = 0x1B, DEL = 0x7F };

static bool is_ascii_text(uint8_t byte)
{
	return byte >= ' ' && byte < DEL;
}

static void flush_text(struct client *client)
{
	uint32_t characters[UTF8_MAX_BYTES];
	int count = utf8_flush(&term_parser_of(client)->utf8, characters);

	for (int i = 0; i < count; i++)
		term_write(client, characters[i]);
}

static void take_control(struct client *client, uint8_t byte)
{
	struct term_parser *parser = client->parser;

	if (byte == ESC || byte == CAN || byte == SUB) {
		if (parser->state != IN_TEXT)
			client_ignore(client, "an escape sequence, cut short by %02Xh", byte);
		parser->state = byte == ESC ? IN_ESCAPE : IN_TEXT;
		parser->sequence = (struct term_sequence){ 0 };
	} else if (byte != '\0' && byte != DEL) {
		term_run(client, TERM_CONTROL, byte);
	}
}

static void take_intermediate(struct term_sequence *sequence, uint8_t byte)
{
	sequence->malformed |= sequence->intermediate != 0;
	sequence->intermediate = byte;
}

static void take_escape(struct client *client, uint8_t byte)
{
	struct term_parser *parser = client->parser;
	uint8_t opener = parser->sequence.intermediate ? 0 : byte;

	if (byte < '0') {
		take_intermediate(&parser->sequence, byte);
	} else if (opener == '[') {
		parser->state = IN_SEQUENCE;
	} else if (opener == ']' || opener == 'P' || opener == 'X' || opener == '^' ||
		   opener == '_' || opener == 'k') {
		client_trace(client, "ESC %c: a control string, which has no effect", byte);
		parser->state = opener == ']' ? IN_OSC_START : IN_STRING;
		parser->string_left = MAX_STRING;
	} else {
		parser->state = IN_TEXT;
		term_run(client, TERM_ESCAPE, byte);
	}
}

static void take_parameter(struct term_sequence *sequence, uint8_t byte)
{
	if (byte > ';') {
		sequence->malformed |= sequence->marker || sequence->count;
		sequence->marker = byte;
		return;
	}
	sequence->count = max_int(sequence->count, 1);
	if (byte <= '9') {
		int *value = &sequence->values[sequence->count - 1];

		*value = min_int(*value * 10 + byte - '0', TERM_MAX_VALUE);
	} else if (sequence->count == TERM_MAX_PARAMETERS) {
		sequence->malformed = true;
	} else {
		sequence->after_colon |= (uint32_t)(byte == ':') << sequence->count++;
	}
}

static void take_sequence(struct client *client, uint8_t byte)
{
	struct term_parser *parser = client->parser;

	if (byte < '0') {
		take_intermediate(&parser->sequence, byte);
	} else if (byte < '@') {
		parser->sequence.malformed |= parser->sequence.intermediate != 0;
		take_parameter(&parser->sequence, byte);
	} else {
		parser->state = IN_TEXT;
		term_run(client, TERM_SEQUENCE, byte);
	}
}

/* A newline ends a string too, so that a stray opener in a log costs one line at most. */
static void take_string(struct client *client, uint8_t byte)
{
	struct term_parser *parser = client->parser;
	bool first = parser->state == IN_OSC_START;

	parser->state = IN_STRING;
	if (byte == ESC || byte == CAN || byte == SUB || byte == '\n') {
		parser->state = IN_TEXT;
		take_control(client, byte);
	} else if (first && byte == 'P') {
		/* The Linux console's two palette commands have no terminator. */
		parser->string_left = PALETTE_DIGITS;
	} else if (byte == BEL || (first && byte == 'R') || --parser->string_left == 0) {
		parser->state = IN_TEXT;
	}
}

static void take_byte(struct client *client, uint8_t byte)
{
	struct term_parser *parser = client->parser;

	if (parser->state == IN_OSC_START || parser->state == IN_STRING) {
		take_string(client, byte);
	} else if (byte < ' ' || byte == DEL) {
		if (parser->utf8.count)
			flush_text(client);
		take_control(client, byte);
	} else if (parser->state == IN_TEXT || byte > DEL) {
		if (parser->state != IN_TEXT)
			client_ignore(client, "an escape sequence, cut short by text");
		parser->state = IN_TEXT;
		term_write_byte(client, byte);
	} else if (parser->state == IN_ESCAPE) {
		take_escape(client, byte);
	} else {
		take_sequence(client, byte);
	}
}

void term_feed(struct client *client, const uint8_t *bytes, size_t length)
{
	const struct term_parser *parser = client->parser;
	const uint8_t *end = bytes + length;

	while (bytes < end) {
		const uint8_t *start = bytes;

		if (parser->state == IN_TEXT && !parser->utf8.count)
			while (bytes < end && is_ascii_text(*bytes))
				bytes++;
		if (bytes > start)
			term_write_ascii(client, start, bytes - start);
		else
			take_byte(client, *bytes++);
	}
}

/* The pen stays: on a FIFO, `tput rev` and the `echo` after it are two writers. */
void term_end_of_stream(struct client *client)
{
	struct term_parser *parser = client->parser;

	flush_text(client);
	if (parser->state != IN_TEXT)
		client_ignore(client, "an escape sequence, cut short by the end of the input");
	parser->state = IN_TEXT;
	parser->full_screen = parser->wraps_early = false;
}
