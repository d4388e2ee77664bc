/* giflib unpacks the images of a file. Here they are laid over each other, to make its frames. */
#include "tools/glcdctl/image/formats.h"

#include "common/frame.h"
#include "tools/glcdctl/image/gif_wide.h"

#include <gif_lib.h>
#include <stdlib.h>

#define MAX_GIFLIB_BITS 8
#define MS_PER_DELAY 10
/* A frame ends after so many pixels, so that no file takes long to show its first. */
#define MAX_FRAME_WORK (2 * (int64_t)IMAGE_MAX_PIXELS)

enum { SCREEN_FLAGS = 10, SCREEN_SIZE = 13, IMAGE_FLAGS = 9, IMAGE_SIZE = 10 };
enum { EXTENSION_MARK = '!', IMAGE_MARK = ',', END_MARK = ';' };
enum { AT_START, AT_RECORD, AT_BLOCK };

/* A decoder stands before an image, and knows all but its pixels. */
struct decoder {
	struct image_source rest;
	GifFileType *file;
	bool ran_out, ended;
	const uint8_t *pixel_bits_at; /* in the header of the image */
	struct gif_wide wide;	      /* its `pixel_bits` is 0 where giflib can do the work */
	GraphicsControlBlock control;
	bool loops;
	int repeats;
	struct failure *failure;
};

static bool recognise(const struct image_source *source)
{
	return image_has_at(source, 0, "GIF8");
}

static unsigned palette_size(const struct image_source *source, uint64_t flags_at)
{
	unsigned flags = image_little_endian(source, flags_at, 1);

	return flags & 0x80 ? 3 * (2 << (flags & 7)) : 0;
}

static bool find_end(const struct image_source *source, struct image_scan *scan)
{
	while (scan->at < source->length) {
		int byte = source->bytes[scan->at];

		if (scan->state == AT_START) {
			if (source->length < SCREEN_SIZE)
				break;
			scan->at = SCREEN_SIZE + palette_size(source, SCREEN_FLAGS);
			scan->state = AT_RECORD;
		} else if (scan->state == AT_BLOCK) {
			scan->at += 1 + byte;
			scan->state = byte ? AT_BLOCK : AT_RECORD;
		} else if (byte == EXTENSION_MARK) {
			scan->at += 2;
			scan->state = AT_BLOCK;
		} else if (byte == IMAGE_MARK) {
			if (scan->at + IMAGE_SIZE > source->length)
				break;
			scan->at += IMAGE_SIZE + palette_size(source, scan->at + IMAGE_FLAGS) + 1;
			scan->state = AT_BLOCK;
		} else {
			scan->at++;
			if (byte == END_MARK)
				return true;
		}
	}
	return false;
}

static int give_bytes(GifFileType *file, GifByteType *bytes, int size)
{
	struct decoder *decoder = file->UserData;

	if ((size_t)size > decoder->rest.length) {
		decoder->ran_out = true;
		return 0;
	}
	memcpy(bytes, decoder->rest.bytes, size);
	/* giflib would refuse a wide image here, though it need only hand over its blocks. */
	if (size && decoder->rest.bytes == decoder->pixel_bits_at && bytes[0] > MAX_GIFLIB_BITS &&
	    bytes[0] < GIF_WIDE_MAX_CODE_BITS) {
		decoder->wide = (struct gif_wide){ .pixel_bits = bytes[0] };
		bytes[0] = MAX_GIFLIB_BITS;
	}
	decoder->rest.bytes += size;
	decoder->rest.length -= size;
	return size;
}

static bool fail(const struct decoder *decoder, int error)
{
	const char *reason = GifErrorString(error);

	if (decoder->ran_out)
		return failed(decoder->failure, IMAGE_CUT_SHORT);
	return failed(decoder->failure, "it is damaged (%s)", reason ? reason : "a bad header");
}

static bool check(const struct decoder *decoder, int result)
{
	return result == GIF_OK || fail(decoder, decoder->file->Error);
}

/* A block starts with its length. */
static bool read_extension(struct decoder *decoder)
{
	GifByteType *block;
	int code;

	if (!check(decoder, DGifGetExtension(decoder->file, &code, &block)))
		return false;
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &decoder->control);

	bool about_loops = block && code == APPLICATION_EXT_FUNC_CODE &&
			   (memcmp(block, "\vNETSCAPE2.0", 12) == 0 ||
			    memcmp(block, "\vANIMEXTS1.0", 12) == 0);

	while (block) {
		if (about_loops && block[0] == 3 && block[1] == 1) {
			decoder->loops = true;
			decoder->repeats = block[2] | block[3] << 8;
		}
		if (!check(decoder, DGifGetExtensionNext(decoder->file, &block)))
			return false;
	}
	return true;
}

static bool read_image_header(struct decoder *decoder)
{
	/* The image's mark has been read. */
	size_t size = IMAGE_SIZE - 1 + palette_size(&decoder->rest, IMAGE_FLAGS - 1);

	decoder->pixel_bits_at = size < decoder->rest.length ? decoder->rest.bytes + size : NULL;
	decoder->wide.pixel_bits = 0;
	return check(decoder, DGifGetImageHeader(decoder->file));
}

/* As browsers do, this forgives stray bytes between records, and a missing end mark. */
static bool next_image(struct decoder *decoder)
{
	GifRecordType record = UNDEFINED_RECORD_TYPE;

	decoder->control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
	while (decoder->rest.length && record != TERMINATE_RECORD_TYPE) {
		DGifGetRecordType(decoder->file, &record);
		if (record == IMAGE_DESC_RECORD_TYPE)
			return read_image_header(decoder);
		if (record == EXTENSION_RECORD_TYPE && !read_extension(decoder))
			return false;
	}
	decoder->ended = true;
	decoder->ran_out = record != TERMINATE_RECORD_TYPE;
	return true;
}

/* Needs DGifCloseFile() in any case. */
static bool start(struct decoder *decoder, const struct image_source *source,
		  struct failure *failure)
{
	int error = 0;

	*decoder = (struct decoder){ .rest = *source, .failure = failure };
	decoder->file = DGifOpen(decoder, give_bytes, &error);
	return decoder->file ? next_image(decoder) : fail(decoder, error);
}

static bool skip_pixels(struct decoder *decoder)
{
	GifByteType *block;

	do {
		if (!check(decoder, DGifGetCodeNext(decoder->file, &block)))
			return false;
	} while (block);
	return true;
}

/* What only the whole file tells. Damage is reported once decoding comes to it. */
struct survey {
	bool loops;
	int images, delays, plays;
};

static struct survey survey_of(const struct image_source *source)
{
	struct survey survey = { 0 };
	struct failure unused;
	struct decoder decoder;
	bool good = start(&decoder, source, &unused);

	while (good && !decoder.ended) {
		survey.images++;
		survey.delays += decoder.control.DelayTime > 0;
		good = skip_pixels(&decoder) && next_image(&decoder);
	}
	DGifCloseFile(decoder.file, NULL);
	survey.loops = decoder.loops;
	survey.plays = decoder.loops && !decoder.repeats ? IMAGE_ENDLESS : 1 + decoder.repeats;
	return survey;
}

static struct rect area_of(const struct decoder *decoder)
{
	const GifImageDesc *image = &decoder->file->Image;

	return (struct rect){ image->Left, image->Top, image->Width, image->Height };
}

static bool paint_row(struct decoder *decoder, struct image *canvas, int y)
{
	GifFileType *file = decoder->file;
	const ColorMapObject *palette =
		file->Image.ColorMap ? file->Image.ColorMap : file->SColorMap;
	struct rect area = area_of(decoder);
	GifPixelType row[UINT16_MAX];

	if (!palette)
		return failed(decoder->failure, "it has no colours");
	if (!check(decoder, decoder->wide.pixel_bits
				    ? gif_wide_get_line(&decoder->wide, file, row, area.width)
				    : DGifGetLine(file, row, area.width)))
		return false;
	for (int x = area.x; y < canvas->height && x < min_int(area.x + area.width, canvas->width);
	     x++) {
		int index = row[x - area.x];
		GifColorType colour =
			index < palette->ColorCount ? palette->Colors[index] : (GifColorType){ 0 };

		if (index != decoder->control.TransparentColor)
			canvas->pixels[y * canvas->width + x] = (struct image_pixel){
				image_luma(colour.Red, colour.Green, colour.Blue), UINT8_MAX
			};
	}
	return true;
}

static bool paint(struct decoder *decoder, struct image *canvas)
{
	static const struct pass {
		int first, step;
	} plain[] = { { 0, 1 }, { 0 } },
	  interlaced[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { 0 } };
	struct rect area = area_of(decoder);

	if (rect_is_empty(area))
		return skip_pixels(decoder);
	if (!image_check_size(area.width, area.height, decoder->failure))
		return false;
	for (const struct pass *pass = decoder->file->Image.Interlace ? interlaced : plain;
	     pass->step; pass++)
		for (int y = pass->first; y < area.height; y += pass->step)
			if (!paint_row(decoder, canvas, area.y + y))
				return false;
	return !decoder->wide.pixel_bits || skip_pixels(decoder);
}

static void copy_area(struct image *to, const struct image *from, struct rect area)
{
	for (int y = area.y; y < area.y + area.height; y++)
		for (int i = y * to->width + area.x, count = area.width; count--; i++)
			to->pixels[i] = from ? from->pixels[i] : (struct image_pixel){ 0 };
}

/*
 * By the standard, an image with no delay makes one frame with the next: so a picture gets more
 * than 256 colours. But many animations give few delays or none, and count on a browser to add
 * them.
 */
static bool joins_next(const struct decoder *decoder, const struct survey *survey, struct rect area)
{
	bool side_by_side = rect_is_empty(rect_intersect(area, area_of(decoder)));

	if (decoder->ended || (survey->loops && !survey->delays))
		return false;
	return side_by_side || 2 * survey->delays >= survey->images;
}

/* `beneath` has the canvas's size, and keeps what an image covers only for a while. */
static bool read_frames(struct decoder *decoder, const struct image_source *source,
			struct image *canvas, struct image *beneath)
{
	struct survey survey = survey_of(source);
	struct image_viewer *viewer = source->viewer;
	int64_t work = 0;

	if (viewer)
		viewer->plays = survey.plays;
	while (!decoder->ended) {
		GraphicsControlBlock control = decoder->control;
		struct rect whole = area_of(decoder);
		struct rect area =
			rect_intersect(whole, (struct rect){ 0, 0, canvas->width, canvas->height });

		if (control.DisposalMode == DISPOSE_PREVIOUS)
			copy_area(beneath, canvas, area);
		if (!paint(decoder, canvas))
			return false;
		work += whole.width * whole.height;

		bool good = next_image(decoder);

		if (control.DelayTime || work > MAX_FRAME_WORK ||
		    !joins_next(decoder, &survey, whole)) {
			if (!viewer ||
			    !viewer->take_frame(viewer, canvas, control.DelayTime * MS_PER_DELAY))
				break;
			work = 0;
		}
		if (!good)
			return false;
		if (!decoder->ended && control.DisposalMode >= DISPOSE_BACKGROUND)
			copy_area(canvas, control.DisposalMode == DISPOSE_PREVIOUS ? beneath : NULL,
				  area);
	}
	return true;
}

static bool allocate(const struct decoder *decoder, struct image *canvas)
{
	return image_allocate(canvas, decoder->file->SWidth, decoder->file->SHeight,
			      decoder->failure);
}

static bool decode(const struct image_source *source, struct image *image, struct failure *failure)
{
	struct image beneath = { 0 };
	struct decoder decoder;
	bool decoded = start(&decoder, source, failure) && allocate(&decoder, image) &&
		       (!decoder.ran_out || failed(failure, IMAGE_CUT_SHORT)) &&
		       allocate(&decoder, &beneath) &&
		       read_frames(&decoder, source, image, &beneath);

	DGifCloseFile(decoder.file, NULL);
	image_finish(&beneath);
	return decoded;
}

const struct image_format gif_format = { "GIF", recognise, find_end, decode };
