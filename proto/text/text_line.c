#include "proto/text/text_line.h"

#include "proto/text/font_find.h"
#include "proto/text/unicode.h"

#include <string.h>

/* Accents do not advance. More than this many in one place are left out. */
#define MAX_STACKED 4
/* A step's work, counted in characters read. */
#define STEP_EFFORT 512
#define LOOKUP_EFFORT 128

void text_line_measure(struct text_line *line, struct typeface face, struct text text,
		       int64_t max_width)
{
	memset(line, 0, sizeof(*line));
	line->stage = TEXT_LINE_MEASURING;
	line->text = text;
	line->face = face;
	line->metrics = typeface_metrics(face);
	line->max_width = max_width;
}

void text_line_paint(struct text_line *line, struct typeface face, struct text text,
		     const struct text_place *place)
{
	int frame_width = place->canvases[0].frame->width;

	text_line_measure(line, face, text,
			  place->align == TEXT_LEFT ? frame_width - place->x : INT64_MAX);
	line->place = *place;
	for (int i = 0; i < place->canvas_count; i++)
		line->place.canvases[i] =
			canvas_within(place->canvases[i], (struct rect){ 0, place->y, frame_width,
									 line->metrics.height });
	if (rect_is_empty(line->place.canvases[0].clip))
		line->stage = TEXT_LINE_IDLE;
}

/* The next character, and where it ends. */
static bool peek(struct text_line *line, uint32_t *character, size_t *end)
{
	struct unicode_reader reader = { line->text.bytes + line->taken,
					 line->text.length - line->taken };

	line->effort++;
	if (!unicode_read(&reader, character))
		return false;
	if (*character == '\t')
		*character = ' ';
	*end = line->text.length - reader.length;
	return true;
}

static int advance_of(struct text_line *line, uint32_t character)
{
	uint32_t key = character + 1;
	size_t slot = key % ARRAY_SIZE(line->widths);

	while (line->widths[slot].key && line->widths[slot].key != key) {
		slot = (slot + 37) % ARRAY_SIZE(line->widths);
		line->effort++;
	}
	if (!line->widths[slot].key) {
		if (line->measured == TEXT_MAX_MEASURED)
			return unicode_is_mark(character) ? 0 : line->metrics.advance;
		line->measured++;
		line->effort += LOOKUP_EFFORT;
		line->widths[slot].key = key;
		line->widths[slot].advance = typeface_advance(line->face, character);
	}
	return line->widths[slot].advance;
}

static int near(int64_t x)
{
	return (int)earlier(later(x, -PAINT_MAX_COORDINATE), PAINT_MAX_COORDINATE);
}

static void end_measuring(struct text_line *line, bool took_all)
{
	struct text_place *place = &line->place;

	line->stage = place->canvas_count ? TEXT_LINE_PAINTING : TEXT_LINE_IDLE;
	if (!place->canvas_count)
		return;
	if (place->align != TEXT_LEFT)
		place->x -= place->align == TEXT_RIGHT ? line->width : line->width / 2;

	int left = near(place->x), right = near(took_all ? place->x + line->width : INT64_MAX);

	for (int i = 0; i < place->canvas_count; i++)
		text_paint_background(
			place->canvases[i],
			(struct rect){ left, place->y, right - left, line->metrics.height },
			place->ink);
	line->taken = 0;
}

static void measure_next(struct text_line *line)
{
	uint32_t character;
	size_t end;

	if (!peek(line, &character, &end)) {
		end_measuring(line, true);
		return;
	}

	int advance = advance_of(line, character);

	if (line->width + advance > line->max_width) {
		end_measuring(line, false);
		return;
	}
	line->width += advance;
	line->taken = end;
}

static struct glyph glyph_of(const struct text_line *line, uint32_t character)
{
	return font_find_glyph(line->face.font, line->face.fallbacks, line->face.size, character);
}

static struct glyph mark_of(struct text_line *line, uint32_t mark)
{
	if (line->letter) {
		struct glyph letter = glyph_of(line, line->letter);

		line->letter_ink = glyph_ink(&letter);
		line->letter = 0;
	}

	struct glyph glyph =
		typeface_mark(line->face, mark, line->letter_advance, &line->letter_ink);

	glyph.left -= line->letter_advance;
	return glyph;
}

static void paint_glyph(struct text_line *line, uint32_t character, bool is_mark)
{
	const struct text_place *place = &line->place;
	struct glyph glyph = is_mark ? mark_of(line, character) : glyph_of(line, character);

	line->effort += is_mark ? 2 * LOOKUP_EFFORT : LOOKUP_EFFORT;
	for (int i = 0; i < place->canvas_count; i++)
		paint_bitmap(place->canvases[i], (int)place->x + glyph.left, place->y + glyph.top,
			     glyph.bitmap, glyph.scale, blend_of(place->ink));
}

static void paint_next(struct text_line *line)
{
	struct text_place *place = &line->place;
	struct rect clip = place->canvases[0].clip;
	/* A glyph may lean out of its cell, but not by more than the line is high. */
	int left = clip.x - line->metrics.height;
	int right = clip.x + clip.width + line->metrics.height;
	uint32_t character;

	if (place->x - line->letter_advance >= right || !peek(line, &character, &line->taken)) {
		line->stage = TEXT_LINE_IDLE;
		return;
	}

	int advance = advance_of(line, character);
	bool is_mark = !advance && unicode_is_mark(character);

	if (!is_mark) {
		line->letter = character;
		line->letter_advance = advance;
	}
	line->stacked = advance > 0 ? 0 : line->stacked + 1;
	if (place->x + advance > left && (is_mark || place->x < right) &&
	    line->stacked <= MAX_STACKED)
		paint_glyph(line, character, is_mark);
	place->x += advance;
}

void text_line_step(struct text_line *line)
{
	for (line->effort = 0; line->effort < STEP_EFFORT && !text_line_is_idle(line);) {
		if (line->stage == TEXT_LINE_MEASURING)
			measure_next(line);
		else
			paint_next(line);
	}
}

void text_paint_background(struct canvas canvas, struct rect area, enum ink ink)
{
	if (ink != INK_INVERT)
		paint_fill(canvas, area, ink == INK_SET ? INK_CLEAR : INK_SET);
}
