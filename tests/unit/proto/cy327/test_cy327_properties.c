/* Seeded streams of well-formed commands with wild arguments, which reach every register. */
#include "proto/cy327/cy327.h"
#include "tests/support/fake_host.h"
#include "tests/support/rng.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define ROUNDS rng_rounds(300)
#define COMMANDS 150
#define LONGEST_SLIDE_MS (128 * 8 * 20)

struct device {
	struct fake_screen fake;
	struct fake_client host, bus;
};

static void add_argument(struct capture *stream, struct rng *rng, char separator)
{
	static const int limits[] = { 2, 8, 20, 64, 256 };

	capture_printf(stream, "%c%u", separator, rng_below(rng, limits[rng_below(rng, 5)]));
}

/* A digit is the number of arguments to add. */
static const char *const forms[] = {
	"B4",	 "C2",	   "D2", "G 0,2", "G 2,2", "H 3,3", "I 1,0", "I 2,0", "I 5,0", "I 6,0",
	"I 8,1", "I 12,1", "K1", "M2",	  "M2",	   "M 0,1", "M 2,1", "M 3,1", "M 6,6", "M 12,4",
	"P2",	 "S1",	   "V1", "V1",	  "W4",	   "Z0",    "Z0",    "+0",    "-0",    "?1",
};

static void add_command(struct capture *stream, struct rng *rng)
{
	const char *form = forms[rng_below(rng, ARRAY_SIZE(forms))];
	int length = (int)strlen(form) - 1;
	bool has_option = form[length - 1] == ',';

	capture_printf(stream, "\003%s%s%.*s", rng_one_in(rng, 4) ? "/" : "",
		       rng_one_in(rng, 8) ? "*" : "", length - has_option, form);
	for (int i = 0; i < form[length] - '0'; i++)
		add_argument(stream, rng, i || has_option ? ',' : ' ');
	capture_printf(stream, "\r");
}

static void make_stream(struct capture *stream, struct rng *rng)
{
	for (int i = 0; i < COMMANDS; i++) {
		uint8_t bytes[60];
		int length = rng_between(rng, 1, sizeof(bytes));

		if (!rng_one_in(rng, 5)) {
			add_command(stream, rng);
			continue;
		}
		rng_fill(rng, bytes, length);
		if (rng_one_in(rng, 4)) {
			capture_printf(stream, "\003%c%c", rng_one_in(rng, 2) ? '{' : '@', length);
		} else {
			capture_printf(stream, "\004");
			for (int j = 0; j < length; j++)
				bytes[j] = bytes[j] == 3 ? '\r' : bytes[j];
		}
		capture_add(stream, bytes, length);
	}
	capture_printf(stream, "\003M 1,0Eh\r");
}

static void device_init(struct device *device, int round)
{
	static const int sizes[][2] = { { 240, 64 }, { 256, 128 }, { 67, 35 }, { 320, 240 } };
	struct screen_setup setup = screen_default_setup(&cy327_commands);

	setup.width = sizes[round % ARRAY_SIZE(sizes)][0];
	setup.height = sizes[round % ARRAY_SIZE(sizes)][1];
	*device = (struct device){ .bus.client.port = PORT_BUS };
	fake_screen_init(&device->fake, &setup);
	fake_connect(&device->fake, &device->host);
	fake_connect(&device->fake, &device->bus);
}

static void device_finish(struct device *device)
{
	assert_false(device->fake.unmarked);
	fake_client_finish(&device->host);
	fake_client_finish(&device->bus);
	fake_screen_finish(&device->fake);
}

static void assert_same_picture(struct device *a, struct device *b)
{
	const struct frame *picture = fake_show(&a->fake);

	assert_memory_equal(picture->bits, fake_show(&b->fake)->bits, frame_size(picture));
}

static void send_slowly(struct device *device, const struct capture *stream, struct rng *rng)
{
	for (int done = 0, piece; done < (int)stream->length; done += piece) {
		piece = min_int(rng_between(rng, 1, 80), (int)stream->length - done);
		fake_send(&device->host, stream->bytes + done, piece);
		fake_stall(&device->fake, rng_below(rng, 200));
		fake_show(&device->fake);
	}
}

static void neither_cuts_nor_timing_change_the_result(void **state)
{
	for (int round = 0; round < ROUNDS; round++) {
		struct rng rng = { round };
		struct capture stream = { 0 };
		struct device whole, cut;

		make_stream(&stream, &rng);
		device_init(&whole, round);
		device_init(&cut, round);
		fake_send(&whole.host, stream.bytes, stream.length);
		send_slowly(&cut, &stream, &rng);
		fake_stall(&whole.fake, LONGEST_SLIDE_MS);
		fake_stall(&cut.fake, LONGEST_SLIDE_MS);

		assert_same_picture(&whole, &cut);
		assert_true(whole.fake.next_tick == TICK_NEVER);
		assert_true(capture_equal(&whole.host.replies, &cut.host.replies));
		assert_true(capture_equal(&whole.bus.replies, &cut.bus.replies));
		assert_int_equal(whole.fake.pins, cut.fake.pins);
		device_finish(&whole);
		device_finish(&cut);
		capture_finish(&stream);
	}
}

static void a_reset_forgets_everything(void **state)
{
	for (int round = 0; round < ROUNDS; round++) {
		struct rng rng = { round };
		struct capture before = { 0 }, after = { 0 };
		struct device used, fresh;

		make_stream(&before, &rng);
		make_stream(&after, &rng);
		device_init(&used, round);
		device_init(&fresh, round);
		fake_send(&used.host, before.bytes, before.length);
		fake_send_text(&used.host, "I 0\r");
		capture_clear(&used.host.replies);
		fake_send(&used.host, after.bytes, after.length);
		fake_send(&fresh.host, after.bytes, after.length);

		assert_same_picture(&used, &fresh);
		assert_true(capture_equal(&used.host.replies, &fresh.host.replies));
		device_finish(&used);
		device_finish(&fresh);
		capture_finish(&before);
		capture_finish(&after);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(neither_cuts_nor_timing_change_the_result),
		cmocka_unit_test(a_reset_forgets_everything),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
