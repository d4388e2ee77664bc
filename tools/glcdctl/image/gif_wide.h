/* Unpacks a GIF image whose pixels have 9 to 11 bits. The format allows that, but giflib does not.
 */
#ifndef GLCDD_TOOLS_GLCDCTL_IMAGE_GIF_WIDE_H
#define GLCDD_TOOLS_GLCDCTL_IMAGE_GIF_WIDE_H

#include <gif_lib.h>
#include <stdint.h>

#define GIF_WIDE_MAX_CODE_BITS 12
#define GIF_WIDE_CODES (1 << GIF_WIDE_MAX_CODE_BITS)

/* Starts zeroed, but for the first member. */
struct gif_wide {
	int pixel_bits;

	const GifByteType *next, *end; /* what is left of giflib's block */
	uint32_t bits;
	int bit_count;
	/* A code above the pixels' own stands for the string of its prefix, and one more pixel. */
	uint16_t prefix[GIF_WIDE_CODES], last[GIF_WIDE_CODES];
	int codes_added, previous_code;
	bool has_previous;
	uint16_t string[GIF_WIDE_CODES]; /* of the newest code, backwards */
	int length, pixels_left;
};

/* As DGifGetLine(). The image's last blocks are still to be skipped afterwards. */
int gif_wide_get_line(struct gif_wide *wide, GifFileType *file, GifPixelType *row, int width);

#endif
