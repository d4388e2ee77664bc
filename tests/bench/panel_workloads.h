/* Six kinds of picture sequence for a 256x128 panel. Each function draws picture `n` afresh. */
#ifndef GLCDD_TESTS_BENCH_PANEL_WORKLOADS_H
#define GLCDD_TESTS_BENCH_PANEL_WORKLOADS_H

#include "proto/catalog/catalog.h"
#include "tests/support/fake_host.h"
#include "tests/support/rng.h"

#include <math.h>
#include <stdio.h>

#define WIDTH 256
#define HEIGHT 128
#define TEXT_ROWS 16

static void open_terminal(struct fake_screen *terminal, struct fake_client *client)
{
	struct screen_setup setup = screen_default_setup(command_set_find("term"));

	setup.width = WIDTH;
	setup.height = HEIGHT;
	*client = (struct fake_client){ 0 };
	fake_screen_init(terminal, &setup);
	fake_connect(terminal, client);
}

static void draw_text(struct frame *frame, const char *text)
{
	struct fake_screen terminal;
	struct fake_client client;

	open_terminal(&terminal, &client);
	fake_send_text(&client, text);
	frame_copy(frame, fake_show(&terminal));
	fake_client_finish(&client);
	fake_screen_finish(&terminal);
}

/* Appends line `n` of a system log, after a line break, and returns its end. Under 64 bytes. */
static char *log_line(char *to, int n)
{
	static const char *const events[] = {
		"eth0: link is up",
		"cron: job finished",
		"sshd: connection closed",
		"pump 2 started",
		"door opened",
		"backup: 1204 files copied",
		"ntp: clock stepped by 3 ms",
		"ok",
	};
	struct rng rng = { n };

	return to + sprintf(to, "\r\n[%4d.%03d] %s", 100 + n * 7, (int)rng_below(&rng, 1000),
			    events[rng_below(&rng, ARRAY_SIZE(events))]);
}

static void draw_clock(struct frame *frame, int n)
{
	char text[TEXT_ROWS * 64], *end = text;

	end += sprintf(end, "Kitchen%26s09:%02d:%02d", "", (n + 30) / 60, (n + 30) % 60);
	for (int row = 1; row < TEXT_ROWS; row++)
		end = log_line(end, row);
	draw_text(frame, text);
}

static void draw_dashboard(struct frame *frame, int n)
{
	char text[TEXT_ROWS * 32], *end = text;
	struct rng rng = { n };
	int percent[TEXT_ROWS / 2];

	for (int i = 0; i < TEXT_ROWS / 2; i++) {
		percent[i] = 15 + 8 * i + (int)rng_below(&rng, 20);
		end += sprintf(end, "%score %d %3d%%", i ? "\r\n\r\n" : "", i, percent[i]);
	}
	draw_text(frame, text);
	for (int y = 0; y < HEIGHT; y++)
		for (int x = 0; y % 16 < 7 && x < percent[y / 16] * 7 / 4; x++)
			frame_put(frame, 76 + x, y, true);
}

static void draw_scatter(struct frame *frame, int n)
{
	struct rng rng = { 1 };

	for (int i = 0; i < 30 * n; i++) {
		int x = (int)rng_below(&rng, WIDTH);

		frame_put(frame, x, (int)rng_below(&rng, HEIGHT), true);
	}
}

static void draw_plot(struct frame *frame, int n)
{
	for (int x = 0; x < WIDTH; x++) {
		double t = x + 2 * n;

		frame_put(frame, x, (int)(HEIGHT / 2.0 + 40 * sin(t / 19) + 15 * sin(t / 7)), true);
	}
}

static void draw_noise(struct frame *frame, int n)
{
	struct rng rng = { n };

	rng_fill(&rng, frame->bits, frame_size(frame));
}

static void draw_scroll(struct frame *frame, int n)
{
	char text[TEXT_ROWS * 64], *end = text;

	for (int row = 0; row < TEXT_ROWS; row++)
		end = log_line(end, n + row);
	draw_text(frame, text);
}

static const struct workload {
	const char *name;
	void (*draw)(struct frame *frame, int n);
} workloads[] = {
	{ "clock", draw_clock }, { "dashboard", draw_dashboard }, { "scatter", draw_scatter },
	{ "plot", draw_plot },	 { "noise", draw_noise },	  { "scroll", draw_scroll },
};

#endif
