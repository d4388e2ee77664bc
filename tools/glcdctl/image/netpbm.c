/* PBM, PGM, PPM and PAM. */
#include "tools/glcdctl/image/formats.h"

#include <ctype.h>
#include <netpbm/pam.h>
#include <setjmp.h>
#include <stdlib.h>

#define PAM_HEADER_END "ENDHDR"
#define MAX_DEPTH 5 /* CMYK and alpha */
/* A stream's header is read afresh until it is whole, so a longer one waits for the end. */
#define MAX_STREAM_HEADER 65536

struct decoder {
	struct pam header;
	uint64_t header_size;
	tuple *row;
	struct image *image; /* NULL to read only the header */
};

enum { IN_HEADER, IN_BYTES, BETWEEN_NUMBERS, IN_NUMBER, IN_COMMENT };

/* libnetpbm's handler takes no context. */
static struct failure *reported;

static void report(const char *message)
{
	failure_set(reported, "%s", message);
}

static bool recognise(const struct image_source *source)
{
	return source->length >= 2 && source->bytes[0] == 'P' && source->bytes[1] >= '1' &&
	       source->bytes[1] <= '7';
}

static struct image_pixel pixel_of(const struct pam *header, unsigned colours,
				   const sample *samples)
{
	int levels[MAX_DEPTH] = { 0 };

	for (unsigned i = 0; i < header->depth; i++)
		levels[i] = pnm_scalesample(samples[i], header->maxval, UINT8_MAX);

	int grey = colours == 1 ? levels[0] : image_luma(levels[0], levels[1], levels[2]);

	if (colours == 4)
		grey = (UINT8_MAX - grey) * (UINT8_MAX - levels[3]) / UINT8_MAX;
	return (struct image_pixel){ grey, header->depth > colours ? levels[colours] : UINT8_MAX };
}

static bool read_pixels(struct decoder *decoder, struct failure *failure)
{
	const struct pam *header = &decoder->header;
	struct image *image = decoder->image;
	bool cmyk = header->depth >= 4 && strncmp(header->tuple_type, "CMYK", 4) == 0;
	unsigned colours = cmyk ? 4 : header->depth >= 3 ? 3 : 1;

	if (!image_allocate(image, header->width, header->height, failure))
		return false;
	decoder->row = pnm_allocpamrow(header);
	for (int y = 0; y < image->height; y++) {
		pnm_readpamrow(header, decoder->row);
		for (int x = 0; x < image->width; x++)
			image->pixels[y * image->width + x] =
				pixel_of(header, colours, decoder->row[x]);
	}
	return true;
}

static bool try_reading(struct decoder *decoder, FILE *file, jmp_buf *escape,
			struct failure *failure)
{
	if (setjmp(*escape))
		return feof(file) ? failed(failure, IMAGE_CUT_SHORT) : false;
	pnm_readpaminit(file, &decoder->header, sizeof(decoder->header));
	decoder->header_size = ftell(file);
	if (feof(file))
		return failed(failure, IMAGE_CUT_SHORT);
	if (decoder->header.depth > MAX_DEPTH)
		return failed(failure, "it has %u planes; pick some with pamchannel",
			      decoder->header.depth);
	return !decoder->image || read_pixels(decoder, failure);
}

static bool run(struct decoder *decoder, const uint8_t *bytes, size_t length,
		struct failure *failure)
{
	/* libnetpbm would leak a little for each such header of a stream. */
	if (bytes[1] == '7' && !memmem(bytes, length, PAM_HEADER_END, strlen(PAM_HEADER_END)))
		return failed(failure, IMAGE_CUT_SHORT);

	FILE *file = fmemopen((void *)bytes, length, "rb");
	jmp_buf escape;

	if (!file)
		return failed(failure, "out of memory");
	reported = failure;
	pm_setusererrormsgfn(report);
	pm_setjmpbuf(&escape);

	bool read = try_reading(decoder, file, &escape, failure);

	pm_setjmpbuf(NULL);
	reported = NULL;
	pnm_freepamrow(decoder->row);
	fclose(file);
	return read;
}

static bool is_plain(const struct image_source *source)
{
	return source->bytes[1] <= '3';
}

static bool decode(const struct image_source *source, struct image *image, struct failure *failure)
{
	struct decoder decoder = { .image = image };

	if (!is_plain(source) || !isdigit(source->bytes[source->length - 1]))
		return run(&decoder, source->bytes, source->length, failure);

	/* libnetpbm wants to see where the last number ends. */
	uint8_t *ended = malloc(source->length + 1);

	if (!ended)
		return failed(failure, "out of memory");
	*(uint8_t *)mempcpy(ended, source->bytes, source->length) = '\n';

	bool decoded = run(&decoder, ended, source->length + 1, failure);

	free(ended);
	return decoded;
}

static void pass_header(const struct image_source *source, struct image_scan *scan)
{
	struct decoder decoder = { 0 };
	const struct pam *header = &decoder.header;
	struct failure failure;

	if (!run(&decoder, source->bytes,
		 source->length < MAX_STREAM_HEADER ? source->length : MAX_STREAM_HEADER, &failure))
		return;
	scan->at = decoder.header_size;
	scan->count = (uint64_t)header->width * header->height * header->depth;
	scan->state = is_plain(source) ? BETWEEN_NUMBERS : IN_BYTES;
	if (header->format == RPBM_FORMAT)
		scan->at += ((uint64_t)header->width + 7) / 8 * header->height;
	else if (!is_plain(source))
		scan->at += scan->count * header->bytes_per_sample;
}

/* Counts the samples down. In a PBM each digit is one; elsewhere one ends with what follows it. */
static void pass_character(struct image_scan *scan, int character, bool single_digits)
{
	if (scan->state == IN_COMMENT && character != '\n' && character != '\r')
		return;
	if (single_digits ? isdigit(character) : scan->state == IN_NUMBER && !isdigit(character))
		scan->count--;
	scan->state = character == '#'	   ? IN_COMMENT
		      : isdigit(character) ? IN_NUMBER
					   : BETWEEN_NUMBERS;
}

static bool find_end(const struct image_source *source, struct image_scan *scan)
{
	if (scan->state == IN_HEADER)
		pass_header(source, scan);
	if (scan->state == IN_HEADER)
		return false;
	if (scan->state == IN_BYTES)
		return scan->at <= source->length;
	while (scan->count && scan->at < source->length)
		pass_character(scan, source->bytes[scan->at++], source->bytes[1] == '1');
	return !scan->count;
}

const struct image_format netpbm_format = { "Netpbm", recognise, find_end, decode };
