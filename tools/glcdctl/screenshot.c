#include "common/os/png.h"
#include "proto/paint/paint.h"
#include "tools/glcdctl/shared/arguments.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define MAX_ZOOM 16

static bool write_pbm(FILE *file, const struct frame *picture)
{
	return fprintf(file, "P4\n%d %d\n", picture->width, picture->height) > 0 &&
	       fwrite(picture->bits, frame_size(picture), 1, file) == 1;
}

static bool write_png(FILE *file, const struct frame *picture)
{
	size_t length;
	void *bytes = png_encode(picture, &length);
	bool written = bytes && fwrite(bytes, length, 1, file) == 1;

	free(bytes);
	return written;
}

static bool save(const char *path, const struct frame *glass, int zoom, bool pbm)
{
	FILE *file = strcmp(path, "-") == 0 ? stdout : fopen(path, "wbe");
	struct frame picture;
	bool saved = file && frame_init(&picture, glass->width * zoom, glass->height * zoom);

	if (saved) {
		paint_bitmap(canvas_of(&picture), 0, 0, bitmap_of(glass), zoom, BLEND_COPY);
		saved = pbm ? write_pbm(file, &picture) : write_png(file, &picture);
		frame_finish(&picture);
	}
	if (file)
		saved &= (file == stdout ? fflush(file) : fclose(file)) == 0;
	if (!saved)
		complain("cannot write %s: %s", path, strerror(errno));
	return saved;
}

/* So that `echo ...; glcdctl screenshot` shows the text. A dead panel still has a picture. */
static bool settle(void)
{
	struct control_call call;
	struct failure failure;

	if (!control_call_open(&call, control_path, "sync", USUAL_PATIENCE_S, &failure))
		return report(&failure);
	if (!control_call_exchange(&call, (struct control_exchange){ 0 }, &failure))
		report(&failure);
	return true;
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "zoom", required_argument, NULL, 'z' },
						 { "format", required_argument, NULL, 'f' },
						 { 0 } };
	const char *format = NULL;
	uint64_t generation = 0;
	struct frame glass;
	int zoom = 1;

	for (int option; (option = getopt_long(argc, argv, "z:f:", options, NULL)) != -1;) {
		if (option == 'f')
			format = optarg;
		else if (option != 'z' || !argument_int("--zoom", optarg, 1, MAX_ZOOM, &zoom))
			return usage_error();
	}
	if (optind != argc - 1)
		return usage_error();

	const char *path = argv[optind];
	const char *dot = strrchr(basename(path), '.');

	if (!format)
		format = dot ? dot + 1 : "png";
	if (strcasecmp(format, "png") != 0 && strcasecmp(format, "pbm") != 0) {
		complain("a screenshot is png or pbm, not \"%s\"", format);
		return EXIT_USAGE;
	}
	if (!settle() || !request_glass(&glass, &generation))
		return EXIT_FAILURE;

	bool saved = save(path, &glass, zoom, strcasecmp(format, "pbm") == 0);

	frame_finish(&glass);
	return saved ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct subcommand screenshot_subcommand = {
	.name = "screenshot",
	.arguments = "[-z ZOOM] [-f png|pbm] FILE",
	.summary = "save what the glass shows",
	.options = "  FILE                 - is standard output\n"
		   "  -z, --zoom ZOOM      enlarge each pixel, up to 16 times\n"
		   "  -f, --format FORMAT  by default from the file's name, else png\n",
	.run = run,
};
