/* How fast each command set takes its usual input, and how long one piece can hold the loop. */
#include "common/clock.h"
#include "proto/catalog/catalog.h"
#include "proto/text/escapes.h"
#include "tests/support/fake_host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The daemon feeds this much at a time, and shows a busy screen this often. */
#define PIECE 256
#define SHOW_INTERVAL (20 * NS_PER_MS)
#define STREAM_TIME (300 * NS_PER_MS)
#define TRIALS 21
#define MAX_COSTLY 12
/* For the sets that have no size of their own. */
#define WIDTH 240
#define HEIGHT 128

/* All text is in the notation of escapes.h. */
struct workload {
	const char *commands;
	const char *description, *typical;
	const char *setup; /* gives the costly commands something to work on */
	const char *costly[MAX_COSTLY];
};

/* Its error message is the longest. */
#define DRAW_MISTAKE "?\\n"

#define CFA_COSTLY                                                                                 \
	{                                                                                          \
		"\\012", "x\\010", "\\026\\026", "\\031", "\\009\\005", "\\009\\006",              \
			"\\009\\004\\026\\026", "\\018\\000\\255\\000\\015\\090\\001"              \
	}

static const struct workload workloads[] = {
	{ "term",
	  "a scrolling log",
	  "Jan  1 12:00:01 pump 2: \\e[1m21.5 \\xc2\\xb0C\\e[0m, ok\\n"
	  "Jan  1 12:00:02 valve 7 opened after 340 ms\\n",
	  "\\e#8",
	  { "x\\n", "x\\f", "\\ec", "\\e#8", "x\\eM", "x\\e[999b", "\\e[?1049h\\e[?1049l",
	    "\\e#8\\e[L", "\\e#8\\e[2J", "\\e[?5h\\e[?5l" } },
	{ "draw",
	  "a dashboard",
	  "begin\\nclear 0 0 240 128\\nrect 0 0 240 128\\ntext 4 4 CPU 37%\\nbar 70 3 160 9 37\\n"
	  "text 4 20 Memory 61%\\nbar 70 19 160 9 61\\nline 4 90 60 70 120 100 230 60\\n"
	  "circle 200 100 20\\nend\\n",
	  "pen invert\\nfont 128\\nclock c 120 64 60\\nchart h 0 0 240 128 fill\\n"
	  "marquee m 0 0 240 some words\\n",
	  { "clear\\n", "begin\\nend\\n", "rect 0 0 999 999 fill\\n", "circle 120 64 99 fill\\n",
	    "line 0 0 240 128 0 128 240 0 0 0 240 128 0 128 240 0\\n", "text 0 0 WWW\\n",
	    "polygon 0 0 240 128 0 128 240 0 fill\\n", "sample h 1 9 1 9 1 9 1 9\\n",
	    "bar 0 0 240 128 50\\n", DRAW_MISTAKE } },
	{ "cfa634", "whole frames, as from LCDd",
	  "\\017\\000\\000## LCDproc Server ##\\017\\000\\001Clients: 1          "
	  "\\017\\000\\002Screens: 6          \\017\\000\\003CPU \\128\\128\\129         37% ",
	  "\\009\\005", CFA_COSTLY },
	{ "cfa632", "whole frames, as from LCDd",
	  "\\017\\000\\000## LCDproc #####\\017\\000\\001CPU \\128\\128\\129     37% ",
	  "\\009\\005", CFA_COSTLY },
	{ "cy327",
	  "text and plots in a window",
	  "\\003V 0\\rI 2\\rC 1,1\\r\\004Signal 1 is 21.5 V\\003P 20,10\\rP 40,12\\rH "
	  "3,20,30,10\\r",
	  "\\003",
	  { "I 0\\r\\003", "I 1\\r\\003", "I 2\\r", "/I 2\\r", "V 0\\r", "B 0,127,239,0\\r",
	    "/B 0,127,239,0\\r", "\\004x\\r", "\\011", "H 1,127\\r" } },
	{ "gdisp31",
	  "text, lines and symbols",
	  "P\\001\\002T\\012Pump 2: 21.5L\\010\\010\\200\\100B\\001\\020\\020\\090\\060"
	  "G\\140\\001\\000\\100\\050O\\001\\030\\040e\\000\\128\\064\\030\\020",
	  "",
	  { "I", "W", "C", "S", "Z\\001", "B\\002\\000\\000\\255\\127",
	    "B\\004\\000\\000\\255\\127", "L\\000\\000\\127\\127", "F\\000\\000\\255\\127",
	    "N\\001\\000\\000\\255\\127", "e\\000\\128\\064\\127\\063",
	    "Q\\140\\001\\001\\100\\050" } },
	{ "lcdproc",
	  "text and bars",
	  "widget_set s t {CPU 37.5%}\\nwidget_set s w 1 2 {Usr 21.5% Nice 0.0%}\\n"
	  "widget_set s b 3 4 111\\nwidget_set s w 1 2 {Usr 22.0% Nice 0.1%}\\n",
	  "hello\\nscreen_add s\\nwidget_add s t title\\nwidget_add s w string\\n"
	  "widget_add s b hbar\\nwidget_add s n num\\nclient_set name c\\n"
	  "menu_add_item {} m slider\\n",
	  { "hello\\n", "widget_set s n 1 8\\n", "screen_add x\\nscreen_del x\\n",
	    "menu_goto m\\nmenu_goto _quit_\\n" } },
};

struct rig {
	struct fake_screen fake;
	struct fake_client host;
};

/* Whole copies of the text, as many as fit in `room` but at least one. */
static struct capture repeated(const char *text, size_t room)
{
	struct capture stream = { 0 };
	struct failure failure;
	uint8_t bytes[1024];
	size_t length;

	require(strlen(text) <= sizeof(bytes), "a workload is too long");
	require(escapes_decode(text, strlen(text), bytes, &length, &failure), failure.text);
	do
		capture_add(&stream, bytes, length);
	while (length && stream.length + length <= room);
	return stream;
}

static void rig_init(struct rig *rig, const struct command_set *set)
{
	struct screen_setup setup = screen_default_setup(set);

	if (!set->width) {
		setup.width = WIDTH;
		setup.height = HEIGHT;
	}
	*rig = (struct rig){ 0 };
	fake_screen_init(&rig->fake, &setup);
	fake_connect(&rig->fake, &rig->host);
}

static void rig_finish(struct rig *rig)
{
	fake_client_finish(&rig->host);
	fake_screen_finish(&rig->fake);
}

/* Without the copy that fake_send() makes. */
static void feed(struct rig *rig, const struct capture *stream)
{
	for (size_t done = 0; done < stream->length; done += PIECE) {
		client_feed(&rig->host.client, stream->bytes + done,
			    min_int(PIECE, stream->length - done));
		fake_tick(&rig->fake);
	}
	capture_clear(&rig->host.replies);
}

static void show(struct rig *rig)
{
	screen_render(&rig->fake.screen);
	frame_forget_marks(&rig->fake.screen.frame);
}

static double bytes_a_second(const struct command_set *set, const struct workload *workload)
{
	struct capture stream = repeated(workload->typical, 64 * PIECE);
	/* An LCDproc client can do nothing before it has said hello and added its widgets. */
	struct capture greeting =
		repeated(strcmp(set->name, "lcdproc") == 0 ? workload->setup : "", 0);
	struct rig rig;
	size_t total = 0;

	rig_init(&rig, set);
	feed(&rig, &greeting);
	capture_finish(&greeting);

	int64_t start = clock_now(), now = start;

	for (int64_t shown = start; now - start < STREAM_TIME; now = clock_now()) {
		feed(&rig, &stream);
		total += stream.length;
		if (now - shown >= SHOW_INTERVAL) {
			show(&rig);
			shown = now;
		}
	}
	require(!rig.fake.screen.ignored, "a typical stream holds a command that was skipped");
	rig_finish(&rig);
	capture_finish(&stream);
	return (double)total * NS_PER_S / (double)(now - start);
}

static int compare_times(const void *a, const void *b)
{
	return (*(const int64_t *)a > *(const int64_t *)b) -
	       (*(const int64_t *)a < *(const int64_t *)b);
}

/* The median, since the longest would only measure the machine's other work. */
static int64_t piece_time(const struct command_set *set, const char *setup, const char *command)
{
	struct capture start = repeated(setup, 0), piece = repeated(command, PIECE);
	int64_t times[TRIALS];
	struct rig rig;

	rig_init(&rig, set);
	feed(&rig, &start);
	for (int i = 0; i < TRIALS; i++) {
		int64_t before = clock_now();

		feed(&rig, &piece);
		show(&rig);
		times[i] = clock_now() - before;
	}
	require(!rig.fake.screen.ignored || strcmp(command, DRAW_MISTAKE) == 0, command);
	rig_finish(&rig);
	capture_finish(&start);
	capture_finish(&piece);
	qsort(times, TRIALS, sizeof(times[0]), compare_times);
	return times[TRIALS / 2];
}

static void measure(const struct command_set *set, const struct workload *workload)
{
	const char *worst = "";
	int64_t longest = 0;

	for (int i = 0; i < MAX_COSTLY && workload->costly[i]; i++) {
		int64_t time = piece_time(set, workload->setup, workload->costly[i]);

		if (time > longest) {
			longest = time;
			worst = workload->costly[i];
		}
	}
	printf("%-8s  %-26s  %6.1f  %8.0f  %s\n", set->name, workload->description,
	       bytes_a_second(set, workload) / 1e6, (double)longest / NS_PER_US, worst);
}

int main(void)
{
	printf("Command sets, at their own size or %dx%d. The worst is one %d-byte piece of the\n"
	       "costliest command, with drawing the screen once.\n\n",
	       WIDTH, HEIGHT, PIECE);
	printf("%-8s  %-26s  %6s  %8s  %s\n", "set", "typical stream", "MB/s", "worst us",
	       "command");
	for (const struct command_set *const *set = command_sets; *set; set++) {
		size_t i = 0;

		while (strcmp(workloads[i].commands, (*set)->name) != 0)
			require(++i < ARRAY_SIZE(workloads), "a command set has no workload");
		measure(*set, &workloads[i]);
	}
	return 0;
}
