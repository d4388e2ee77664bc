/*
 * The panels of the configurations that ship: what scrolling costs, and a frame on a modelled Pi.
 */
#include "common/clock.h"
#include "daemon/config/config.h"
#include "panels/parallel/parallel.h"
#include "tests/bench/panel_workloads.h"
#include "tests/support/panel_open.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#define LINES 1000
#define SCROLLING_LIMIT 0.2
#define DEFAULT_FILE "conf/glcdd.conf"

/* Published times of a call, in nanoseconds. docs/performance.md has their sources. */
static const struct board {
	int one_line, several_lines, each_line;
} boards[] = { { 16500, 21000, 0 }, { 1150, 1700, 0 }, { 400, 400, 200 } };

static const struct board *board;
static const struct port_type *simulated;
static uint32_t last_levels;

/* As on libgpiod 2, which is given only the lines that change. */
static bool set_slowly(struct bus_port *port, uint32_t levels)
{
	int lines = __builtin_popcount(levels ^ last_levels);
	int cost = (lines > 1 ? board->several_lines : board->one_line) + lines * board->each_line;

	last_levels = levels;
	simulated->wait_until(port, simulated->now(port) + cost);
	return simulated->set(port, levels);
}

/* A file for a real panel is run on the simulated bus, which changes nothing that is sent. */
static struct panel *open_panel(struct panel_config config)
{
	struct failure failure;
	struct panel *panel;

	config.bus = BUS_SIM;
	config.refresh_ms = 0;
	panel = panel_open(&config, NULL, &failure);
	require(panel != NULL, failure.text);
	return panel;
}

static void show(struct panel *panel)
{
	struct frame *frame = panel_frame(panel);

	frame_mark(frame, frame_bounds(frame));
	panel_submit(panel);
	while (panel_run(panel, clock_now()) != TIME_NEVER)
		continue;
}

/* The controller's time for one more line on the file's first screen, once that is full. */
static double line_ms(const struct config *config, int ram)
{
	struct panel_config changed = config->panel;
	struct screen_setup setup = screen_default_setup(config->screens[0].setup.set);
	struct fake_screen terminal;
	struct fake_client client = { 0 };
	uint64_t before = 0;

	changed.ram = ram;
	setup.width = config->screens[0].setup.width;
	setup.height = config->screens[0].setup.height;

	struct panel *panel = open_panel(changed);

	fake_screen_init(&terminal, &setup);
	fake_connect(&terminal, &client);
	for (int n = -TEXT_ROWS; n < LINES; n++) {
		char line[80];

		if (n == 0)
			before = panel_counters(panel)->controller_ns;
		log_line(line, n + TEXT_ROWS);
		line[strlen("\r\n") + setup.width / 6] = '\0'; /* a row, with no wrapping */
		fake_send_text(&client, line);
		frame_copy(panel_frame(panel), fake_show(&terminal));
		show(panel);
	}

	double spent = panel_counters(panel)->controller_ns - before;

	fake_client_finish(&client);
	fake_screen_finish(&terminal);
	panel_close(panel);
	return spent / LINES / NS_PER_MS;
}

static double frame_ms(const struct config *config, const struct board *on)
{
	struct panel *panel = open_panel(config->panel);
	struct port_type slow = *(simulated = parallel_of(panel)->port->type);
	struct frame *frame = panel_frame(panel);
	struct rng rng = { 1 };

	board = on;
	slow.set = set_slowly;
	show(panel);
	if (on)
		parallel_of(panel)->port->type = &slow;
	rng_fill(&rng, frame->bits, frame_size(frame));
	show(panel);

	double taken = panel_times(panel).frame_ns;

	panel_close(panel);
	return taken / NS_PER_MS;
}

/* Returns the cost of a line as a share of its cost without scrolling. */
static double measure(const char *path)
{
	struct failure failure;
	struct config config;

	require(config_load(&config, path, &failure), failure.text);
	if (!config.panel.controller) { /* a framebuffer has no bus of ours */
		config_finish(&config);
		return 0;
	}

	struct layout layout = config.panel.controller->layout(&config.panel);
	double shipped = line_ms(&config, config.panel.ram);
	double fixed = line_ms(&config, layout.height * layout.stride);

	printf("%-26s %5d %7.2f %7.2f %6.2f %8.1f", path, config.panel.ram, shipped, fixed,
	       shipped / fixed, frame_ms(&config, NULL));
	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		printf(" %7.1f", frame_ms(&config, &boards[i]));
	putchar('\n');
	config_finish(&config);
	return shipped / fixed;
}

int main(void)
{
	glob_t files;

	printf("As shipped: the controller's ms for a line of a log, and modelled ms for a frame "
	       "of noise\n"
	       "%-26s %5s %7s %7s %6s %8s %7s %7s %7s\n",
	       "", "ram", "line", "fixed", "share", "no calls", "Zero", "Pi 4", "Pi 5");

	bool held = measure(DEFAULT_FILE) <= SCROLLING_LIMIT;

	require(glob("conf/*-*.conf", 0, NULL, &files) == 0, "no ready files");
	for (size_t i = 0; i < files.gl_pathc; i++)
		measure(files.gl_pathv[i]);
	globfree(&files);
	if (!held)
		printf("MISSED: scrolling with " DEFAULT_FILE ", against %.2f\n", SCROLLING_LIMIT);
	return held ? EXIT_SUCCESS : EXIT_FAILURE;
}
