#include "proto/draw/items/table_paint.h"

#include "proto/draw/core/state.h"

static struct text cell_from(struct text rest)
{
	size_t length = 0;

	while (length < rest.length && rest.bytes[length] != '\t' && rest.bytes[length] != '\n')
		length++;
	return (struct text){ rest.bytes, length };
}

static struct text without_return(struct text text)
{
	text.length -= text.length && text.bytes[text.length - 1] == '\r';
	return text;
}

static struct draw_cell first_cell(const struct draw_item *item)
{
	return (struct draw_cell){ cell_from(text_of(&item->shown)), 0, 0 };
}

/* False after the last cell of the last row that fits whole. */
static bool next_cell(const struct draw_item *item, int row_height, struct draw_cell *cell)
{
	struct text all = text_of(&item->shown);
	size_t end = cell->text.bytes + cell->text.length - all.bytes;

	while (cell->column == DRAW_MAX_COLUMNS - 1 && end < all.length && all.bytes[end] != '\n')
		end++;
	if (end + 1 >= all.length)
		return false;
	cell->row += all.bytes[end] == '\n';
	cell->column = all.bytes[end] == '\n' ? 0 : cell->column + 1;
	cell->text = cell_from(text_from(all, end + 1));
	return (cell->row + 1) * row_height <= item->area.height;
}

static int width_if_cut_to(const struct draw_table *table, int most)
{
	int sum = 0;

	for (int i = 0; i < table->column_count; i++)
		sum += min_int(table->needs[i], most);
	return sum;
}

/* The widest column takes up the slack. Where room lacks, the widest ones are cut to one width. */
static void share_out(struct draw_table *table, int room)
{
	int widest = 0;

	for (int i = 1; i < table->column_count; i++)
		if (table->needs[i] > table->needs[widest])
			widest = i;

	int most = table->needs[widest];

	while (most > 0 && width_if_cut_to(table, most) > room)
		most--;
	for (int i = 0; i < table->column_count; i++)
		table->widths[i] = min_int(table->needs[i], most);
	table->widths[widest] += max_int(room - width_if_cut_to(table, most), 0);
}

static void start_measuring(struct draw_painter *painter, const struct text_box *box,
			    struct text text)
{
	bool from_right;

	text_line_measure(&painter->line, box->face,
			  bidi_reorder(without_return(text), &painter->copy, &from_right),
			  INT64_MAX);
}

/* Takes the width of the cell that the painter has just measured, and moves on. */
static void measure_on(struct draw_painter *painter, const struct text_box *box,
		       struct draw_item *item)
{
	struct draw_table *table = item->data;
	struct font_metrics metrics = typeface_metrics(box->face);
	int column = table->cell.column;

	table->needs[column] = max_int(table->needs[column],
				       (int)earlier(painter->line.width, box->area.width + 1));
	table->column_count = max_int(table->column_count, column + 1);
	table->row_count = table->cell.row + 1;
	if (next_cell(item, metrics.height, &table->cell)) {
		start_measuring(painter, box, table->cell.text);
		return;
	}
	share_out(table, box->area.width - (table->column_count - 1) * metrics.advance);
	table->is_laid_out = true;
	table->cell = first_cell(item);
}

/* The columns are a digit's width apart. */
static struct text_box cell_box(const struct draw_table *table, struct text_box box)
{
	struct font_metrics metrics = typeface_metrics(box.face);
	int top = text_box_top(&box, table->row_count * metrics.height);

	for (int i = 0; i < table->cell.column; i++)
		box.area.x += table->widths[i] + metrics.advance;
	box.area = (struct rect){ box.area.x, top + table->cell.row * metrics.height,
				  table->widths[table->cell.column], metrics.height };
	box.align = table->aligns[table->cell.column];
	box.shrinks = false;
	return box;
}

/* True once the cell is done with, or left to the painter's line. */
static bool paint_cell(struct draw_painter *painter, struct canvas canvas, struct draw_table *table,
		       const struct text_box *box)
{
	struct text text = without_return(table->cell.text);

	if (table->is_shortening) {
		table->is_shortening = !text_wrapper_step(&painter->wrapper, &table->shortened);
		if (!table->is_shortening)
			text_box_paint_line(box, &table->shortened, 0, canvas, &painter->line);
	} else if (text.length && box->area.width < table->needs[table->cell.column]) {
		table->is_shortening = text_wrapper_start(&painter->wrapper, box, text);
	} else {
		struct text_place place = { 1,		 { canvas }, text_box_anchor(box),
					    box->area.y, box->align, box->ink };

		draw_painter_start_line(painter, box->face, text, &place);
	}
	return !table->is_shortening;
}

bool draw_paint_table(struct screen *screen, struct canvas canvas, struct draw_item *item, int step)
{
	struct draw_painter *painter = &draw_state_of(screen)->painter;
	struct draw_table *table = item->data;
	struct text_box box = draw_item_box(screen, item);
	int row_height = typeface_metrics(box.face).height;

	if (step == 0) {
		text_paint_background(canvas, box.area, box.ink);
		if (row_height > box.area.height)
			return false;
		table->cell = first_cell(item);
		table->is_shortening = false;
		if (!table->is_laid_out) {
			table->column_count = 0;
			memset(table->needs, 0, sizeof(table->needs));
			start_measuring(painter, &box, table->cell.text);
		}
		return true;
	}
	if (!table->is_laid_out) {
		measure_on(painter, &box, item);
		return true;
	}
	box = cell_box(table, box);
	return !paint_cell(painter, canvas, table, &box) ||
	       next_cell(item, row_height, &table->cell);
}
