#include "common/os/file.h"
#include "panels/framebuffer/sysfs.h"
#include "tests/unit/panels/fixture.h"

#include <ftw.h>
#include <stdlib.h>

#define LIGHT "fb2/device/backlight/1-003c/"

static char root[64];
static struct failure failure;

static const char *path_of(const char *name)
{
	static char path[256];

	snprintf(path, sizeof(path), "%s/%s", root, name);
	return path;
}

static void put(const char *name, const char *text)
{
	assert_true(file_make_parents(path_of(name)));

	FILE *file = fopen(path_of(name), "w");

	fputs(text, file);
	fclose(file);
}

static int make_root(void **state)
{
	strcpy(root, "/tmp/glcdd-sysfs-XXXXXX");
	return !mkdtemp(root);
}

static int remove_one(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
	return remove(path);
}

static int remove_root(void **state)
{
	return nftw(root, remove_one, 8, FTW_DEPTH | FTW_PHYS);
}

static int found(const char *wanted)
{
	int number;

	assert_int_equal(sysfs_find(root, wanted, &number, &failure), TROUBLE_NONE);
	return number;
}

static void assert_trouble(const char *wanted, enum trouble trouble, const char *words)
{
	int number;

	assert_int_equal(sysfs_find(root, wanted, &number, &failure), trouble);
	assert_says(failure.text, words);
}

static void auto_passes_over_hdmi_and_a_name_finds_any(void **state)
{
	assert_trouble("auto", TROUBLE_MISSING, "there is no framebuffer;");
	put("fb0/name", "vc4drmfb\n");
	assert_trouble("auto", TROUBLE_MISSING, "but HDMI's, /dev/fb0 (vc4drmfb)");
	put("fb11/name", "Solomon SSD1307\n");
	assert_int_equal(found("auto"), 11);
	put("fb1/name", "fb_ili9341\n");
	assert_trouble("auto", TROUBLE_UNFIT, "/dev/fb1 (fb_ili9341), /dev/fb11 (Solomon SSD1307)");
	assert_int_equal(found("solomon ssd1307"), 11);
	assert_int_equal(found("vc4drmfb"), 0);
	assert_int_equal(found("fb1"), 1);
	assert_trouble("fb_st7789v", TROUBLE_MISSING, "named fb_st7789v, only /dev/fb0");
}

static void assert_brightness(const char *most, int percent, const char *expected)
{
	char written[16] = "";

	put(LIGHT "max_brightness", most);
	put(LIGHT "brightness", "unset");
	assert_true(sysfs_set_brightness(root, 2, percent, &failure));
	file_read(path_of(LIGHT "brightness"), written, sizeof(written) - 1);
	assert_string_equal(written, expected);
}

static void a_level_above_0_is_never_rounded_down_to_off(void **state)
{
	assert_true(sysfs_set_brightness(root, 2, 50, &failure));
	assert_brightness("255\n", 100, "255\n");
	assert_brightness("255\n", 20, "51\n");
	assert_brightness("1\n", 1, "1\n");
	assert_brightness("0\n", 50, "unset");
	put(LIGHT "max_brightness", "255\n");
	remove(path_of(LIGHT "brightness"));
	assert_false(sysfs_set_brightness(root, 2, 50, &failure));
	assert_says(failure.text, "group video");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup_teardown(auto_passes_over_hdmi_and_a_name_finds_any,
						make_root, remove_root),
		cmocka_unit_test_setup_teardown(a_level_above_0_is_never_rounded_down_to_off,
						make_root, remove_root),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
