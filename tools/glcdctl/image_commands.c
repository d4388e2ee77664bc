#include "tools/glcdctl/image_commands.h"

#include <string.h>

#define GDISP31_WIDTH 256
#define GDISP31_HEIGHT 128
#define GDISP31_OPAQUE 2

/* Keeps a line within the 4 KB that a FIFO takes in one piece. */
#define DRAW_STRIP_BYTES 2000

/* The GDISP31 counts rows from the bottom, and takes the lowest first. */
static void write_gdisp31(FILE *out, const struct frame *picture, const struct rect *area)
{
	struct rect box = area ? *area : frame_bounds(picture);
	int top = GDISP31_HEIGHT - 1 - box.y;

	fprintf(out, "V%c%c%c%c%c", GDISP31_OPAQUE, box.x / 8, box.x / 8 + picture->stride - 1,
		top - (box.height - 1), top);
	for (int y = picture->height - 1; y >= 0; y--)
		fwrite(frame_row(picture, y), 1, picture->stride, out);
}

static void write_strips(FILE *out, const struct frame *picture, struct rect box)
{
	int most_rows = DRAW_STRIP_BYTES / picture->stride;

	for (int y = 0; y < picture->height; y += most_rows) {
		int rows = min_int(most_rows, picture->height - y);

		fprintf(out, "bitmap %d %d %d %d ", box.x, box.y + y, box.width, rows);
		for (int i = 0; i < rows * picture->stride; i++)
			fprintf(out, "%02x", frame_row(picture, y)[i]);
		fputc('\n', out);
	}
}

/* An area gets no frame of its own, so that a script can put it in one. */
static void write_draw(FILE *out, const struct frame *picture, const struct rect *area)
{
	if (area) {
		write_strips(out, picture, *area);
		return;
	}
	fputs("begin\nclear\n", out);
	write_strips(out, picture, frame_bounds(picture));
	fputs("end\n", out);
}

static const struct image_target targets[] = {
	{ "draw", 0, 0, 1, write_draw },
	{ "gdisp31", GDISP31_WIDTH, GDISP31_HEIGHT, 8, write_gdisp31 },
};

const struct image_target *image_target_find(const char *commands)
{
	for (size_t i = 0; i < ARRAY_SIZE(targets); i++)
		if (strcmp(targets[i].commands, commands) == 0)
			return &targets[i];
	return NULL;
}
