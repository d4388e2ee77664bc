#include "tools/glcdctl/wiring/header.h"

#include <stdio.h>

#define LAST_PULLED_UP 8

/* clang-format off */
static const int lines[HEADER_PINS] = {
	HEADER_3V3,	HEADER_5V,
	2,		HEADER_5V,
	3,		HEADER_GROUND,
	4,		14,
	HEADER_GROUND,	15,
	17,		18,
	27,		HEADER_GROUND,
	22,		23,
	HEADER_3V3,	24,
	10,		HEADER_GROUND,
	9,		25,
	11,		8,
	HEADER_GROUND,	7,
	0,		1,
	5,		HEADER_GROUND,
	6,		12,
	13,		HEADER_GROUND,
	19,		16,
	26,		20,
	HEADER_GROUND,	21,
};
/* clang-format on */

int header_line_at(int pin)
{
	return lines[pin - 1];
}

int header_pin_of(int line)
{
	for (int pin = 1; pin <= HEADER_PINS; pin++)
		if (header_line_at(pin) == line)
			return pin;
	return 0;
}

const char *header_line_name(int line, char name[HEADER_NAME_SIZE])
{
	if (line >= 0)
		snprintf(name, HEADER_NAME_SIZE, "GPIO%d", line);
	else
		snprintf(name, HEADER_NAME_SIZE, "%s",
			 line == HEADER_3V3  ? "3.3 V"
			 : line == HEADER_5V ? "5 V"
					     : "ground");
	return name;
}

bool header_boots_high(int line)
{
	return line <= LAST_PULLED_UP;
}

const char *header_other_use(int line)
{
	switch (line) {
	case 0:
	case 1:
		return "kept for a HAT's ID EEPROM, and the firmware drives it at boot";
	case 2:
	case 3:
		return "an I2C line, with a pull-up on the board; I2C must be off";
	case 14:
	case 15:
		return "a UART line; the serial port and its console must be off";
	default:
		return NULL;
	}
}
