#include "tests/runner/run.h"

#include <png.h>
#include <stdlib.h>

#define ZOOM 5

bool run_write_png(const struct frame *frame, const char *path, struct failure *failure)
{
	static const uint8_t greys[2][2] = { { 0xe0, 0xf0 }, { 0x10, 0x50 } };
	int width = frame->width * ZOOM, height = frame->height * ZOOM;
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = width,
			    .height = height,
			    .format = PNG_FORMAT_GRAY };
	uint8_t *pixels = malloc((size_t)width * height);

	require(pixels, "out of memory");
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			pixels[y * width + x] = greys[frame_get(frame, x / ZOOM, y / ZOOM)]
						     [x % ZOOM == 0 || y % ZOOM == 0];

	bool written = png_image_write_to_file(&image, path, 0, pixels, 0, NULL);

	free(pixels);
	return written || failed(failure, "cannot write %s: %s", path, image.message);
}
