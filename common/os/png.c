#include "common/os/png.h"

#include <png.h>
#include <stdio.h>
#include <stdlib.h>

#define FASTEST_COMPRESSION 1

static bool write_picture(png_structp png, png_infop info, FILE *file, const struct frame *picture)
{
	static const png_color light_then_dark[] = { { 255, 255, 255 }, { 0, 0, 0 } };

	if (setjmp(png_jmpbuf(png)))
		return false;
	png_init_io(png, file);
	png_set_compression_level(png, FASTEST_COMPRESSION);
	png_set_IHDR(png, info, picture->width, picture->height, 1, PNG_COLOR_TYPE_PALETTE,
		     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	png_set_PLTE(png, info, light_then_dark, ARRAY_SIZE(light_then_dark));
	png_write_info(png, info);
	for (int y = 0; y < picture->height; y++)
		png_write_row(png, frame_row(picture, y));
	png_write_end(png, NULL);
	return true;
}

void *png_encode(const struct frame *picture, size_t *length)
{
	char *bytes = NULL;
	FILE *file = open_memstream(&bytes, length);

	if (!file)
		return NULL;

	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_infop info = png_create_info_struct(png);
	bool written = info && write_picture(png, info, file, picture);

	png_destroy_write_struct(&png, &info);
	if (fclose(file) == 0 && written)
		return bytes;
	free(bytes);
	return NULL;
}
