/* A decoded picture, in greys. */
#ifndef GLCDD_TOOLS_GLCDCTL_IMAGE_IMAGE_H
#define GLCDD_TOOLS_GLCDCTL_IMAGE_IMAGE_H

#include "common/failure.h"

#include <stddef.h>
#include <stdint.h>

/* These keep the worst case under 200 MB, which a Pi Zero has. */
#define IMAGE_MAX_FILE_MB 64
#define IMAGE_MAX_FILE ((size_t)IMAGE_MAX_FILE_MB << 20)
#define IMAGE_MAX_PIXELS (4096 * 4096)
#define IMAGE_MAX_SIDE 65535

struct image_pixel {
	uint8_t grey, alpha;
};

/* Rows from the top. */
struct image {
	int width, height;
	int orientation; /* as in Exif: 2 to 8 where it is stored mirrored or turned */
	struct image_pixel *pixels;
};

bool image_check_size(int64_t width, int64_t height, struct failure *failure);
/* Every pixel starts transparent. */
bool image_allocate(struct image *image, int64_t width, int64_t height, struct failure *failure);
void image_finish(struct image *image);

static inline int image_luma(int red, int green, int blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) / 256;
}

#endif
