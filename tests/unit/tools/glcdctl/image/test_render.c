#include "tests/support/rng.h"
#include "tools/glcdctl/image/render.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* Rows end in '/'. '#' is black, '.' white, '+' a grey of 40%, and ' ' transparent black. */
static struct image image_of(const char *rows)
{
	int width = strcspn(rows, "/");
	struct failure failure;
	struct image image = { 0 };

	assert_true(image_allocate(&image, width, strlen(rows) / (width + 1), &failure));
	for (struct image_pixel *pixel = image.pixels; *rows; rows++)
		if (*rows != '/')
			*pixel++ = (struct image_pixel){ *rows == '.' ? 255 : (*rows == '+') * 102,
							 *rows == ' ' ? 0 : 255 };
	return image;
}

static void assert_turned(const char *rows, int orientation, struct image_style style,
			  const char *wanted)
{
	int width = strcspn(wanted, "/");
	struct image image = image_of(rows);
	struct frame frame;
	char actual[128] = "", *next = actual;

	image.orientation = orientation;
	assert_true(frame_init(&frame, width, strlen(wanted) / (width + 1)));
	image_render(&image, &style, &frame);
	for (int y = 0; y < frame.height; y++, *next++ = '/')
		for (int x = 0; x < width; x++)
			*next++ = frame_get(&frame, x, y) ? '#' : '.';
	frame_finish(&frame);
	image_finish(&image);
	assert_string_equal(actual, wanted);
}

#define assert_rendered(rows, wanted, ...)                                                         \
	assert_turned(rows, 0, (struct image_style){ __VA_ARGS__ }, wanted)

static void test_fits(void **state)
{
	assert_rendered("#./##/", ".##.../.##.../.####./.####./", IMAGE_FIT_INSIDE,
			.threshold = 50);
	assert_rendered("##/", "../##/../", IMAGE_FIT_INSIDE, .threshold = 50);
	assert_rendered(".#.#/", "##../##../", IMAGE_FIT_FILL, .threshold = 50);
	assert_rendered("#./.#/", "###.../...###/", IMAGE_FIT_STRETCH, .threshold = 50);
	assert_rendered("#/", ".../.#./.../", IMAGE_FIT_NONE, .threshold = 50);
	assert_rendered("..../.#../..#./..../", "#./.#/", IMAGE_FIT_NONE, .threshold = 50);
}

static void test_a_sliver_keeps_a_row(void **state)
{
	assert_rendered("################/", "../##/../", IMAGE_FIT_INSIDE, .threshold = 50);
}

static void test_shrinking_weighs_by_area(void **state)
{
	/* The right half holds half of a black pixel and all of a white one: it is 67% bright. */
	assert_rendered("##./", "#./", IMAGE_FIT_STRETCH, .threshold = 66);
	assert_rendered("##./", "##/", IMAGE_FIT_STRETCH, .threshold = 67);
	assert_rendered("#/#/./", "#/./", IMAGE_FIT_STRETCH, .threshold = 66);
	assert_rendered("#/#/./", "#/#/", IMAGE_FIT_STRETCH, .threshold = 67);
}

static void test_enlarging_leaves_nothing_to_dither(void **state)
{
	assert_rendered("#.#/", "###..###/###..###/", IMAGE_FIT_STRETCH, .threshold = IMAGE_DITHER);
}

static void test_threshold(void **state)
{
	assert_rendered("#+./", "#../", .threshold = 40);
	assert_rendered("#+./", "##./", .threshold = 41);
	assert_rendered("#+./", "##./", .threshold = 100);
}

static void test_invert_spares_the_background(void **state)
{
	assert_rendered("# ./", ".#.../", .threshold = 50);
	assert_rendered("# ./", "...#./", .threshold = 50, .invert = true);
	assert_rendered("# ./", "###.#/", .threshold = 50, .dark_background = true);
}

static void test_orientations(void **state)
{
	/* Each is ##./#../ as the Exif standard says that it is stored. */
	static const char *const stored[] = { "##./#../",  ".##/..#/",	"..#/.##/",  "#../##./",
					      "##/#./../", "../#./##/", "../.#/##/", "##/.#/../" };

	for (size_t i = 0; i < ARRAY_SIZE(stored); i++)
		assert_turned(stored[i], i + 1, (struct image_style){ .threshold = 50 },
			      "##./#../");
}

static void test_dithering_keeps_the_brightness(void **state)
{
	struct image_style style = { IMAGE_FIT_STRETCH, .threshold = IMAGE_DITHER };
	struct frame frame;

	assert_true(frame_init(&frame, 100, 100));
	for (int grey = 0; grey <= 255; grey += 15) {
		struct image_pixel pixel = { grey, 255 };
		int light = 0;

		image_render(&(struct image){ 1, 1, 0, &pixel }, &style, &frame);
		for (int i = 0; i < 100 * 100; i++)
			light += !frame_get(&frame, i % 100, i / 100);
		assert_in_range(abs(light - grey * 10000 / 255), 0, 100);
	}
	frame_finish(&frame);
}

static void test_black_stays_black_at_any_size(void **state)
{
	struct rng rng = { 1 };

	for (int round = 0; round < rng_rounds(300); round++) {
		struct image_style style = { rng_below(&rng, 4), IMAGE_DITHER,
					     .dark_background = true };
		struct image image = { .orientation = rng_below(&rng, 10) };
		int side = round % 50 ? rng_between(&rng, 1, 70) : IMAGE_MAX_SIDE;
		struct failure failure;
		struct frame frame;

		assert_true(image_allocate(&image, side, rng_between(&rng, 1, 9), &failure));
		for (int i = 0; i < image.width * image.height; i++)
			image.pixels[i].alpha = 255;
		assert_true(frame_init(&frame,
				       round % 25 ? rng_between(&rng, 1, 40) : FRAME_MAX_WIDTH,
				       rng_between(&rng, 1, 40)));
		image_render(&image, &style, &frame);
		for (int i = 0; i < frame.width * frame.height; i++)
			assert_true(frame_get(&frame, i % frame.width, i / frame.width));
		frame_finish(&frame);
		image_finish(&image);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_fits),
		cmocka_unit_test(test_a_sliver_keeps_a_row),
		cmocka_unit_test(test_shrinking_weighs_by_area),
		cmocka_unit_test(test_enlarging_leaves_nothing_to_dither),
		cmocka_unit_test(test_threshold),
		cmocka_unit_test(test_invert_spares_the_background),
		cmocka_unit_test(test_orientations),
		cmocka_unit_test(test_dithering_keeps_the_brightness),
		cmocka_unit_test(test_black_stays_black_at_any_size),
	};

	return cmocka_run_group_tests_name("image_render", tests, NULL, NULL);
}
