#include "proto/show.h"
#include "proto/draw/draw.h"

/* Keeps a line within the 4 KB that a FIFO takes in one piece. */
#define STRIP_BYTES 2000

static enum text_result write_text(FILE *out, const struct screen_info *screen,
				   const struct plain_text *text)
{
	struct plain_row row = show_rows(screen, text);

	fprintf(out, "begin\nclear\nfont builtin %d\n", BUILTIN_CELL_HEIGHT);
	while (plain_row_next(&row)) {
		fprintf(out, "text 0 %d ", row.number * BUILTIN_CELL_HEIGHT);
		plain_write_utf8(out, row.characters, row.count);
		fputc('\n', out);
	}
	fputs("end\n", out);
	return show_result(&row);
}

static void write_strips(FILE *out, const struct frame *picture, struct rect box)
{
	int most_rows = STRIP_BYTES / picture->stride;

	for (int y = 0; y < picture->height; y += most_rows) {
		int rows = min_int(most_rows, picture->height - y);

		fprintf(out, "bitmap %d %d %d %d ", box.x, box.y + y, box.width, rows);
		for (int i = 0; i < rows * picture->stride; i++)
			fprintf(out, "%02x", frame_row(picture, y)[i]);
		fputc('\n', out);
	}
}

/* A picture for an area comes without `begin` and `end`, so that a script can add its own. */
static void write_picture(FILE *out, const struct frame *picture, const struct rect *area)
{
	if (area) {
		write_strips(out, picture, *area);
		return;
	}
	fputs("begin\nclear\n", out);
	write_strips(out, picture, frame_bounds(picture));
	fputs("end\n", out);
}

const struct show_type draw_show = { write_text, write_picture, .picture_column = 1,
				     .takes_unicode = true };
