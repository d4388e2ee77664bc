/* An open panel allocates nothing. Only a build with a sanitizer can count that. */
#include "tests/unit/panels/fixture.h"

/* NOLINTNEXTLINE(clang-diagnostic-reserved-identifier) */
int __sanitizer_install_malloc_and_free_hooks(void (*on_malloc)(const volatile void *, size_t),
					      void (*on_free)(const volatile void *))
	__attribute__((weak));

static struct rng rng = { 1 };
static int allocations;

static void count_allocation(const volatile void *memory, size_t size)
{
	allocations++;
}

static void ignore_free(const volatile void *memory)
{
}

static void work_hard(struct panel *panel)
{
	fill_with_noise(panel, &rng);
	show(panel);
	for (int i = 0; i < 10; i++) {
		scroll_rows(panel_frame(panel), 0, 8, &rng);
		flip_pixel(panel_frame(panel), i, i);
		show(panel);
	}
	run_for(panel, 2 * NS_PER_S);
	assert_true(panel_counters(panel)->scrolls > 0);
}

static void updates_scrolls_and_repair_allocate_nothing(void **state)
{
	if (!__sanitizer_install_malloc_and_free_hooks)
		skip();
	else
		__sanitizer_install_malloc_and_free_hooks(count_allocation, ignore_free);
	for (int i = 0; i < CONTROLLERS + READABLE_CONTROLLERS; i++) {
		struct panel_config config = config_of(all_controllers[i % CONTROLLERS], 256, 128);
		struct panel *panel;

		wire(&config, i < CONTROLLERS ? WRITE_ONLY : READABLE);
		config.ram = 8192;
		config.refresh_ms = 1000;
		panel = open_panel(config);
		assert_true(allocations > 0);
		allocations = 0;
		work_hard(panel);
		assert_int_equal(allocations, 0);
		close_sound_panel(panel);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(updates_scrolls_and_repair_allocate_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
