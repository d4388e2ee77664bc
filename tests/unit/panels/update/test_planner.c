#include "tests/unit/panels/fixture.h"

#define SIZE 24

enum treatment { SKIPPED, SINGLE, STREAMED };

/* Tries every treatment of every byte, and drops only those that already cost too much. */
static void search(const struct write_costs *costs, uint32_t changed, enum treatment last,
		   int64_t cost, int64_t *least)
{
	int64_t arrive = cost + (last == SKIPPED ? costs->address : 0);

	if (cost >= *least)
		return;
	if (!changed) {
		*least = cost;
		return;
	}
	if (!(changed & 1))
		search(costs, changed >> 1, SKIPPED, cost, least);
	search(costs, changed >> 1, STREAMED,
	       arrive + costs->streamed + (last == STREAMED ? 0 : costs->stream), least);
	search(costs, changed >> 1, SINGLE, arrive + costs->single, least);
}

static int64_t cost_of_steps(const struct planner *planner, const struct write_costs *costs,
			     uint32_t changed)
{
	int64_t cost = 0;
	int end = -1;

	for (int i = 0; i < planner->count; i++) {
		const struct plan_step *step = &planner->steps[i];
		int length = step->end - step->start;

		assert_true(step->start > end && length > 0);
		end = step->end;
		cost += costs->address + (step->streamed ? costs->stream + length * costs->streamed
							 : length * costs->single);
		changed &= ~(((1u << length) - 1) << step->start);
	}
	assert_int_equal(changed, 0);
	return cost;
}

static void check_against_brute_force(const struct write_costs *costs, uint32_t changed)
{
	struct planner planner;
	int64_t least = INT64_MAX;

	assert_true(planner_init(&planner, SIZE));
	planner_begin(&planner);
	for (int i = 0; i < SIZE; i++)
		if (changed >> i & 1)
			planner_add(&planner, i, i + 1);
	search(costs, changed, SKIPPED, 0, &least);
	assert_int_equal(planner_solve(&planner, costs), least);
	assert_int_equal(cost_of_steps(&planner, costs, changed), least);
	planner_finish(&planner);
}

static uint32_t random_changes(struct rng *rng, int size)
{
	int sparseness = rng_between(rng, 2, 6);
	uint32_t changed = 0;

	for (int i = 0; i < size; i++)
		changed |= (uint32_t)rng_one_in(rng, sparseness) << i;
	return changed;
}

static void is_cheapest_at_each_controllers_costs(void **state)
{
	struct rng rng = { 1 };

	for (int i = 0; i < CONTROLLERS; i++) {
		struct panel *panel = open_panel(config_of(all_controllers[i], 240, 64));

		for (uint32_t changed = 0; changed < 1 << 9; changed++)
			check_against_brute_force(&parallel_of(panel)->driver.costs, changed);
		for (int round = 0; round < 200; round++)
			check_against_brute_force(&parallel_of(panel)->driver.costs,
						  random_changes(&rng, 14));
		panel_close(panel);
	}
}

static void is_cheapest_at_any_costs(void **state)
{
	struct rng rng = { 2 };

	for (int round = 0; round < 2000; round++) {
		struct write_costs costs = { .address = rng_between(&rng, 0, 20),
					     .stream = rng_between(&rng, 0, 12),
					     .streamed = rng_between(&rng, 1, 4) };

		costs.single = costs.streamed + rng_between(&rng, 0, 6);
		check_against_brute_force(&costs, random_changes(&rng, 13));
	}
}

static void holds_the_most_runs_that_its_size_allows(void **state)
{
	const struct write_costs costs = { .single = 1, .streamed = 1 };
	struct planner planner;

	assert_true(planner_init(&planner, 9));
	planner_begin(&planner);
	for (int i = 0; i < 9; i += 2)
		planner_add(&planner, i, i + 1);
	assert_int_equal(planner_solve(&planner, &costs), 5);
	assert_int_equal(planner.count, 5);
	planner_finish(&planner);
}

/* Without this, the planner would find the cheapest plan of a controller that does not exist. */
static void the_drivers_spend_what_was_planned(void **state)
{
	struct rng rng = { 3 };

	for (int i = 0; i <= CONTROLLERS; i++) {
		struct panel_config config =
			config_of(all_controllers[i < CONTROLLERS ? i : 1], 96, 8);
		struct panel *panel;

		config.repeat_instruction = i == CONTROLLERS;
		config.ram = 96;
		panel = open_with_noise(config, &rng);
		for (int round = 0; round < 100; round++) {
			struct scheduler *scheduler = &parallel_of(panel)->scheduler;
			uint64_t before = panel_counters(panel)->controller_ns;
			int64_t planned;

			for (int n = rng_between(&rng, 1, 60); n > 0; n--)
				flip_pixel(panel_frame(panel), rng_below(&rng, 96),
					   rng_below(&rng, 8));
			panel_submit(panel);
			mirror_compare(&scheduler->mirror, 0, 0, 8, NULL, &scheduler->planner);
			planned = planner_solve(&scheduler->planner,
						&parallel_of(panel)->driver.costs);
			show(panel);
			assert_int_equal(panel_counters(panel)->controller_ns - before, planned);
		}
		close_sound_panel(panel);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(is_cheapest_at_each_controllers_costs),
		cmocka_unit_test(is_cheapest_at_any_costs),
		cmocka_unit_test(holds_the_most_runs_that_its_size_allows),
		cmocka_unit_test(the_drivers_spend_what_was_planned),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
