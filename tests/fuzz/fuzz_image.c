/* Our side of the picture decoders: signatures, sizes, Exif, error handling and scaling. */
#include "tests/fuzz/fuzz.h"
#include "tools/glcdctl/image_render.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct image_style style = { .fit = size % 4,
				     .threshold = size % 8 < 4 ? IMAGE_DITHER : 50 };
	struct failure failure = { "" };
	struct image image;
	struct frame frame;

	if (!image_decode(&(struct image_source){ data, size, size % 3 }, &image, &failure)) {
		require(failure.text[0], "a picture was refused with no reason");
		return 0;
	}
	require(frame_init(&frame, 21, 13), "out of memory");
	image_render(&image, &style, &frame);
	frame_finish(&frame);
	image_finish(&image);
	return 0;
}
