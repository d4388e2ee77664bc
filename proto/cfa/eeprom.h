/* The module's EEPROM, and its file. glcdd-cfa634(7) has the format. */
#ifndef GLCDD_PROTO_CFA_EEPROM_H
#define GLCDD_PROTO_CFA_EEPROM_H

#include "proto/cfa/display.h"

#include <stddef.h>

#define CFA_EEPROM_SIZE 488

/* As the argument of \009, and as the file holds them. */
enum cfa_boot_mode {
	CFA_BOOT_SPLASH_BRIEFLY = 0,
	CFA_BOOT_SPLASH_UNTIL_INPUT = 1,
	CFA_BOOT_SAVED_BRIEFLY = 2,
	CFA_BOOT_SAVED_UNTIL_INPUT = 3,
	CFA_BOOT_SAVED_STAYS = 4,
};

struct cfa_eeprom {
	uint8_t boot_mode;
	struct cfa_display display;
};

void cfa_eeprom_encode(const struct cfa_eeprom *eeprom, uint8_t bytes[CFA_EEPROM_SIZE]);

/* Takes any bytes. Returns NULL, or what is wrong with them; then `eeprom` is untouched. */
const char *cfa_eeprom_decode(struct cfa_eeprom *eeprom, const uint8_t *bytes, size_t length);

/* The CRC-32 of zlib and PNG. A file ends in that of the bytes before it. */
uint32_t cfa_eeprom_checksum(const uint8_t *bytes, size_t length);

#endif
