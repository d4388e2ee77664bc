#include "tools/glcdctl/image/exif.h"
#include "tools/glcdctl/image/formats.h"

#include <jpeglib.h>

#include <jerror.h> /* after jpeglib.h, whose version decides its numbers */
#include <setjmp.h>

/* A progressive picture is held whole, however small the result. */
#define MAX_MEMORY (128L << 20)
/* Cameras leave a few bytes between segments, beside padding; more are the rest of a damaged scan.
 */
#define MAX_STRAY_BYTES 64
#define MAX_SHRINK 8
/* Encoders write about ten. Each is a pass over the whole picture, however few bytes it has. */
#define MAX_SCANS 100

#define MARKER 0xff
#define START_OF_IMAGE 0xd8
#define FIRST_SEGMENT 0xc0
#define EXIF_SEGMENT (JPEG_APP0 + 1)
#define ATTACHMENTS_SEGMENT (JPEG_APP0 + 2)
#define ATTACHMENTS_PREFIX "MPF"

static bool recognise(const struct image_source *source)
{
	return image_has_at(source, 0, "\xff\xd8\xff");
}

/* The others stand alone, or are a coded 0xff among the pixels. */
static bool starts_segment(int code)
{
	return code >= FIRST_SEGMENT && code != MARKER && (code < JPEG_RST0 || code > JPEG_EOI);
}

/* False while it is not all there. */
static bool pass_segment(const struct image_source *source, struct image_scan *scan)
{
	uint64_t data = scan->at + 4, list = data + sizeof(ATTACHMENTS_PREFIX);
	uint64_t end = scan->at + 2 + image_big_endian(source, scan->at + 2, 2);

	if (data > source->length || end > source->length)
		return false;
	if (source->bytes[scan->at + 1] == ATTACHMENTS_SEGMENT && list < end &&
	    image_has_at(source, data, ATTACHMENTS_PREFIX))
		scan->extent = list + exif_attachments_end(source->bytes + list, end - list);
	scan->at = end;
	return true;
}

static bool find_end(const struct image_source *source, struct image_scan *scan)
{
	while (scan->at + 2 <= source->length) {
		const uint8_t *here = source->bytes + scan->at;

		if (here[0] != MARKER) {
			const uint8_t *next = memchr(here, MARKER, source->length - scan->at);

			scan->at = next ? (size_t)(next - source->bytes) : source->length;
		} else if (here[1] == JPEG_EOI) {
			scan->at += 2;
			return true;
		} else if (here[1] == START_OF_IMAGE && scan->at) {
			return true; /* a camera broke this one off, and started the next */
		} else if (!starts_segment(here[1])) {
			scan->at++;
		} else if (!pass_segment(source, scan)) {
			break;
		}
	}
	return false;
}

struct decoder {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	jmp_buf escape;
	bool ran_out;
	const uint8_t *start;
	struct failure *failure;
};

static void give_up(j_common_ptr jpeg)
{
	struct decoder *decoder = (struct decoder *)jpeg;
	char message[JMSG_LENGTH_MAX];

	if (decoder->ran_out) {
		failure_set(decoder->failure, IMAGE_CUT_SHORT);
	} else if (jpeg->err->msg_code == JERR_NO_BACKING_STORE) {
		failure_set(decoder->failure,
			    "%ux%u is too large for a progressive one; scale it down first",
			    decoder->jpeg.image_width, decoder->jpeg.image_height);
	} else if (jpeg->err->msg_code == JERR_BAD_PRECISION ||
		   jpeg->err->msg_code == JERR_SOF_UNSUPPORTED) {
		failure_set(decoder->failure, "it is lossless or has more than 8 bits; convert it "
					      "with `ffmpeg -i FILE picture.png`");
	} else {
		jpeg->err->format_message(jpeg, message);
		failure_set(decoder->failure, "%s", message);
	}
	longjmp(decoder->escape, 1);
}

/* Of the bytes that libjpeg has just skipped, those that are no padding, such as webcams add. */
static int count_stray_bytes(const struct decoder *decoder, int skipped)
{
	const uint8_t *byte = decoder->jpeg.src->next_input_byte;
	int count = 0;

	if (decoder->ran_out)
		return skipped; /* it reads an end mark of its own by now */
	while (skipped-- && byte-- > decoder->start)
		count += *byte != 0 && *byte != MARKER;
	return count;
}

/* libjpeg only warns of damage, and goes on with grey. */
static void judge_message(j_common_ptr jpeg, int level)
{
	struct decoder *decoder = (struct decoder *)jpeg;
	int code = jpeg->err->msg_code;
	/* It may lack only its end mark. If pixels are missing too, another warning follows. */
	bool may_be_whole = code == JWRN_JPEG_EOF && !decoder->jpeg.progressive_mode &&
			    decoder->jpeg.output_scanline && !decoder->jpeg.arith_code;
	bool harmless = may_be_whole || code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM ||
			code == JWRN_NOT_SEQUENTIAL ||
			(code == JWRN_EXTRANEOUS_DATA &&
			 count_stray_bytes(decoder, jpeg->err->msg_parm.i[0]) <= MAX_STRAY_BYTES);

	decoder->ran_out |= code == JWRN_JPEG_EOF;
	if (level < 0 && !harmless)
		give_up(jpeg);
}

static void limit_scans(j_common_ptr jpeg)
{
	struct decoder *decoder = (struct decoder *)jpeg;

	if (decoder->jpeg.input_scan_number <= MAX_SCANS)
		return;
	failure_set(decoder->failure, "it has more than %d scans", MAX_SCANS);
	longjmp(decoder->escape, 1);
}

static int find_orientation(const struct jpeg_marker_struct *marker)
{
	for (size_t skip = sizeof(EXIF_PREFIX); marker; marker = marker->next)
		if (marker->data_length > skip && memcmp(marker->data, EXIF_PREFIX, skip) == 0)
			return exif_orientation(marker->data, marker->data_length);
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
	jpeg->progress = &decoder->progress;
	jpeg_mem_src(jpeg, source->bytes, source->length);
	jpeg_save_markers(jpeg, EXIF_SEGMENT, UINT16_MAX);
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

static bool decode(const struct image_source *source, struct image *image, struct failure *failure)
{
	struct decoder decoder = { .progress.progress_monitor = limit_scans,
				   .start = source->bytes,
				   .failure = failure };

	decoder.jpeg.err = jpeg_std_error(&decoder.errors);
	decoder.errors.error_exit = give_up;
	decoder.errors.emit_message = judge_message;

	bool decoded = try_reading(&decoder, source, image);

	jpeg_destroy_decompress(&decoder.jpeg);
	return decoded;
}

const struct image_format jpeg_format = { "JPEG", recognise, find_end, decode };
