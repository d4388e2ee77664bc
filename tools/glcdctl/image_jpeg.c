#include "tools/glcdctl/image_file.h"

#include <jpeglib.h>

#include <jerror.h> /* after jpeglib.h, whose version decides its numbers */
#include <setjmp.h>
#include <string.h>

/* A progressive picture is held whole, however small the result. */
#define MAX_MEMORY (128L << 20)
/* Cameras leave a few bytes between segments; more are the rest of a damaged scan. */
#define MAX_STRAY_BYTES 64
#define MAX_SHRINK 8

#define EXIF_MARKER (JPEG_APP0 + 1)
#define EXIF_PREFIX "Exif\0"
#define EXIF_ORIENTATION 0x0112
#define EXIF_ENTRY_SIZE 12

struct decoder {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	jmp_buf escape;
	struct failure *failure;
};

static void give_up(j_common_ptr jpeg)
{
	struct decoder *decoder = (struct decoder *)jpeg;
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JWRN_JPEG_EOF) {
		failure_set(decoder->failure, IMAGE_CUT_SHORT);
	} else if (jpeg->err->msg_code == JERR_NO_BACKING_STORE) {
		failure_set(decoder->failure,
			    "%ux%u is too large for a progressive one; scale it down first",
			    decoder->jpeg.image_width, decoder->jpeg.image_height);
	} else {
		jpeg->err->format_message(jpeg, message);
		failure_set(decoder->failure, "%s", message);
	}
	longjmp(decoder->escape, 1);
}

/* libjpeg only warns of damage, and goes on with grey. */
static void judge_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;
	bool harmless =
		code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM ||
		code == JWRN_NOT_SEQUENTIAL ||
		(code == JWRN_EXTRANEOUS_DATA && jpeg->err->msg_parm.i[0] <= MAX_STRAY_BYTES);

	if (level < 0 && !harmless)
		give_up(jpeg);
}

/* A number in the byte order that the Exif block names; 0 beyond its end. */
static uint32_t exif_number(const uint8_t *exif, size_t length, uint64_t offset, int size)
{
	uint32_t number = 0;

	for (int i = 0; i < size && offset + size <= length; i++)
		number = number << 8 | exif[offset + (exif[0] == 'M' ? i : size - 1 - i)];
	return number;
}

static int exif_orientation(const uint8_t *exif, size_t length)
{
	uint64_t directory = exif_number(exif, length, 4, 4);
	uint32_t count = exif_number(exif, length, directory, 2);

	for (uint64_t entry = directory + 2; count--; entry += EXIF_ENTRY_SIZE)
		if (exif_number(exif, length, entry, 2) == EXIF_ORIENTATION)
			return exif_number(exif, length, entry + 8, 2);
	return 0;
}

static int find_orientation(const struct jpeg_marker_struct *marker)
{
	for (size_t skip = sizeof(EXIF_PREFIX); marker; marker = marker->next)
		if (marker->data_length > skip && memcmp(marker->data, EXIF_PREFIX, skip) == 0)
			return exif_orientation(marker->data + skip, marker->data_length - skip);
	return 0;
}

static void choose_output(struct jpeg_decompress_struct *jpeg, unsigned enough)
{
	unsigned side =
		jpeg->image_width < jpeg->image_height ? jpeg->image_width : jpeg->image_height;

	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_GRAYSCALE;
	jpeg->scale_num = jpeg->scale_denom = 1;
	while (enough && jpeg->scale_denom < MAX_SHRINK && side / jpeg->scale_denom / 2 >= enough)
		jpeg->scale_denom *= 2;
	jpeg_calc_output_dimensions(jpeg);
}

/* CMYK is stored inverted, so that its first three are red, green and blue. */
static int grey_of(const JSAMPLE *sample, int components)
{
	if (components == 1)
		return sample[0];
	return image_luma(sample[0], sample[1], sample[2]) * sample[3] / UINT8_MAX;
}

static bool read_pixels(struct decoder *decoder, const struct image_source *source,
			struct image *image)
{
	struct jpeg_decompress_struct *jpeg = &decoder->jpeg;

	jpeg_create_decompress(jpeg);
	jpeg->mem->max_memory_to_use = MAX_MEMORY;
	jpeg_mem_src(jpeg, source->bytes, source->length);
	jpeg_save_markers(jpeg, EXIF_MARKER, UINT16_MAX);
	jpeg_read_header(jpeg, TRUE);
	image->orientation = find_orientation(jpeg->marker_list);
	choose_output(jpeg, source->enough);
	if (!image_allocate(image, jpeg->output_width, jpeg->output_height, decoder->failure))
		return false;
	jpeg_start_decompress(jpeg);

	int components = jpeg->output_components;
	JSAMPARRAY row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
						 image->width * components, 1);

	for (int y = 0; y < image->height; y++) {
		jpeg_read_scanlines(jpeg, row, 1);
		for (int x = 0; x < image->width; x++)
			image->pixels[y * image->width + x] =
				(struct image_pixel){ grey_of(&row[0][x * components], components),
						      UINT8_MAX };
	}
	return jpeg_finish_decompress(jpeg);
}

static bool try_reading(struct decoder *decoder, const struct image_source *source,
			struct image *image)
{
	if (setjmp(decoder->escape))
		return false;
	return read_pixels(decoder, source, image);
}

bool image_decode_jpeg(const struct image_source *source, struct image *image,
		       struct failure *failure)
{
	struct decoder decoder = { .failure = failure };

	decoder.jpeg.err = jpeg_std_error(&decoder.errors);
	decoder.errors.error_exit = give_up;
	decoder.errors.emit_message = judge_message;

	bool decoded = try_reading(&decoder, source, image);

	jpeg_destroy_decompress(&decoder.jpeg);
	return decoded;
}
