/* For every command set: how a stream is cut into reads never changes the result. */
#include "tests/support/rng.h"
#include "tests/support/samples.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define MAX_TARGETS 32
#define ROUNDS rng_rounds(200)
#define MAX_SLICE 400

static void add_slice(struct capture *script, const struct capture *sample, struct rng *rng)
{
	int start = SCRIPT_HEADER_SIZE, end = sample->length;

	if (rng_one_in(rng, 3))
		start = rng_between(rng, start, end);
	if (rng_one_in(rng, 3))
		end = rng_between(rng, start, end);
	capture_add(script, sample->bytes + start, min_int(end - start, MAX_SLICE));
}

/* Cases, whole and in part, with chance events between them and a few bytes changed. */
static void splice(struct capture *script, const struct samples *samples, struct rng *rng)
{
	uint8_t header[SCRIPT_HEADER_SIZE] = { 0 };

	if (rng_one_in(rng, 2))
		rng_fill(rng, header, sizeof(header));
	capture_add(script, header, sizeof(header));
	for (int parts = rng_between(rng, 1, 6); parts; parts--) {
		add_slice(script, &samples->scripts[rng_below(rng, samples->count)], rng);

		enum script_action action = rng_below(rng, SCRIPT_ACTIONS);

		script_add_action(script, action,
				  rng_below(rng, action == SCRIPT_REPEAT ? 4 : 256));
	}
	for (int changes = rng_below(rng, 6); changes; changes--)
		script->bytes[rng_between(rng, SCRIPT_HEADER_SIZE, script->length - 1)] =
			rng_next(rng);
}

static void test_cutting(void **state)
{
	const struct script_target *target = *state;
	struct samples samples;
	int drawings = 0;

	samples_init(&samples, target);
	assert_true(samples.count > 0);
	for (int round = 0; round < ROUNDS; round++) {
		struct rng rng = { round };
		struct capture script = { 0 };
		struct failure failure;
		bool drew;

		splice(&script, &samples, &rng);
		if (!script_check(target, script.bytes, script.length, round, &drew, &failure))
			fail_msg("seed %d: %s", round, failure.text);
		drawings += drew;
		capture_finish(&script);
	}
	samples_finish(&samples);
	/* Streams that never draw would prove nothing. An lcdproc client needs four whole lines. */
	assert_true(drawings > ROUNDS / (strcmp(target->name, "lcdproc") == 0 ? 4 : 2));
}

int main(void)
{
	struct script_target targets[MAX_TARGETS];
	struct CMUnitTest tests[MAX_TARGETS];
	size_t count = 0;

	for (; count < MAX_TARGETS && script_target_at(count, &targets[count]); count++)
		tests[count] = (struct CMUnitTest){ .name = targets[count].name,
						    .test_func = test_cutting,
						    .initial_state = &targets[count] };
	return _cmocka_run_group_tests("cutting", tests, count, NULL, NULL);
}
