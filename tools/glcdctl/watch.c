#include "tools/glcdctl/shared/request.h"
#include "tools/glcdctl/shared/subcommand.h"
#include "tools/glcdctl/shared/terminal.h"

#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define REDRAW_INTERVAL_US 40000
#define TAKE_TERMINAL "\033[?1049h\033[?25l\033[?7l"
#define RETURN_TERMINAL "\033[?7h\033[?25h\033[?1049l"

struct room {
	int columns, rows;
};

static bool dark(const struct frame *glass, int x, int y)
{
	return x < glass->width && y < glass->height && frame_get(glass, x, y);
}

static void put_half_block(const struct frame *glass, int column, int row)
{
	static const char *const blocks[] = { " ", "▀", "▄", "█" };

	fputs(blocks[dark(glass, column, 2 * row) | dark(glass, column, 2 * row + 1) << 1], stdout);
}

static void put_braille(const struct frame *glass, int column, int row)
{
	static const int dot_bits[4][2] = { { 0, 3 }, { 1, 4 }, { 2, 5 }, { 6, 7 } };
	int dots = 0;

	for (int y = 0; y < 4; y++)
		for (int x = 0; x < 2; x++)
			dots |= dark(glass, 2 * column + x, 4 * row + y) << dot_bits[y][x];
	printf("\xe2%c%c", 0xa0 | dots >> 6, 0x80 | (dots & 0x3f)); /* U+2800 + dots */
}

static void put_rule(const char *left, int columns, const char *right)
{
	fputs(left, stdout);
	while (columns--)
		fputs("─", stdout);
	fputs(right, stdout);
}

/* Half blocks look best; Braille takes a quarter of the room. Beyond that, it is cropped. */
static void draw(const struct frame *glass, struct room room, const char *line_end)
{
	bool blocks = glass->width + 2 <= room.columns && (glass->height + 1) / 2 + 2 <= room.rows;
	struct room needed = { blocks ? glass->width : (glass->width + 1) / 2,
			       blocks ? (glass->height + 1) / 2 : (glass->height + 3) / 4 };
	int columns = clamp_int(room.columns - 2, 1, needed.columns);
	int rows = clamp_int(room.rows - 2, 1, needed.rows);

	put_rule("┌", columns, "┐");
	for (int row = 0; row < rows; row++) {
		printf("%s│", line_end);
		for (int column = 0; column < columns; column++)
			(blocks ? put_half_block : put_braille)(glass, column, row);
		fputs("│", stdout);
	}
	fputs(line_end, stdout);
	if (columns < needed.columns || rows < needed.rows)
		printf("cropped: the whole panel needs %d more columns and %d more rows",
		       needed.columns - columns, needed.rows - rows);
	else
		put_rule("└", columns, "┘");
}

static struct room terminal_room(int reserved_rows)
{
	struct winsize size;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) < 0 || !size.ws_col)
		return (struct room){ FRAME_MAX_WIDTH + 2, FRAME_MAX_HEIGHT };
	return (struct room){ size.ws_col, size.ws_row - reserved_rows };
}

static int count_lines(const char *text)
{
	int count = *text != '\0';

	while ((text = strchr(text, '\n')))
		count++, text++;
	return count;
}

static void draw_in_place(const struct frame *glass, const char *caption)
{
	fputs("\033[H", stdout);
	draw(glass, terminal_room(count_lines(caption)), "\033[K\n");
	printf("\033[J%s%s", *caption ? "\n" : "", caption);
}

static void return_terminal(void)
{
	if (write(STDOUT_FILENO, RETURN_TERMINAL, sizeof(RETURN_TERMINAL) - 1) < 0)
		return; /* the terminal has gone, so there is nothing to restore */
}

static void on_stop(int number)
{
	return_terminal();
	_exit(EXIT_SUCCESS);
}

static void on_resize(int number)
{
	request_stop_waiting(); /* NOLINT(bugprone-signal-handler): it only calls shutdown() */
}

static int run(int argc, char **argv)
{
	static const struct option options[] = { { "once", no_argument, NULL, '1' },
						 { "caption", required_argument, NULL, 'c' },
						 { 0 } };
	static char buffer[64 * 1024];
	const char *caption = "";
	uint64_t generation = 0;
	struct frame glass;
	bool once = false;

	for (int option; (option = getopt_long(argc, argv, "1c:", options, NULL)) != -1;) {
		if (option == 'c')
			caption = optarg;
		else if (option == '1')
			once = true;
		else
			return usage_error();
	}
	if (optind < argc)
		return usage_error();
	if (!request_glass(&glass, &generation))
		return EXIT_FAILURE;

	bool live = !once && isatty(STDOUT_FILENO);

	terminal_release();
	setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));
	if (live) {
		signal(SIGINT, on_stop);
		signal(SIGTERM, on_stop);
		signal(SIGWINCH, on_resize);
		fputs(TAKE_TERMINAL, stdout);
	}
	do {
		if (live) {
			draw_in_place(&glass, caption);
		} else {
			draw(&glass, terminal_room(-FRAME_MAX_HEIGHT), "\n");
			printf("\n%s%s", caption, *caption ? "\n" : "");
		}
		frame_finish(&glass);
		if (fflush(stdout) == 0 && once)
			return EXIT_SUCCESS;
		usleep(REDRAW_INTERVAL_US);
	} while (!ferror(stdout) && request_glass(&glass, &generation));

	if (live) {
		return_terminal();
		complain("the daemon has gone");
	}
	return EXIT_FAILURE;
}

const struct subcommand watch_subcommand = {
	.name = "watch",
	.arguments = "[--once] [-c CAPTION]",
	.summary = "show the panel live in this terminal",
	.options = "  -1, --once             print it once\n"
		   "  -c, --caption CAPTION  text to keep below it\n",
	.run = run,
};
