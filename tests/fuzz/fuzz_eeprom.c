/* An input is the EEPROM file that a Crystalfontz module finds at power-on. */
#include "proto/catalog/catalog.h"
#include "proto/cfa/eeprom.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/script.h"

#include <string.h>

#define CHECKSUM_SIZE 4

/* What was loaded is shown, typed over, scrolled, recalled and saved again. */
static const char *const uses[] = { "x\b\v\033[A\033[C\n\n\n\ny", "\t\006", "\003z\t\005" };

static void boot(const struct screen_setup *setup, const uint8_t *file, size_t size)
{
	struct fake_screen fake;
	struct fake_client client = { 0 };

	fake_screen_init(&fake, setup);
	memcpy(fake.saved, file, size);
	fake.saved_length = size;
	fake_screen_restart(&fake);
	fake_connect(&fake, &client);
	for (size_t i = 0; i < ARRAY_SIZE(uses); i++) {
		fake_show(&fake);
		fake_wait(&fake, 2600);
		fake_show(&fake);
		fake_send_text(&client, uses[i]);
	}
	fake.rejections = 0;
	fake_screen_restart(&fake);
	require(!fake.rejections, "the module refused a file that it had saved");
	require(!fake.unmarked, "a pixel changed, but was not marked dirty");
	fake_client_finish(&client);
	fake_screen_finish(&fake);
}

/* A fuzzer cannot guess a checksum, and the checks behind it matter most. */
static void mend_checksum(uint8_t *file, size_t size)
{
	uint32_t checksum = cfa_eeprom_checksum(file, size - CHECKSUM_SIZE);

	for (int i = 0; i < CHECKSUM_SIZE; i++)
		file[size - CHECKSUM_SIZE + i] = checksum >> 8 * i;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	uint8_t file[SCREEN_MAX_SAVED];

	if (size <= CHECKSUM_SIZE || size > sizeof(file))
		return 0;

	/* The checksum's own bytes are free to choose the module and its options. */
	const uint8_t *choice = data + size - CHECKSUM_SIZE;
	const struct command_set *set = command_set_find(choice[0] % 2 ? "cfa632" : "cfa634");
	struct screen_setup setup = screen_default_setup(set);

	for (int i = 0; i < 2; i++)
		setup.options[i] = script_option(choice[1 + i], &set->options[i]);
	memcpy(file, data, size);
	if (choice[3] % 16)
		mend_checksum(file, size);
	boot(&setup, file, size);
	return 0;
}
