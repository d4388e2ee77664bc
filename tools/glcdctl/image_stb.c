/* stb reads zeroes past the end of a file and calls it a success, so the end is watched here. */
#include "tools/glcdctl/image_file.h"

#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

#define BMP_HEADER_SIZE_AT 14
#define BMP_OS2_HEADER_SIZE 12
#define BMP_DEPTH_AT 28

struct reader {
	const uint8_t *next;
	size_t left;
	bool overrun;
};

static size_t advance(struct reader *reader, int wanted)
{
	size_t count = wanted < 0 ? 0 : (size_t)wanted;

	if (count > reader->left)
		count = reader->left;
	reader->next += count;
	reader->left -= count;
	return count;
}

/* stb asks for a block only once it needs the block's first byte. */
static int give_bytes(void *context, char *bytes, int size)
{
	struct reader *reader = context;
	size_t count = advance(reader, size);

	memcpy(bytes, reader->next - count, count);
	reader->overrun |= count == 0;
	return count;
}

static void skip_bytes(void *context, int count)
{
	advance(context, count);
}

static int at_end(void *context)
{
	return ((struct reader *)context)->left == 0;
}

/* Spares a long decoding of zeroes. stb takes only uncompressed ones. */
static bool is_short_bmp(const struct image_source *source, int64_t pixels)
{
	const uint8_t *bytes = source->bytes;

	return bytes[0] == 'B' && source->length > BMP_DEPTH_AT &&
	       bytes[BMP_HEADER_SIZE_AT] != BMP_OS2_HEADER_SIZE &&
	       pixels * bytes[BMP_DEPTH_AT] / 8 > (int64_t)source->length;
}

bool image_decode_bmp_or_gif(const struct image_source *source, struct image *image,
			     struct failure *failure)
{
	static const stbi_io_callbacks callbacks = { give_bytes, skip_bytes, at_end };
	struct reader reader = { source->bytes, source->length, false };
	int width, height, channels;

	if (!stbi_info_from_memory(source->bytes, source->length, &width, &height, &channels))
		return failed(failure, "its header is damaged, or it is a compressed BMP");
	/* A BMP that is stored from the top has a negative height. */
	if (!image_check_size(width, llabs(height), failure))
		return false;
	if (is_short_bmp(source, width * llabs(height)))
		return failed(failure, IMAGE_CUT_SHORT);

	uint8_t *pixels = stbi_load_from_callbacks(&callbacks, &reader, &width, &height, &channels,
						   STBI_grey_alpha);
	bool decoded;

	if (reader.overrun)
		decoded = failed(failure, IMAGE_CUT_SHORT);
	else if (!pixels)
		decoded = failed(failure, "it is damaged (%s)", stbi_failure_reason());
	else if ((decoded = image_allocate(image, width, height, failure)))
		memcpy(image->pixels, pixels, sizeof(*image->pixels) * width * height);
	stbi_image_free(pixels);
	return decoded;
}
