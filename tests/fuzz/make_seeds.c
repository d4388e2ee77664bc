/* Writes first inputs to FOLDER/TARGET/, and prints the targets of fuzz_commands.c. */
#include "tests/support/samples.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

static void save(const char *folder, const char *target, size_t number, const struct capture *seed)
{
	struct capture path = { 0 };

	capture_printf(&path, "%s/%s", folder, target);
	require(mkdir(capture_text(&path), 0777) == 0 || errno == EEXIST, strerror(errno));
	capture_printf(&path, "/%03zu", number);
	require(capture_save(seed, capture_text(&path)), strerror(errno));
	capture_finish(&path);
}

/* What a module saves in each boot mode, with a marquee running. */
static void save_eeproms(const char *folder)
{
	for (uint8_t mode = 0; mode <= 4; mode++) {
		struct fake_screen fake;
		struct fake_client client = { 0 };

		fake_screen_open(&fake, "cfa634");
		fake_connect(&fake, &client);
		fake_send_text(&client, "\fSaved\x80\025\001m\026\001\002\020\t\005\t");
		fake_send(&client, &mode, 1);
		require(fake.saved_length > 0, "the module saved nothing");
		save(folder, "eeprom", mode, &(struct capture){ fake.saved, fake.saved_length, 0 });
		fake_client_finish(&client);
		fake_screen_finish(&fake);
	}
}

int main(int argc, char **argv)
{
	struct script_target target;

	require(argc == 2, "usage: make-seeds FOLDER");
	for (size_t i = 0; script_target_at(i, &target); i++) {
		struct samples samples;

		samples_init(&samples, &target);
		for (size_t j = 0; j < samples.count; j++)
			save(argv[1], target.name, j, &samples.scripts[j]);
		samples_finish(&samples);
		puts(target.name);
	}
	save_eeproms(argv[1]);
	return 0;
}
