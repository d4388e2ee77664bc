#include "proto/text/text_box.h"

#include <linebreak.h>
#include <stdlib.h>

#define ELLIPSIS 0x2026
#define MEASURED_A_STEP 8

void text_wrapper_finish(struct text_wrapper *wrapper)
{
	bidi_finish(&wrapper->text);
	free(wrapper->advances);
	*wrapper = (struct text_wrapper){ 0 };
}

static bool reserve(struct text_wrapper *wrapper, int room)
{
	if (room <= wrapper->room)
		return true;
	free(wrapper->advances);
	wrapper->advances = malloc(room * (sizeof(*wrapper->advances) + sizeof(*wrapper->breaks)));
	wrapper->room = wrapper->advances ? room : 0;
	wrapper->breaks = wrapper->advances ? (char *)(wrapper->advances + room) : NULL;
	return wrapper->advances != NULL;
}

static bool ends_line(uint32_t character)
{
	return (character >= '\n' && character <= '\r') || character == 0x2028 ||
	       character == 0x2029;
}

/* It takes no room at the end of a line. */
static bool is_space(uint32_t character)
{
	return character == ' ' || character == '\t' || character == 0x3000 || ends_line(character);
}

static void try_size(struct text_wrapper *wrapper, int size, bool is_final)
{
	if (size != wrapper->size)
		wrapper->measured = 0;
	wrapper->box.face.size = wrapper->size = size;
	wrapper->is_final = is_final;
	wrapper->line_count = wrapper->next = 0;
}

bool text_wrapper_start(struct text_wrapper *wrapper, const struct text_box *box, struct text text)
{
	static bool initialised;
	struct bidi_text *bidi = &wrapper->text;
	int size = min_int(typeface_metrics(box->face).height, FONT_MAX_SIZE);

	if (!bidi_read(bidi, text) || !reserve(wrapper, bidi->room))
		return false;
	if (!initialised)
		init_linebreak();
	initialised = true;
	while (bidi->count && is_space(bidi->characters[bidi->count - 1]))
		bidi->count--;
	if (bidi->count)
		set_linebreaks_utf32(bidi->characters, bidi->count, "", wrapper->breaks);
	/* Only now, since a ligature leaves U+FEFF behind, which forbids a break before it. */
	bidi_join(bidi);
	wrapper->box = *box;
	wrapper->measured = 0;
	wrapper->fill = (struct text_fill){ 0 };
	wrapper->fits = min_int(size, TEXT_LEAST_SIZE);
	wrapper->too_large = size + 1;
	try_size(wrapper, size, !box->shrinks || size == wrapper->fits);
	return true;
}

/* False if this step has no time for it. */
static bool measure(struct text_wrapper *wrapper, int index)
{
	if (index < wrapper->measured)
		return true;
	if (wrapper->effort >= MEASURED_A_STEP)
		return false;

	uint32_t character = wrapper->text.characters[index];

	wrapper->effort++;
	wrapper->advances[wrapper->measured++] =
		ends_line(character) ? 0 : typeface_advance(wrapper->box.face, character);
	return true;
}

/* Goes on until the line ends or a character overflows. False if this step has no time for it. */
static bool fill_line(struct text_wrapper *wrapper)
{
	const uint32_t *characters = wrapper->text.characters;
	struct text_fill *fill = &wrapper->fill;

	for (; fill->end < wrapper->text.count; fill->end++) {
		int i = fill->end;

		if (!measure(wrapper, i))
			return false;
		if (wrapper->advances[i] && !is_space(characters[i]) && i > wrapper->next &&
		    fill->width + wrapper->advances[i] > wrapper->box.area.width) {
			fill->overflows = true;
			return true;
		}
		fill->width += wrapper->advances[i];
		if (wrapper->breaks[i] == LINEBREAK_ALLOWBREAK)
			fill->last_break = i + 1;
		if (wrapper->breaks[i] == LINEBREAK_MUSTBREAK && ends_line(characters[i])) {
			fill->end++;
			break;
		}
	}
	return true;
}

static int without_spaces(const struct text_wrapper *wrapper, int end)
{
	while (end > wrapper->next && is_space(wrapper->text.characters[end - 1]))
		end--;
	return end;
}

static int width_to(const struct text_wrapper *wrapper, int end)
{
	int width = 0;

	for (int i = wrapper->next; i < end; i++)
		width += wrapper->advances[i];
	return width;
}

/* Puts it after as many characters as leave room for it, and returns the line's new end. */
static int add_ellipsis(struct text_wrapper *wrapper, int end)
{
	struct bidi_text *bidi = &wrapper->text;
	int excess = width_to(wrapper, end) + typeface_advance(wrapper->box.face, ELLIPSIS) -
		     wrapper->box.area.width;

	while (end > wrapper->next && (excess > 0 || is_space(bidi->characters[end - 1])))
		excess -= wrapper->advances[--end];
	bidi->characters[end] = ELLIPSIS;
	if (bidi->is_mixed) {
		bidi->types[end] = FRIBIDI_TYPE_ON;
		bidi->levels[end] = bidi->paragraph_levels[wrapper->next];
	}
	return end + 1;
}

static void search_on(struct text_wrapper *wrapper, bool fits)
{
	*(fits ? &wrapper->fits : &wrapper->too_large) = wrapper->size;
	try_size(wrapper, (wrapper->fits + wrapper->too_large) / 2,
		 wrapper->too_large - wrapper->fits <= 1);
}

/* Takes the line that has been filled. True if it was the last of the final layout. */
static bool take_line(struct text_wrapper *wrapper, struct text_layout *layout)
{
	struct text_fill fill = wrapper->fill;
	int most_lines = wrapper->box.area.height / typeface_metrics(wrapper->box.face).height;
	int end = fill.overflows && fill.last_break ? fill.last_break : fill.end;
	bool is_whole = end == wrapper->text.count;
	bool is_full = ++wrapper->line_count >= most_lines;

	if (wrapper->is_final) {
		bidi_add_line(&wrapper->text, wrapper->next,
			      is_full && !is_whole ? add_ellipsis(wrapper, fill.end)
						   : without_spaces(wrapper, end),
			      &layout->lines);
		text_buffer_add(&layout->lines, (struct text){ "\n", 1 });
		layout->line_count = wrapper->line_count;
		layout->size = wrapper->size;
		wrapper->next = end;
		return is_whole || is_full;
	}

	bool too_wide = (fill.overflows && !fill.last_break) ||
			width_to(wrapper, without_spaces(wrapper, end)) > wrapper->box.area.width;

	wrapper->next = end;
	if (too_wide || is_whole || is_full)
		search_on(wrapper, !too_wide && is_whole && most_lines > 0);
	return false;
}

bool text_wrapper_step(struct text_wrapper *wrapper, struct text_layout *layout)
{
	for (wrapper->effort = 0; wrapper->effort < MEASURED_A_STEP; wrapper->effort++) {
		if (!wrapper->line_count)
			layout->lines.length = 0;
		if (!fill_line(wrapper))
			return false;
		if (take_line(wrapper, layout))
			return true;
		wrapper->fill = (struct text_fill){ .end = wrapper->next };
	}
	return false;
}
