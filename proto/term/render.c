/* Draws the cells that differ from what was last drawn. */
#include "proto/term/state.h"
#include "proto/term/tones.h"

#include <string.h>
#include <utf8proc.h>

#define BLINK_MS 500
/* In what a cell shows, where blinking has been worked out, its bit is free for this. */
#define SHOWS_GAP CELL_BLINK

static void draw_rule(struct term_view *view, int y)
{
	int thickness = max_int(view->cell.height / 16, 1);

	paint_fill(canvas_of(&view->scratch),
		   (struct rect){ 0, y - thickness + 1, view->scratch.width, thickness }, INK_SET);
}

static void draw_cell(struct screen *screen, int row, int column, uint32_t cell,
		      const uint32_t *marks)
{
	struct term_view *view = &((struct term *)screen->state)->view;
	struct rect area = { column * view->cell.advance, row * view->cell.height,
			     view->cell.advance, view->cell.height };
	bool wide = cell & (CELL_LEFT_HALF | CELL_RIGHT_HALF);

	memset(view->scratch.bits, 0, frame_size(&view->scratch));
	term_draw_character(screen, cell, marks, wide ? 2 * area.width : area.width);
	if (cell & CELL_UNDERLINE)
		draw_rule(view, area.height - 1);
	if (cell & CELL_STRUCK)
		draw_rule(view, view->cell.ascent * 2 / 3);
	if (cell & SHOWS_GAP)
		paint_fill(canvas_of(&view->scratch),
			   (struct rect){ area.width - 1, 0, 1, area.height }, INK_SET);
	paint_bitmap(canvas_within(canvas_of(&screen->frame), area),
		     area.x - (cell & CELL_RIGHT_HALF ? area.width : 0), area.y,
		     bitmap_of(&view->scratch), 1,
		     cell & CELL_INVERSE ? BLEND_COPY_INVERSE : BLEND_COPY);
}

/*
 * A letter starts at its cell's very edge, so beside a dark blank its first stroke would vanish,
 * and B would read as 3. The blank gives up its last column instead.
 */
static bool needs_gap(const struct term *term, const uint32_t *line, int column)
{
	uint32_t next = column + 1 < term->columns ? line[column + 1] : 0;
	utf8proc_category_t kind = utf8proc_category((utf8proc_int32_t)(next & CELL_CHARACTER));

	return (line[column] & CELL_INVERSE) && !term->reversed &&
	       !(next & (CELL_INVERSE | CELL_CONCEALED)) && kind >= UTF8PROC_CATEGORY_LU &&
	       kind <= UTF8PROC_CATEGORY_NO; /* a letter or a digit */
}

/* Reduces a cell to what shows just now. */
static uint32_t appearance(const struct term *term, uint32_t cell, bool under_cursor)
{
	bool inverse = cell & CELL_INVERSE;

	if ((cell & CELL_CONCEALED) || ((cell & CELL_BLINK) && term->view.blinked_off))
		cell = 0;
	if ((cell & CELL_CHARACTER) == ' ')
		cell &= ~(CELL_CHARACTER | CELL_BOLD);
	cell &= ~(CELL_INVERSE | CELL_BLINK);
	if (inverse != term->reversed)
		cell |= CELL_INVERSE;
	if (under_cursor)
		cell ^= term->cursor_is_line ? CELL_UNDERLINE : CELL_INVERSE;
	return cell;
}

/* Also covers the margin that no whole cell fits in. */
static void draw_background(struct screen *screen)
{
	struct term *term = screen->state;

	term->view.reversed = term->reversed;
	paint_fill(canvas_of(&screen->frame), frame_bounds(&screen->frame),
		   term->reversed ? INK_SET : INK_CLEAR);
	for (int i = 0; i < term->rows * term->columns; i++)
		term->view.shown[i] = appearance(term, 0, false);
}

/* False if the cell looks like that already. */
static bool note_shown(struct term_view *view, uint32_t *shown, uint32_t cell,
		       const uint32_t *marks)
{
	bool differs = cell != *shown;

	*shown = cell;
	if (cell & CELL_MARKED) {
		uint32_t *shown_marks = view->shown_marks[shown - view->shown];

		differs |= memcmp(shown_marks, marks, sizeof(*view->shown_marks)) != 0;
		memcpy(shown_marks, marks, sizeof(*view->shown_marks));
	}
	return differs;
}

/* It yields only after a glyph that was slow, so an ordinary picture never shows half drawn. */
bool term_render(struct screen *screen, int64_t deadline_us)
{
	struct term *term = screen->state;
	struct term_view *view = &term->view;
	int cursor_row = term->cursor_visible && !term->cursor.newline ? term->cursor.row : -1;
	int first = view->next_cell;
	int row = first / term->columns, column = first % term->columns;
	uint32_t *shown = view->shown + first;
	struct term_tones tones;

	if (view->reversed != term->reversed && first == 0)
		draw_background(screen);
	term_tones_survey(&tones, &term->page);
	for (; row < term->rows; row++, column = 0) {
		const uint32_t *line = tones.has_colours ? view->toned : term->page.lines[row];

		if (tones.has_colours)
			term_tones_apply(&tones, row, view->toned);
		for (; column < term->columns; column++, shown++) {
			uint32_t cell =
				appearance(term, line[column],
					   row == cursor_row && column == term->cursor.column);

			if (cell == CELL_INVERSE && needs_gap(term, line, column))
				cell |= SHOWS_GAP;
			if (cell == *shown && !(cell & CELL_MARKED))
				continue;

			const uint32_t *marks =
				term_page_detail(&term->page, term->page.lines[row] + column)
					->marks;

			if (!note_shown(view, shown, cell, marks))
				continue;
			view->drew_slow_glyph = false;
			draw_cell(screen, row, column, cell, marks);
			if (view->drew_slow_glyph && screen_is_past(screen, deadline_us)) {
				view->next_cell = (int)(shown - view->shown) + 1;
				return false;
			}
		}
	}
	view->next_cell = 0;
	return true;
}

int64_t term_tick(struct screen *screen, int64_t now_ms)
{
	struct term *term = screen->state;
	struct term_view *view = &term->view;

	if ((term->flags_used & CELL_BLINK) && now_ms >= view->next_blink_ms) {
		term->flags_used = 0;
		for (int i = 0; i < term->rows * term->columns; i++)
			term->flags_used |= term->page.cells[i];
		view->blinked_off = view->next_blink_ms && !view->blinked_off;
		view->next_blink_ms = now_ms + BLINK_MS;
	}
	if (term->flags_used & CELL_BLINK)
		return view->next_blink_ms;
	view->blinked_off = false;
	view->next_blink_ms = 0;
	return TICK_NEVER;
}
