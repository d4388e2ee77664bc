/* Windows and OS/2 bitmaps, with any of their headers. */
#include "tools/glcdctl/image/formats.h"

#include "common/frame.h"

#include <stdlib.h>

/* Where the fields lie. After the header's size, OS/2 1.x has a layout of its own. */
enum { FILE_SIZE = 2, PIXELS_AT = 10, HEADER = 14, WIDTH = 18 };
enum { OLD_HEIGHT = 20, OLD_DEPTH = 24 };
enum { HEIGHT = 22, DEPTH = 28, CODING = 30, CODED_SIZE = 34, MASKS = 54 };

enum { OLD_HEADER_SIZE = 12, ALPHA_HEADER_SIZE = 56, MAX_HEADER_SIZE = 124 };
enum { PLAIN, RUNS_OF_8, RUNS_OF_4, MASKED, MASKED_WITH_ALPHA = 6 };
enum { END_OF_ROW, END_OF_PICTURE, MOVE };
enum { RED, GREEN, BLUE, ALPHA, CHANNELS };

struct bitmap {
	const struct image_source *source;
	uint32_t header_size, pixels_at, coding;
	int64_t width, height;
	int depth;
	bool from_top;
	uint32_t masks[CHANNELS];
	uint8_t greys[256];
};

static bool recognise(const struct image_source *source)
{
	return image_has_at(source, 0, "BM");
}

/* OS/2 2.x may end its header at any field, and the rest are then 0. */
static uint32_t field(const struct bitmap *bitmap, unsigned at, int size)
{
	return at - HEADER < bitmap->header_size ? image_little_endian(bitmap->source, at, size)
						 : 0;
}

static bool has_runs(const struct bitmap *bitmap)
{
	return bitmap->coding == RUNS_OF_8 || bitmap->coding == RUNS_OF_4;
}

static bool is_known_kind(const struct bitmap *bitmap)
{
	int depth = bitmap->depth;

	switch (bitmap->coding) {
	case PLAIN:
		return depth == 24 || (depth && depth <= 32 && !(depth & (depth - 1)));
	case RUNS_OF_8:
		return depth == 8;
	case RUNS_OF_4:
		return depth == 4;
	case MASKED:
	case MASKED_WITH_ALPHA:
		return depth == 16 || depth == 24 || depth == 32;
	default:
		return false;
	}
}

static bool read_header(const struct image_source *source, struct bitmap *bitmap,
			struct failure *failure)
{
	*bitmap = (struct bitmap){ .source = source,
				   .header_size = image_little_endian(source, HEADER, 4),
				   .pixels_at = image_little_endian(source, PIXELS_AT, 4) };

	bool old = bitmap->header_size == OLD_HEADER_SIZE;
	int64_t height = (int32_t)(old ? field(bitmap, OLD_HEIGHT, 2) : field(bitmap, HEIGHT, 4));

	if (source->length < WIDTH || (bitmap->header_size <= MAX_HEADER_SIZE &&
				       source->length < HEADER + bitmap->header_size))
		return failed(failure, IMAGE_CUT_SHORT);
	if (bitmap->header_size < OLD_HEADER_SIZE || bitmap->header_size > MAX_HEADER_SIZE ||
	    bitmap->pixels_at < HEADER + bitmap->header_size)
		return failed(failure, "its header is damaged");
	bitmap->width = (int32_t)field(bitmap, WIDTH, old ? 2 : 4);
	bitmap->height = llabs(height);
	bitmap->from_top = height < 0;
	bitmap->depth = field(bitmap, old ? OLD_DEPTH : DEPTH, 2);
	bitmap->coding = field(bitmap, CODING, 4);
	if (!is_known_kind(bitmap))
		return failed(failure, "it is of a rare kind; convert it with `" IMAGE_CONVERT "`");
	return image_check_size(bitmap->width, bitmap->height, failure);
}

static uint64_t row_at(const struct bitmap *bitmap, int64_t row)
{
	return bitmap->pixels_at + (bitmap->width * bitmap->depth + 31) / 32 * 4 * row;
}

/* Writers get the stated sizes wrong, so they count only where they are larger. */
static bool find_end(const struct image_source *source, struct image_scan *scan)
{
	uint32_t stated = image_little_endian(source, FILE_SIZE, 4);
	struct failure failure;
	struct bitmap bitmap;

	if (!read_header(source, &bitmap, &failure))
		return false;
	scan->at = has_runs(&bitmap) ? (uint64_t)bitmap.pixels_at + field(&bitmap, CODED_SIZE, 4)
				     : row_at(&bitmap, bitmap.height);
	if (stated > scan->at)
		scan->at = stated;
	return scan->at > bitmap.pixels_at && scan->at <= source->length;
}

/* It fills the room between the header and the pixels. A colour beyond it is black. */
static void read_palette(struct bitmap *bitmap)
{
	unsigned size = bitmap->header_size == OLD_HEADER_SIZE ? 3 : 4;
	uint64_t at = HEADER + bitmap->header_size;

	for (int i = 0; i < 1 << bitmap->depth && at + size <= bitmap->pixels_at; i++, at += size) {
		uint32_t colour = image_little_endian(bitmap->source, at, 3);

		bitmap->greys[i] = image_luma(colour >> 16, colour >> 8 & 0xff, colour & 0xff);
	}
}

static void read_masks(struct bitmap *bitmap)
{
	static const uint32_t of_16[CHANNELS] = { 0x7c00, 0x3e0, 0x1f };
	static const uint32_t of_32[CHANNELS] = { 0xff0000, 0xff00, 0xff, 0xff000000 };
	bool alpha =
		bitmap->coding == MASKED_WITH_ALPHA || bitmap->header_size >= ALPHA_HEADER_SIZE;

	for (int i = 0; i < CHANNELS; i++)
		if (bitmap->coding == PLAIN)
			bitmap->masks[i] = bitmap->depth == 16 ? of_16[i] : of_32[i];
		else if (i != ALPHA || alpha)
			bitmap->masks[i] = image_little_endian(bitmap->source, MASKS + 4 * i, 4);
}

static int level_of(uint32_t colour, uint32_t mask)
{
	int shift = mask ? __builtin_ctz(mask) : 0;
	uint32_t level = (colour & mask) >> shift, most = mask >> shift;

	return !most || most == UINT8_MAX ? level : ((uint64_t)level * UINT8_MAX + most / 2) / most;
}

/* Pixel `x` of those that are packed from `at` on. */
static struct image_pixel pixel_at(const struct bitmap *bitmap, uint64_t at, int x)
{
	int depth = bitmap->depth;
	uint32_t bits = image_little_endian(bitmap->source, at + x * depth / 8, (depth + 7) / 8);
	const uint32_t *masks = bitmap->masks;

	if (depth <= 8) {
		int index = bits >> (8 - depth - x * depth % 8) & ((1 << depth) - 1);

		return (struct image_pixel){ bitmap->greys[index], UINT8_MAX };
	}
	return (struct image_pixel){ image_luma(level_of(bits, masks[RED]),
						level_of(bits, masks[GREEN]),
						level_of(bits, masks[BLUE])),
				     level_of(bits, masks[ALPHA]) };
}

static struct image_pixel *row_of(const struct bitmap *bitmap, struct image *image, int row)
{
	return &image->pixels[(bitmap->from_top ? row : image->height - 1 - row) * image->width];
}

static bool read_rows(const struct bitmap *bitmap, struct image *image, struct failure *failure)
{
	bool any_alpha = false;

	if (row_at(bitmap, image->height - 1) + (image->width * bitmap->depth + 7) / 8 >
	    bitmap->source->length)
		return failed(failure, IMAGE_CUT_SHORT);
	for (int y = 0; y < image->height; y++) {
		struct image_pixel *row = row_of(bitmap, image, y);
		uint64_t at = row_at(bitmap, y);

		for (int x = 0; x < image->width; x++) {
			row[x] = pixel_at(bitmap, at, x);
			any_alpha |= row[x].alpha;
		}
	}
	/* Most writers leave the spare bits 0, and mean no transparency by it. */
	for (int i = 0; !any_alpha && i < image->width * image->height; i++)
		image->pixels[i].alpha = UINT8_MAX;
	return true;
}

/* What the runs pass over stays transparent. Some writers run on into a row's padding. */
static bool read_runs(const struct bitmap *bitmap, struct image *image, struct failure *failure)
{
	const struct image_source *source = bitmap->source;
	uint64_t at = bitmap->pixels_at;

	for (int x = 0, y = 0; y < image->height;) {
		if (at + 2 > source->length)
			return failed(failure, IMAGE_CUT_SHORT);

		int repeats = source->bytes[at], code = source->bytes[at + 1];
		struct image_pixel *row = row_of(bitmap, image, y);

		at += 2;
		if (repeats) {
			for (int i = 0; i < repeats && x < image->width; i++)
				row[x++] = pixel_at(bitmap, at - 1, i % (8 / bitmap->depth));
		} else if (code == END_OF_PICTURE) {
			break;
		} else if (code == END_OF_ROW) {
			x = 0;
			y++;
		} else if (code == MOVE) {
			x = min_int(x + image_little_endian(source, at++, 1), image->width);
			y += image_little_endian(source, at++, 1);
		} else {
			for (int i = 0; i < code && x < image->width; i++)
				row[x++] = pixel_at(bitmap, at, i);
			at += (code * bitmap->depth + 15) / 16 * 2;
		}
	}
	return true;
}

static bool decode(const struct image_source *source, struct image *image, struct failure *failure)
{
	struct bitmap bitmap;

	if (!read_header(source, &bitmap, failure) ||
	    !image_allocate(image, bitmap.width, bitmap.height, failure))
		return false;
	if (bitmap.depth <= 8)
		read_palette(&bitmap);
	else
		read_masks(&bitmap);
	return has_runs(&bitmap) ? read_runs(&bitmap, image, failure)
				 : read_rows(&bitmap, image, failure);
}

const struct image_format bmp_format = { "BMP", recognise, find_end, decode };
