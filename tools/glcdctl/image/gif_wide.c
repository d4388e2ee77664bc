#include "tools/glcdctl/image/gif_wide.h"

#define NO_CODE (-1)

static int read_code(struct gif_wide *wide, GifFileType *file, int first_free)
{
	int width = wide->pixel_bits + 1;

	while (width < GIF_WIDE_MAX_CODE_BITS && first_free >> width)
		width++;
	while (wide->bit_count < width) {
		if (wide->next == wide->end) {
			GifByteType *block;

			if (DGifGetCodeNext(file, &block) != GIF_OK || !block)
				return NO_CODE;
			wide->next = block + 1;
			wide->end = wide->next + block[0];
		}
		wide->bits |= (uint32_t)*wide->next++ << wide->bit_count;
		wide->bit_count += 8;
	}

	int code = (int)(wide->bits & ((1U << width) - 1));

	wide->bits >>= width;
	wide->bit_count -= width;
	return code;
}

static void spell_out(struct gif_wide *wide, int code)
{
	for (wide->length = 0; code >> wide->pixel_bits; code = wide->prefix[code])
		wide->string[wide->length++] = wide->last[code];
	wide->string[wide->length++] = code;
}

/* False for a code that cannot come here. */
static bool take_code(struct gif_wide *wide, GifFileType *file)
{
	int clear = 1 << wide->pixel_bits, stop = clear + 1;
	int first_free = stop + 1 + wide->codes_added, code = read_code(wide, file, first_free);

	if (code == clear) {
		wide->codes_added = 0;
		wide->has_previous = false;
		return true;
	}
	if (code == NO_CODE || code == stop || code >= first_free + wide->has_previous)
		return false;
	/* The code that is being defined starts as the one before it did, so `string` still serves.
	 */
	if (code < first_free)
		spell_out(wide, code);
	if (wide->has_previous && first_free < GIF_WIDE_CODES) {
		wide->prefix[first_free] = wide->previous_code;
		wide->last[first_free] = wide->string[wide->length - 1];
		wide->codes_added++;
	}
	if (code == first_free)
		spell_out(wide, code);
	wide->previous_code = code;
	wide->has_previous = true;
	wide->pixels_left = wide->length;
	return true;
}

int gif_wide_get_line(struct gif_wide *wide, GifFileType *file, GifPixelType *row, int width)
{
	for (int x = 0; x < width; x++) {
		while (!wide->pixels_left) {
			if (!take_code(wide, file)) {
				file->Error = D_GIF_ERR_IMAGE_DEFECT;
				return GIF_ERROR;
			}
		}
		/* No palette has more than 256 colours, so the upper bits say nothing. */
		row[x] = (GifPixelType)wide->string[--wide->pixels_left];
	}
	return GIF_OK;
}
