/* glcdctl image: shows a picture file or a stream of them, or prints the commands that would. */
#include "proto/catalog/catalog.h"
#include "tools/glcdctl/image/player.h"
#include "tools/glcdctl/image/stream.h"
#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#define DEFAULT_THRESHOLD 50

struct request {
	const char *path;
	const char *screen_name;
	bool play;
	struct image_output output;
};

/* Numbers up to `most`, with one of `separators` between them. */
static bool read_numbers(const char *text, const char *separators, int *numbers, int count,
			 int most)
{
	for (int i = 0; i < count; i++) {
		char *end;
		long number = strtol(text, &end, 10);

		if (!isdigit((unsigned char)*text) || number > most)
			return false;
		if (i == count - 1 ? *end != '\0' : !*end || !strchr(separators, *end))
			return false;
		numbers[i] = number;
		text = end + 1;
	}
	return true;
}

static bool fits(struct rect area, int width, int height)
{
	return !rect_is_empty(area) && area.x + area.width <= width &&
	       area.y + area.height <= height;
}

static bool read_size(const char *text, struct screen_info *screen)
{
	int size[2];

	if (!read_numbers(text, "xX", size, 2, FRAME_MAX_WIDTH))
		return false;
	screen->width = size[0];
	screen->height = size[1];
	return fits((struct rect){ 0, 0, size[0], size[1] }, FRAME_MAX_WIDTH, FRAME_MAX_HEIGHT);
}

static bool read_area(const char *text, struct rect *area)
{
	int numbers[4];

	if (!read_numbers(text, ",", numbers, 4, FRAME_MAX_WIDTH))
		return false;
	*area = (struct rect){ numbers[0], numbers[1], numbers[2], numbers[3] };
	return fits(*area, FRAME_MAX_WIDTH, FRAME_MAX_HEIGHT);
}

static bool read_fit(const char *text, enum image_fit *fit)
{
	static const char *const names[] = { [IMAGE_FIT_INSIDE] = "inside",
					     [IMAGE_FIT_FILL] = "fill",
					     [IMAGE_FIT_STRETCH] = "stretch",
					     [IMAGE_FIT_NONE] = "none" };

	for (*fit = 0; *fit < ARRAY_SIZE(names); ++*fit)
		if (strcasecmp(text, names[*fit]) == 0)
			return true;
	return false;
}

static bool expect(bool valid, const char *option, const char *wanted)
{
	if (!valid)
		complain("--%s takes %s, not \"%s\"", option, wanted, optarg);
	return valid;
}

/* NULL for a command set that cannot show a picture. */
static const struct command_set *find_target(const char *commands)
{
	const struct command_set *set = command_set_find(commands);

	return set && set->show->picture ? set : NULL;
}

static bool take_option(struct request *request, int option)
{
	struct image_output *output = &request->output;
	struct image_style *style = &output->style;

	switch (option) {
	case 's':
		request->screen_name = optarg;
		return true;
	case 'p':
		output->print = true;
		output->target = find_target(optarg);
		return expect(output->target, "print", "draw or gdisp31");
	case 'P':
		request->play = true;
		return true;
	case 'z':
		return expect(read_size(optarg, &output->screen), "size", "WxH, up to 1024x512");
	case 'a':
		return expect(read_area(optarg, &output->area), "area", "X,Y,W,H on the screen");
	case 'f':
		return expect(read_fit(optarg, &style->fit), "fit",
			      "inside, fill, stretch or none");
	case 't':
		if (style->threshold == IMAGE_DITHER)
			style->threshold = DEFAULT_THRESHOLD;
		return true;
	case 'l':
		return expect(read_numbers(optarg, "", &style->threshold, 1, 100), "level",
			      "a percentage from 0 to 100");
	case 'i':
		style->invert = true;
		return true;
	case 'd':
		style->dark_background = true;
		return true;
	default:
		return false;
	}
}

static bool read_arguments(struct request *request, int argc, char **argv)
{
	static const struct option options[] = {
		{ "screen", required_argument, NULL, 's' },
		{ "print", required_argument, NULL, 'p' },
		{ "play", no_argument, NULL, 'P' },
		{ "size", required_argument, NULL, 'z' },
		{ "area", required_argument, NULL, 'a' },
		{ "fit", required_argument, NULL, 'f' },
		{ "threshold", no_argument, NULL, 't' },
		{ "level", required_argument, NULL, 'l' },
		{ "invert", no_argument, NULL, 'i' },
		{ "dark-background", no_argument, NULL, 'd' },
		{ 0 },
	};

	for (int option;
	     (option = getopt_long(argc, argv, "s:p:Pz:a:f:tl:id", options, NULL)) != -1;)
		if (!take_option(request, option))
			return false;
	request->path = argv[optind];
	return argc - optind == 1;
}

static bool check_combination(const struct request *request, struct failure *failure)
{
	const struct image_output *output = &request->output;
	bool sized = output->screen.width;
	bool takes_size = output->print && !output->target->width;

	if (output->print && request->screen_name)
		return failed(failure, "--print sends nothing, so it takes no --screen");
	if (sized && !takes_size)
		return failed(failure, "--size goes with --print draw; for a part of the screen, "
				       "use --area");
	if (takes_size && !sized && rect_is_empty(output->area))
		return failed(failure, "--print draw needs the screen's --size, or an --area");
	return true;
}

/* Gives the name of the first screen that can show a picture. */
static bool choose_screen(char *name, size_t size)
{
	cJSON *status = request_status();
	const cJSON *screen;

	if (!status)
		return false;
	cJSON_ArrayForEach (screen, cJSON_GetObjectItem(status, "screens"))
		if (find_target(json_text(screen, "commands")))
			break;

	bool found = screen != NULL;

	if (found)
		snprintf(name, size, "%s", json_text(screen, "name"));
	else
		complain("no screen can show a picture; add one with commands = draw to the "
			 "configuration");
	cJSON_Delete(status);
	return found;
}

static bool find_screen(struct image_output *output, const char *name)
{
	struct screen_info *screen = &output->screen;
	char chosen[sizeof(screen->name)];

	if (output->print) {
		if (!screen->width) {
			screen->width =
				output->target->width ? output->target->width : FRAME_MAX_WIDTH;
			screen->height =
				output->target->height ? output->target->height : FRAME_MAX_HEIGHT;
		}
		return true;
	}
	if (!name && !choose_screen(chosen, sizeof(chosen)))
		return false;
	if (!daemon_find_screen(name ? name : chosen, screen))
		return false;
	output->target = find_target(screen->commands);
	if (!output->target)
		complain("screen %s has commands = %s, which cannot show a picture; name a draw or "
			 "gdisp31 screen, or leave out --screen",
			 screen->name, screen->commands);
	return output->target;
}

static bool check_area(const struct image_output *output, struct failure *failure)
{
	struct rect area = output->area;
	int column = output->target->show->picture_column;

	if (!rect_is_empty(area) && !fits(area, output->screen.width, output->screen.height))
		return failed(failure, "the --area is not all on the %dx%d screen",
			      output->screen.width, output->screen.height);
	if (area.x % column || area.width % column)
		return failed(failure, "for %s, X and W of the --area must be multiples of %d",
			      output->target->name, column);
	return true;
}

/* A stream goes on past a damaged picture, as a camera may send one. */
static bool show_stream(const struct request *request, struct image_stream *stream,
			const char *name)
{
	struct image_source source = { 0 };
	struct failure failure;
	enum image_stream_result next;
	bool all_shown = true;

	while ((next = image_stream_next(stream, &source, &failure)) == IMAGE_STREAM_PICTURE) {
		enum image_result result =
			image_play(source, &request->output, request->play, &failure);

		if (result == IMAGE_OUTPUT_FAILED)
			return false;
		if (result == IMAGE_REFUSED && stream->count > 1)
			complain("%s, picture %u: %s", name, stream->count, failure.text);
		else if (result == IMAGE_REFUSED)
			complain("%s: %s", name, failure.text);
		all_shown &= result == IMAGE_SHOWN;
	}
	if (next == IMAGE_STREAM_FAILED) {
		complain("%s: %s", name, failure.text);
		return false;
	}
	if (stream->has_junk && all_shown)
		complain("%s: what follows picture %u is no picture, and is left out", name,
			 stream->count);
	/* After a single picture that is no error: a phone appends a film to its photo. */
	return all_shown && !(stream->has_junk && stream->count > 1);
}

static bool show(const struct request *request)
{
	bool piped = strcmp(request->path, "-") == 0;
	struct image_stream stream = { .fd = piped ? STDIN_FILENO : open(request->path, O_RDONLY) };
	struct stat file;

	if (stream.fd < 0) {
		complain("%s: %s", request->path, strerror(errno));
		return false;
	}
	stream.single = !piped && fstat(stream.fd, &file) == 0 && S_ISREG(file.st_mode);

	bool shown = show_stream(request, &stream, piped ? "standard input" : request->path);

	image_stream_finish(&stream);
	if (!piped)
		close(stream.fd);
	return shown;
}

static int refuse(const struct failure *failure)
{
	complain("%s", failure->text);
	return EXIT_USAGE;
}

static int run(int argc, char **argv)
{
	struct request request = { .output.style.threshold = IMAGE_DITHER };
	struct failure failure;

	if (!read_arguments(&request, argc, argv))
		return usage_error();
	if (!check_combination(&request, &failure))
		return refuse(&failure);
	if (!find_screen(&request.output, request.screen_name))
		return EXIT_FAILURE;
	if (!check_area(&request.output, &failure))
		return refuse(&failure);
	return show(&request) ? EXIT_SUCCESS : EXIT_FAILURE;
}

const struct subcommand image_subcommand = {
	.name = "image",
	.arguments = "[OPTION]... FILE",
	.summary = "show a picture file, or with - each picture from standard input",
	.options =
		"  -s, --screen NAME      a draw or gdisp31 screen; by default the first of them\n"
		"  -P, --play             play an animated GIF or WebP file\n"
		"  -a, --area X,Y,W,H     only this part of the screen, from its top left\n"
		"  -f, --fit HOW          inside (default), fill, stretch or none\n"
		"  -t, --threshold        no dithering: dark below half brightness\n"
		"  -l, --level PERCENT    no dithering: dark below this brightness\n"
		"  -i, --invert           swap dark and light in the picture\n"
		"  -d, --dark-background  dark around the picture and where it is transparent\n"
		"  -p, --print SET        print the commands for draw or gdisp31; needs no daemon\n"
		"  -z, --size WxH         the screen's size, for --print draw\n",
	.run = run,
};
