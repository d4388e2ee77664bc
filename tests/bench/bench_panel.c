/* What updates cost on the simulated bus, beside simpler ways to send them. Fails on a miss. */
#include "common/clock.h"
#include "panels/parallel/parallel.h"
#include "tests/bench/panel_workloads.h"
#include "tests/support/panel_open.h"

#include <stdlib.h>
#include <string.h>

#define STRIDE (WIDTH / 8)
#define UPDATES 68 /* a log scrolls through 8 KB of RAM four times */
#define TIMINGS 201
#define COST_LIMIT 1.001
#define PLANNING_LIMIT 0.01
#define SCROLLING_LIMIT 0.2

static const char *const controllers[] = { "t6963c", "hd61830", "sed1330" };

/* Controller time in nanoseconds, with the start address fixed. */
struct baselines {
	int64_t whole_frame, bounding_box, row_spans, best_plan;
};

struct run {
	struct panel *panel;
	struct panel_counters start;
	struct baselines baselines;
	struct frame before;
	struct planner planner;
};

static void show(struct panel *panel)
{
	struct frame *frame = panel_frame(panel);

	frame_mark(frame, frame_bounds(frame));
	panel_submit(panel);
	while (panel_run(panel, clock_now()) != TIME_NEVER)
		continue;
	require(memcmp(panel_glass(panel)->bits, frame->bits, frame_size(frame)) == 0,
		"the glass is wrong");
}

static struct panel *open_panel(const char *controller)
{
	struct panel_config config;
	struct setting_name blame;
	struct failure failure;
	struct panel *panel;

	panel_config_init(&config);
	config.controller = controller_find(controller);
	config.width = WIDTH;
	config.height = HEIGHT;
	config.ram = 8192;
	config.refresh_ms = 0;
	require(panel_config_complete(&config, &blame, &failure), failure.text);
	panel = panel_open(&config, NULL, &failure);
	require(panel != NULL, failure.text);
	return panel;
}

/* One address, then the cheaper of single writes and a stream. */
static int64_t block_cost(const struct write_costs *costs, int64_t bytes)
{
	int64_t single = bytes * costs->single, stream = costs->stream + bytes * costs->streamed;

	return costs->address + (single < stream ? single : stream);
}

static void add_baselines(struct run *run, const struct frame *after)
{
	const struct write_costs *costs = &parallel_of(run->panel)->driver.costs;
	struct span columns = { STRIDE, 0 }, rows = { HEIGHT, 0 };
	int width, height;

	planner_begin(&run->planner);
	for (int y = 0; y < HEIGHT; y++) {
		struct span changed = { STRIDE, 0 };

		for (int x = 0; x < STRIDE; x++) {
			if (frame_row(&run->before, y)[x] == frame_row(after, y)[x])
				continue;
			planner_add(&run->planner, y * STRIDE + x, y * STRIDE + x + 1);
			changed = (struct span){ min_int(changed.start, x), x + 1 };
		}
		if (!changed.end)
			continue;
		run->baselines.row_spans += block_cost(costs, changed.end - changed.start);
		columns.start = min_int(columns.start, changed.start);
		columns.end = max_int(columns.end, changed.end);
		rows = (struct span){ min_int(rows.start, y), y + 1 };
	}
	width = columns.end - columns.start;
	height = max_int(rows.end - rows.start, 0);
	run->baselines.bounding_box += width == STRIDE ? block_cost(costs, width * height)
						       : height * block_cost(costs, width);
	run->baselines.whole_frame += block_cost(costs, STRIDE * HEIGHT);
	run->baselines.best_plan += planner_solve(&run->planner, costs);
}

/* Counts from the picture that is on the panel's frame. */
static void begin_run(struct run *run, struct panel *panel)
{
	show(panel);
	*run = (struct run){ .panel = panel, .start = *panel_counters(panel) };
	require(frame_init(&run->before, WIDTH, HEIGHT) &&
			planner_init(&run->planner, STRIDE * HEIGHT),
		"out of memory");
	frame_copy(&run->before, panel_frame(panel));
}

static void count_update(struct run *run)
{
	add_baselines(run, panel_frame(run->panel));
	show(run->panel);
	frame_copy(&run->before, panel_frame(run->panel));
}

/* Prints a line, and returns the controller time as a share of the best fixed-address plan's. */
static double end_run(struct run *run, const char *name)
{
	const struct panel_counters *end = panel_counters(run->panel);
	const struct baselines *base = &run->baselines;
	double spent = end->controller_ns - run->start.controller_ns;
	double scale = UPDATES * NS_PER_US;

	printf("%-8s %-10s %7.0f %7.0f %7.0f %8.0f %7.0f %7.0f %7.0f %7.2f\n",
	       controller_name(run->panel->config.controller), name, spent / scale,
	       (double)(end->writes - run->start.writes) / UPDATES,
	       (double)(end->gpio_calls - run->start.gpio_calls) / UPDATES,
	       base->whole_frame / scale, base->bounding_box / scale, base->row_spans / scale,
	       base->best_plan / scale, spent / base->best_plan);
	frame_finish(&run->before);
	planner_finish(&run->planner);
	panel_close(run->panel);
	return spent / base->best_plan;
}

static void draw(struct panel *panel, const struct workload *workload, int n)
{
	frame_clear(panel_frame(panel));
	workload->draw(panel_frame(panel), n);
}

static double measure_workload(const char *controller, const struct workload *workload)
{
	struct panel *panel = open_panel(controller);
	struct run run;

	draw(panel, workload, 0);
	begin_run(&run, panel);
	for (int n = 1; n <= UPDATES; n++) {
		draw(panel, workload, n);
		count_update(&run);
	}
	return end_run(&run, workload->name);
}

/* One terminal takes a line at a time, each ended as a program would, and scrolls by itself. */
static double measure_log(const char *controller)
{
	struct panel *panel = open_panel(controller);
	struct fake_screen terminal;
	struct fake_client client;
	struct run run;

	open_terminal(&terminal, &client);
	for (int n = -TEXT_ROWS; n <= UPDATES; n++) {
		char line[80];

		memcpy(log_line(line, n + TEXT_ROWS), "\r\n", sizeof("\r\n"));
		fake_send_text(&client, line + strlen("\r\n"));
		frame_copy(panel_frame(panel), fake_show(&terminal));
		if (n == 0)
			begin_run(&run, panel);
		else if (n > 0)
			count_update(&run);
	}
	fake_client_finish(&client);
	fake_screen_finish(&terminal);
	return end_run(&run, "term log");
}

static int compare_times(const void *a, const void *b)
{
	return (*(const int64_t *)a > *(const int64_t *)b) -
	       (*(const int64_t *)a < *(const int64_t *)b);
}

/* From the submit to the first step: packing, the search for a scroll, comparing and planning. */
static double measure_planning(const char *controller, const struct workload *workload, int stride)
{
	struct panel *panel = open_panel(controller);
	int64_t times[TIMINGS], median;
	double whole_frame = block_cost(&parallel_of(panel)->driver.costs, STRIDE * HEIGHT);

	show(panel);
	for (int n = 0; n < TIMINGS; n++) {
		draw(panel, workload, n * stride);
		times[n] = -clock_now();
		panel_submit(panel);
		scheduler_plan(&parallel_of(panel)->scheduler);
		times[n] += clock_now();
		show(panel);
	}
	panel_close(panel);
	qsort(times, TIMINGS, sizeof(*times), compare_times);
	median = times[TIMINGS / 2];
	printf("%-8s %-10s %7.1f %7.2f%%\n", controller, workload->name, (double)median / NS_PER_US,
	       100 * median / whole_frame);
	return median / whole_frame;
}

static bool within(double figure, double limit, const char *what)
{
	if (figure > limit)
		printf("MISSED: %s, %.4f against %.4f\n", what, figure, limit);
	return figure <= limit;
}

int main(void)
{
	const struct workload noise = { "noise", draw_noise }, pages = { "text page", draw_scroll };
	bool held = true;

	printf("An update of a 256x128 panel with 8 KB, write-only; times are the controller's, in "
	       "us\n"
	       "%-19s %7s %7s %7s %8s %7s %7s %7s %7s\n",
	       "", "time", "writes", "calls", "frame", "box", "spans", "best", "x best");
	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++) {
		for (size_t n = 0; n < ARRAY_SIZE(workloads); n++)
			held &= within(measure_workload(controllers[i], &workloads[n]), COST_LIMIT,
				       "close to the best fixed-address plan");
		held &= within(measure_log(controllers[i]), SCROLLING_LIMIT, "a scrolling log");
	}
	printf("\nPlanning a full frame: median us, and its share of a whole frame's controller "
	       "time\n");
	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++) {
		held &= within(measure_planning(controllers[i], &noise, 1), PLANNING_LIMIT,
			       "planning");
		held &= within(measure_planning(controllers[i], &pages, TEXT_ROWS), PLANNING_LIMIT,
			       "planning");
	}
	return held ? EXIT_SUCCESS : EXIT_FAILURE;
}
