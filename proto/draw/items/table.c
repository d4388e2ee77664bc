/* A template's lines as rows, and the parts between its tabs as cells. */
#include "proto/draw/items/items.h"
#include "proto/draw/items/table_paint.h"
#include "proto/draw/items/templated.h"

#include <ctype.h>

static bool advance_table(struct screen *screen, struct draw_item *item, int64_t now_ms)
{
	struct draw_table *table = item->data;
	struct template_result filled;

	draw_item_fill(screen, item, now_ms, &filled);

	const char *last_break = memrchr(filled.bytes, '\n', filled.length);

	/* A result that was cut may end in half a number. */
	if (filled.is_cut && last_break)
		filled.length = last_break - filled.bytes;
	if (!draw_item_show(item, template_text(&filled)))
		return false;
	table->is_laid_out = false;
	return true;
}

static void release_table(struct screen *screen, struct draw_item *item)
{
	struct draw_table *table = item->data;

	text_buffer_finish(&table->shortened.lines);
}

static const struct draw_item_kind table_kind = {
	.data_size = sizeof(struct draw_table),
	.paint = draw_paint_table,
	.advance = advance_table,
	.release = release_table,
};

/* A column with no letter of its own follows the style. */
static void take_alignments(struct draw_request *request, enum text_align aligns[DRAW_MAX_COLUMNS])
{
	static const char letters[] = {
		[TEXT_LEFT] = 'l', [TEXT_CENTRE] = 'c', [TEXT_RIGHT] = 'r'
	};
	struct text word = draw_peek(request);
	bool is_good = word.length <= DRAW_MAX_COLUMNS;

	for (size_t i = 0; i < DRAW_MAX_COLUMNS; i++) {
		const char *letter =
			i < word.length
				? memchr(letters, tolower((uint8_t)word.bytes[i]), sizeof(letters))
				: NULL;

		aligns[i] = letter ? (enum text_align)(letter - letters) : request->style->align;
		is_good &= letter || i >= word.length;
	}
	if (!is_good)
		draw_expected(request,
			      "ALIGNMENTS such as llr: l, c or r for each of up to %d columns",
			      DRAW_MAX_COLUMNS);
	draw_take_word(request);
}

void draw_run_table(struct draw_request *request)
{
	struct text name = draw_take_name(request);
	struct rect area = draw_near_box(draw_take_box(request));
	struct text template = draw_take_template_word(request);
	enum text_align aligns[DRAW_MAX_COLUMNS];

	take_alignments(request, aligns);

	struct draw_item *item = draw_accept_item(request, name, &table_kind, area);

	if (!item)
		return;

	struct draw_table *table = item->data;

	draw_item_set_template(item, template);
	memcpy(table->aligns, aligns, sizeof(aligns));
	table->is_laid_out = false;
}
