/* The whole panel with its helper. The device is a plain file, whose ioctls are answered here. */
#include "panels/diagnose/diagnose.h"
#include "tests/unit/panels/fixture.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define PAPER 0x0000ff
#define INK 0xff0000

static struct {
	char path[64];
	struct fb_fix_screeninfo fixed;
	struct fb_var_screeninfo variable;
	bool is_unblanked;
	uint8_t memory[1 << 18];
} kernel;

int ioctl(int fd, unsigned long request, ...)
{
	va_list more;

	va_start(more, request);
	void *argument = va_arg(more, void *);
	va_end(more);
	if (request == FBIOGET_FSCREENINFO)
		memcpy(argument, &kernel.fixed, sizeof(kernel.fixed));
	else if (request == FBIOGET_VSCREENINFO)
		memcpy(argument, &kernel.variable, sizeof(kernel.variable));
	else if (request == FBIOBLANK)
		kernel.is_unblanked = (uintptr_t)argument == FB_BLANK_UNBLANK;
	return 0;
}

int fsync(int fd)
{
	return 0;
}

static void plug_in(unsigned width, unsigned height, unsigned bits, unsigned padding)
{
	kernel.fixed = (struct fb_fix_screeninfo){
		.visual = bits == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR,
		.line_length = (width * bits + 7) / 8 + padding,
	};
	kernel.variable = (struct fb_var_screeninfo){
		.xres = width,
		.yres = height,
		.bits_per_pixel = bits,
		.red = { bits == 16 ? 11 : 16, bits == 16 ? 5 : 8, 0 },
		.green = { bits == 16 ? 5 : 8, bits == 16 ? 6 : 8, 0 },
		.blue = { 0, bits == 16 ? 5 : 8, 0 },
	};
	close(open(kernel.path, O_WRONLY | O_CREAT | O_TRUNC, 0600));
}

static struct panel_config framebuffer_config(int width, int height)
{
	struct panel_config config = config_of("", width, height);

	config.is_framebuffer = true;
	config.bus = BUS_KERNEL;
	config.framebuffer = (struct framebuffer_config){ .ink = INK, .paper = PAPER };
	snprintf(config.framebuffer.device, sizeof(config.framebuffer.device), "%s", kernel.path);
	return config;
}

/* Runs it until the kernel has the picture, or the panel does not work. */
static void present(struct panel *panel)
{
	uint64_t ticket = panel_submit(panel);
	struct pollfd news = { .fd = panel_news_fd(panel), .events = POLLIN };

	while (panel_run(panel, fake_now) == TIME_NEVER && !panel_has_shown(panel, ticket))
		assert_int_equal(poll(&news, 1, 20000), 1);
}

static uint32_t pixel_at(unsigned x, unsigned y)
{
	unsigned bits = kernel.variable.bits_per_pixel;
	const uint8_t *line = kernel.memory + (size_t)y * kernel.fixed.line_length;
	uint32_t pixel = 0;

	for (unsigned bit = 0, at = x * bits; bit < bits; bit++, at++)
		pixel |= (uint32_t)(line[at / 8] >> at % 8 & 1) << bit;
	return pixel;
}

/* With no `frame`, it must be black. */
static void assert_device_shows(const struct frame *frame, int scale)
{
	int width = (int)kernel.variable.xres, height = (int)kernel.variable.yres;
	int bits = (int)kernel.variable.bits_per_pixel, fd = open(kernel.path, O_RDONLY);
	uint32_t ink = bits == 1 ? 1 : bits == 16 ? 0xf800 : INK;
	uint32_t paper = bits == 1 || !frame ? 0 : bits == 16 ? 0x001f : PAPER;
	int across = frame ? scale * frame->width : 0, down = frame ? scale * frame->height : 0;

	assert_int_equal(read(fd, kernel.memory, sizeof(kernel.memory)),
			 height * kernel.fixed.line_length);
	close(fd);
	for (int y = 0, row = -((height - down) / 2); y < height; y++, row++)
		for (int x = 0, column = -((width - across) / 2); x < width; x++, column++) {
			bool is_ink = row >= 0 && row < down && column >= 0 && column < across &&
				      frame_get(frame, column / scale, row / scale);

			assert_int_equal(pixel_at(x, y), is_ink ? ink : paper);
		}
	assert_int_equal(kernel.is_unblanked, frame != NULL);
}

static void any_shape_and_depth_shows_any_changes_exactly(void **state)
{
	static const unsigned depths[] = { 1, 16, 24, 32 };
	struct rng rng = { 25 };

	for (int round = 0; round < 40; round++) {
		int width = 1 + (int)rng_below(&rng, 70), height = 1 + (int)rng_below(&rng, 40);
		int scale = 1 + (int)rng_below(&rng, 3);

		plug_in(width * scale + rng_below(&rng, width),
			height * scale + rng_below(&rng, 30), depths[round % 4],
			rng_below(&rng, 5));

		struct panel *panel = open_panel(framebuffer_config(width, height));

		for (int change = 0; change < 4; change++) {
			for (int patch = 0; patch < 2; patch++)
				draw_noise(panel_frame(panel),
					   (struct rect){ 0, (int)rng_below(&rng, height), width,
							  1 + (int)rng_below(&rng, 4) },
					   &rng);
			present(panel);
			assert_device_shows(panel_frame(panel), scale);
			assert_true(glass_is_right(panel));
		}
		panel_close(panel);
		assert_device_shows(NULL, scale);
	}
}

static void a_missing_device_is_reported_once_and_tried_ever_less_often(void **state)
{
	unlink(kernel.path);
	fake_now = clock_now();

	struct panel *panel = open_panel(framebuffer_config(16, 8));
	int64_t pause = 0;

	diagnose_show_pattern(panel);
	for (int try = 0; try < 12; try++, fake_now += pause) {
		present(panel);
		pause = panel_run(panel, fake_now) - fake_now;
	}
	assert_int_equal(pause, 2 * NS_PER_S);
	assert_int_equal(reports.broken, 1);
	assert_string_equal(panel_device(panel), "");
	plug_in(16, 8, 32, 0);
	present(panel);
	assert_int_equal(reports.mended, 1);
	assert_says(panel_device(panel), kernel.path);
	assert_device_shows(panel_frame(panel), 1);
	panel_close(panel);
}

static void nothing_is_written_in_the_dark_and_all_of_it_afterwards(void **state)
{
	struct rng rng = { 1 };

	plug_in(32, 16, 16, 0);

	struct panel *panel = open_panel(framebuffer_config(32, 16));

	panel_set_light(panel, 0);
	present(panel);
	fill_with_noise(panel, &rng);
	present(panel);
	assert_device_shows(NULL, 1);
	assert_int_equal(panel_counters(panel)->writes, 16);
	panel_set_light(panel, 1);
	present(panel);
	assert_device_shows(panel_frame(panel), 1);
	panel_close(panel);
}

static void a_device_that_does_not_fit_is_refused(void **state)
{
	struct panel_config config = framebuffer_config(128, 64);
	struct failure failure;

	plug_in(128, 32, 1, 0);
	assert_null(panel_open(&config, NULL, &failure));
	assert_says(failure.text, "set size = 128x32");
	plug_in(128, 64, 8, 0);
	assert_null(panel_open(&config, NULL, &failure));
	assert_says(failure.text, "of 8 bits a pixel");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(any_shape_and_depth_shows_any_changes_exactly),
		cmocka_unit_test(a_missing_device_is_reported_once_and_tried_ever_less_often),
		cmocka_unit_test(nothing_is_written_in_the_dark_and_all_of_it_afterwards),
		cmocka_unit_test(a_device_that_does_not_fit_is_refused),
	};

	strcpy(kernel.path, "/tmp/glcdd-framebuffer-XXXXXX");
	close(mkstemp(kernel.path));

	int failures = cmocka_run_group_tests(tests, NULL, NULL);

	unlink(kernel.path);
	return failures;
}
