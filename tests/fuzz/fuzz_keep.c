/* An input is a keep file, restored into the screens that its seeds were saved from. */
#include "daemon/screens/keep_file.h"
#include "proto/catalog/catalog.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/fake_host.h"

#include <stdlib.h>

#define WALL_MS INT64_C(1800000000000)

static const char *const sets[] = { "term", "draw" };
static const char *const uses[] = { "x\n\033[L\033[?1049l\0338y\t", "set temp 3\nsample c 1\n" };

static void restore(const struct keep_file *file, size_t index)
{
	struct screen_setup setup = screen_default_setup(command_set_find(sets[index]));
	struct keep_reader values = file->values, record;
	struct hosted_screen wanted = { 0 };
	struct fake_client client = { 0 };
	struct fake_screen fake;
	int height;

	setup.width = 120;
	setup.height = 64;
	wanted.screen.setup = setup;
	snprintf(wanted.config.name, NAME_SIZE, "%s", sets[index]);
	fake_screen_init(&fake, &setup);
	values_restore(fake.screen.host->values(&fake.screen), &values,
		       screen_now_ms(&fake.screen));
	if (keep_file_find(file, &wanted, &record, &height) &&
	    setup.set->restore(&fake.screen, &record)) {
		fake_connect(&fake, &client);
		fake_show(&fake);
		fake_send_text(&client, uses[index]);
		fake_wait(&fake, 1100);
		fake_show(&fake);
		fake_client_finish(&client);
	}
	fake_screen_finish(&fake);
}

static bool read_and_restore(const uint8_t *bytes, size_t length)
{
	struct failure failure;
	struct keep_file file;

	if (!keep_file_read(&file, bytes, length, WALL_MS, &failure))
		return false;
	for (size_t i = 0; i < ARRAY_SIZE(sets); i++)
		restore(&file, i);
	return true;
}

/* A fuzzer cannot guess a checksum, and the checks behind it matter most. */
static void mend_and_restore(const uint8_t *data, size_t size)
{
	struct keep_reader reader = { .bytes = data, .length = size };
	struct keep_writer file = { 0 };
	struct keep_time time;

	keep_get_bytes(&reader, SIZE_MAX);
	keep_get_int(&reader, 1, 2);
	time.wall_ms = keep_get_int64(&reader, INT64_MIN, INT64_MAX);
	time.monotonic_ms = keep_get_int64(&reader, INT64_MIN, INT64_MAX);

	struct keep_reader body = keep_get_bytes(&reader, SIZE_MAX);

	keep_file_write(
		&file,
		&(struct keep_writer){ .bytes = (uint8_t *)body.bytes, .length = body.length },
		time);
	read_and_restore(file.bytes, file.length);
	free(file.bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (!read_and_restore(data, size))
		mend_and_restore(data, size);
	return 0;
}
