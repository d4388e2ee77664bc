#include "tools/glcdctl/image_file.h"

#include <netpbm/pam.h>
#include <setjmp.h>

struct decoder {
	FILE *file;
	tuple *row;
};

/* libnetpbm's handler takes no context. */
static struct failure *reported;

static void report(const char *message)
{
	failure_set(reported, "%s", message);
}

static int level_of(const struct pam *header, const sample *pixel, unsigned plane)
{
	return pnm_scalesample(pixel[plane < header->depth ? plane : 0], header->maxval, UINT8_MAX);
}

static bool read_pixels(struct decoder *decoder, struct image *image, struct failure *failure)
{
	struct pam header = { 0 };

	pnm_readpaminit(decoder->file, &header, sizeof(header));
	if (!image_allocate(image, header.width, header.height, failure))
		return false;
	decoder->row = pnm_allocpamrow(&header);
	for (int y = 0; y < image->height; y++) {
		pnm_readpamrow(&header, decoder->row);
		for (int x = 0; x < image->width; x++) {
			const sample *pixel = decoder->row[x];
			int grey = image_luma(level_of(&header, pixel, PAM_RED_PLANE),
					      level_of(&header, pixel, PAM_GRN_PLANE),
					      level_of(&header, pixel, PAM_BLU_PLANE));

			image->pixels[y * image->width + x] =
				(struct image_pixel){ grey, UINT8_MAX };
		}
	}
	return true;
}

static bool try_reading(struct decoder *decoder, jmp_buf *escape, struct image *image,
			struct failure *failure)
{
	if (setjmp(*escape))
		return feof(decoder->file) ? failed(failure, IMAGE_CUT_SHORT) : false;
	return read_pixels(decoder, image, failure);
}

bool image_decode_pnm(const struct image_source *source, struct image *image,
		      struct failure *failure)
{
	struct decoder decoder = { .file = fmemopen((void *)source->bytes, source->length, "rb") };
	jmp_buf escape;

	if (!decoder.file)
		return failed(failure, "out of memory");
	reported = failure;
	pm_setusererrormsgfn(report);
	pm_setjmpbuf(&escape);

	bool decoded = try_reading(&decoder, &escape, image, failure);

	pm_setjmpbuf(NULL);
	pnm_freepamrow(decoder.row);
	fclose(decoder.file);
	return decoded;
}
