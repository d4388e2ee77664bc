#include "panels/diagnose/diagnose.h"
#include "panels/parallel/parallel.h"

#include <stdio.h>
#include <string.h>

#define DIGIT_ADVANCE 4
#define DIGIT_HEIGHT 5
#define COLUMNS_A_MARK 32
#define ROWS_A_MARK 16
#define RULER_WIDTH 24
#define RULER_TOP 10
#define RULER_MIDDLE 13
#define SMALLEST_RADIUS 10
#define KILO 10 /* the place of K in `digits` */

/* clang-format off */
static const char *const digits[DIGIT_HEIGHT] = {
	"### .#. ### ### #.# ### ### ### ### ### #.# ",
	"#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# ##. ",
	"#.# .#. ### .## ### ### ### .#. ### ### #.. ",
	"#.# .#. #.. ..# ..# ..# #.# .#. #.# ..# ##. ",
	"### ### ### ### ..# ### ### .#. ### ### #.# ",
};
/* clang-format on */

static void paint(struct frame *frame, struct rect area, bool dark)
{
	area = rect_intersect(area, frame_bounds(frame));
	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			frame_put(frame, x, y, dark);
}

static void fill(struct frame *frame, struct rect area)
{
	paint(frame, area, true);
}

/* Centred on `y`. `anchor` is the part of its width, in halves, that lies left of `x`. */
static void draw_text(struct frame *frame, const char *text, int x, int y, int scale, int anchor)
{
	int length = (int)strlen(text);

	x -= (length * DIGIT_ADVANCE - 1) * scale * anchor / 2;
	y -= DIGIT_HEIGHT * scale / 2;
	for (int row = 0; row < DIGIT_HEIGHT; row++)
		for (int column = 0; column < length * DIGIT_ADVANCE; column++) {
			char letter = text[column / DIGIT_ADVANCE];
			int digit = letter == 'K' ? KILO : letter - '0';

			if (digits[row][digit * DIGIT_ADVANCE + column % DIGIT_ADVANCE] == '#')
				fill(frame, (struct rect){ x + column * scale, y + row * scale,
							   scale, scale });
		}
}

static void draw_number(struct frame *frame, int number, int x, int y, int anchor)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", number);
	draw_text(frame, text, x, y, 1, anchor);
}

static void draw_border(struct frame *frame)
{
	fill(frame, (struct rect){ 0, 0, frame->width, 1 });
	fill(frame, (struct rect){ 0, frame->height - 1, frame->width, 1 });
	fill(frame, (struct rect){ 0, 0, 1, frame->height });
	fill(frame, (struct rect){ frame->width - 1, 0, 1, frame->height });
}

/* Each data line has a bar of its own length; twice as long at the bottom, where there is room. */
static void draw_wedges(struct frame *frame, int dots)
{
	for (int x = 0; x < frame->width; x++) {
		int length = dots - x % dots;

		fill(frame, (struct rect){ x, 1, 1, length });
		if (x >= RULER_WIDTH && frame->height >= 4 * ROWS_A_MARK)
			fill(frame, (struct rect){ x, frame->height - 2 * length, 1, 2 * length });
	}
}

/* Along the top and the left, which a glass that is too small still shows. */
static void draw_rulers(struct frame *frame)
{
	for (int x = COLUMNS_A_MARK; x <= frame->width; x += COLUMNS_A_MARK) {
		fill(frame, (struct rect){ x - 1, RULER_TOP, 1, 7 });
		draw_number(frame, x, x - 2, RULER_MIDDLE, 2);
	}
	for (int y = 2 * ROWS_A_MARK; y <= frame->height; y += ROWS_A_MARK) {
		fill(frame, (struct rect){ 0, y - 1, 14, 1 });
		draw_number(frame, y, 2, y - 5, 0);
	}
}

bool diagnose_pattern_has_circle(int width, int height)
{
	return width > COLUMNS_A_MARK + 2 * SMALLEST_RADIUS + 2 &&
	       height >= RULER_TOP + 2 * SMALLEST_RADIUS + 2;
}

static void draw_halves(struct frame *frame)
{
	int middle_x = frame->width / 2, middle_y = frame->height / 2;
	int radius = min_int(middle_x - 16, middle_y - 18);

	/* Short glass has no room under the ruler, but some between its first two numbers. */
	if (radius < SMALLEST_RADIUS) {
		radius = SMALLEST_RADIUS;
		middle_x = COLUMNS_A_MARK + 1 + radius;
		middle_y = max_int(middle_y, RULER_TOP + radius);
	}

	int scale = radius / SMALLEST_RADIUS;

	for (int y = -radius; y < radius; y++)
		for (int x = -radius; x < radius; x++) {
			/* Twice the distance of the pixel's centre, squared. */
			int distance = (2 * x + 1) * (2 * x + 1) + (2 * y + 1) * (2 * y + 1);

			if (distance <= 4 * radius * radius &&
			    distance > 4 * (radius - 2) * (radius - 2))
				frame_put(frame, middle_x + x, middle_y + y, true);
		}
	draw_text(frame, "1", middle_x, middle_y - 4 * scale, scale, 1);
	draw_text(frame, "2", middle_x, middle_y + 4 * scale - 1, scale, 1);
}

void diagnose_draw_pattern(struct frame *frame, int dots_per_byte)
{
	frame_clear(frame);
	draw_border(frame);
	draw_wedges(frame, dots_per_byte);
	draw_rulers(frame);
	if (diagnose_pattern_has_circle(frame->width, frame->height))
		draw_halves(frame);
}

/* Left of the ruler's first number, and within the rows that a probe writes. */
static void draw_ram_size(struct frame *frame, int bytes)
{
	struct rect inside = { 1, 1, frame->width - 2, frame->height - 2 };
	struct rect area = { 2, RULER_MIDDLE - 2, 3 * DIGIT_ADVANCE, DIGIT_HEIGHT };
	char text[16];

	snprintf(text, sizeof(text), "%dK", bytes / 1024);
	paint(frame, rect_intersect(area, inside), false);
	draw_text(frame, text, area.x, RULER_MIDDLE, 1, 0);
}

/* Nothing is written past the configured RAM, so that is the most that the glass can show. */
static void prepare_probe(struct parallel *panel)
{
	const struct layout *layout = &panel->driver.layout;
	int banks = layout_banks(layout), limit = panel->base.config.ram / banks;
	int last = (banks == 1 ? layout->height : layout->upper_rows) * layout->stride - 1;
	int least = max_int(PANEL_MIN_RAM / banks, layout_address(layout, 0, last) + 1);

	probe_finish(&panel->probe);
	for (int size = PANEL_MAX_RAM / 2; size >= least; size /= 2) {
		if (size + PROBE_ROWS * layout->stride > limit)
			continue;
		draw_ram_size(&panel->base.frame, size * banks);
		probe_add(&panel->probe, layout, &panel->base.frame, size);
	}
	draw_ram_size(&panel->base.frame, panel->base.config.ram);
}

static void start_afresh(struct parallel *panel)
{
	if (panel->state != PANEL_SUSPENDED)
		parallel_stop(panel);
}

/* A fresh start paints in one run. With bad data lines, an update's addresses go astray. */
void diagnose_show_pattern(struct panel *base)
{
	struct parallel *panel = parallel_of(base);

	if (base->config.is_framebuffer) {
		diagnose_draw_pattern(&base->frame, 8);
		return;
	}
	diagnose_draw_pattern(&base->frame, base->config.dots_per_byte);
	prepare_probe(panel);
	panel->shows_pattern = true;
	start_afresh(panel);
}

/* The probe may have changed the RAM behind the mirror's back. */
void diagnose_end_pattern(struct panel *base)
{
	struct parallel *panel = parallel_of(base);

	if (base->config.is_framebuffer)
		return;
	if (panel->probe.count)
		start_afresh(panel);
	probe_finish(&panel->probe);
	panel->shows_pattern = false;
}
