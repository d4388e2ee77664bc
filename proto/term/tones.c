#include "proto/term/tones.h"

/* Flags beside a paper: inverse video turns it over, and a cell without colours has none. */
enum { TURNED = 1 << 26, PLAIN = 1 << 27 };

#define MAX_SELECTION_ROWS 3
/* The vote of a neighbour that seems to be part of the same menu. A heading's vote is 1. */
#define MENU_WEIGHT 5

/* Cells side by side with the same paper. */
struct stretch {
	int row;
	struct span columns;
	uint32_t paper;
	bool has_text;
};

/* The weights of the neighbours that a stretch looks like, and of those that it does not. */
struct votes {
	int alike, unlike;
	uint32_t window; /* a paper that has no vote, or PLAIN */
};

static uint32_t paper_at(const struct term_page *page, int row, int column)
{
	const uint32_t *cell = &page->lines[row][column];

	return (*cell & CELL_COLOURED ? term_page_detail(page, cell)->paper : PLAIN) |
	       (*cell & CELL_INVERSE ? TURNED : 0);
}

static bool is_text(uint32_t cell)
{
	return (cell & CELL_CHARACTER) > ' ';
}

/* Black is what most programs take the screen itself to be. */
static bool is_ground(uint32_t paper)
{
	return !(paper & PAPER_COLOUR);
}

/*
 * Whether a paper is light, whatever is around it. A background under text that has no colour of
 * its own was put there to mark the text out, so it counts as light.
 */
static bool is_light_alone(uint32_t paper)
{
	return !(paper & (PAPER_LIGHT | PAPER_UNRATED)) == !!(paper & TURNED);
}

static struct stretch stretch_from(const struct term_page *page, int row, int column)
{
	struct stretch stretch = { row, { column, column }, paper_at(page, row, column), false };

	for (; column < page->columns && paper_at(page, row, column) == stretch.paper; column++)
		stretch.has_text |= is_text(page->lines[row][column]);
	stretch.columns.end = column;
	return stretch;
}

/* Its index, or `count`. */
static int find_use(const struct term_tones *tones, uint32_t paper)
{
	int i = 0;

	while (i < tones->count && tones->uses[i].paper != paper)
		i++;
	return i;
}

static bool has_other_colour(const struct term_page *page, int row, int column, uint32_t paper)
{
	if (row < 0 || row >= page->rows || column < 0 || column >= page->columns)
		return false;

	uint32_t other = paper_at(page, row, column);

	return other != paper && !is_ground(other);
}

static bool touches_colour(const struct term_page *page, const struct stretch *stretch)
{
	for (int column = stretch->columns.start; column < stretch->columns.end; column++)
		if (has_other_colour(page, stretch->row - 1, column, stretch->paper) ||
		    has_other_colour(page, stretch->row + 1, column, stretch->paper))
			return true;
	return has_other_colour(page, stretch->row, stretch->columns.start - 1, stretch->paper) ||
	       has_other_colour(page, stretch->row, stretch->columns.end, stretch->paper);
}

static void count_stretch(struct term_tones *tones, const struct stretch *stretch)
{
	int width = stretch->columns.end - stretch->columns.start;

	if (is_ground(stretch->paper))
		tones->plain_cells += width;
	if (stretch->paper & PLAIN)
		return;

	int index = find_use(tones, stretch->paper);

	tones->is_picture = index == TONES_MAX_PAPERS;
	if (tones->is_picture)
		return;

	struct paper_use *use = &tones->uses[index];

	if (index == tones->count)
		tones->uses[tones->count++] = (struct paper_use){ .paper = stretch->paper };
	use->stretches++;
	use->cells += width;
	use->has_text |= stretch->has_text;
	use->touches_colour = use->touches_colour || touches_colour(tones->page, stretch);
}

/* A small patch of dark colour on the plain screen is a label. It must stand out, so it is light.
 */
static bool is_light_on_page(const struct term_tones *tones, const struct paper_use *use)
{
	return is_light_alone(use->paper) ||
	       (!use->touches_colour && !is_ground(use->paper) && use->cells < tones->plain_cells);
}

/* tmux erases with a background alone. Such blanks must match the text that has that colour. */
static void match_blanks(struct term_tones *tones, struct paper_use *blanks)
{
	int index = find_use(tones, (blanks->paper & PAPER_COLOUR) | PAPER_DARK);

	if ((blanks->paper & PAPER_UNRATED) && !blanks->has_text && index < tones->count)
		blanks->is_light = tones->uses[index].is_light;
}

void term_tones_survey(struct term_tones *tones, const struct term_page *page)
{
	uint32_t flags = 0;

	for (int i = 0; i < page->rows * page->columns; i++)
		flags |= page->cells[i];
	*tones = (struct term_tones){ .page = page, .has_colours = flags & CELL_COLOURED };
	for (int row = 0; row < page->rows && tones->has_colours; row++) {
		for (int column = 0; column < page->columns && !tones->is_picture;) {
			struct stretch stretch = stretch_from(page, row, column);

			count_stretch(tones, &stretch);
			column = stretch.columns.end;
		}
	}
	for (int i = 0; i < tones->count; i++)
		tones->uses[i].is_light = is_light_on_page(tones, &tones->uses[i]);
	for (int i = 0; i < tones->count; i++)
		match_blanks(tones, &tones->uses[i]);
}

/*
 * Of two papers in a menu, the rarer one marks the selection. A tie is settled by their numbers, so
 * that the answer stays the same while the selection moves.
 */
static bool is_rarer(const struct paper_use *use, const struct paper_use *other)
{
	if (use->stretches != other->stretches)
		return use->stretches < other->stretches;
	if (use->cells > 3 * other->cells || other->cells > 3 * use->cells)
		return use->cells < other->cells;
	return use->paper > other->paper;
}

static bool has_text_in(const struct term_page *page, int row, struct span columns)
{
	for (int column = columns.start; column < columns.end; column++)
		if (is_text(page->lines[row][column]))
			return true;
	return false;
}

static void hear_neighbour(const struct term_tones *tones, const struct stretch *stretch, int row,
			   int column, struct votes *votes)
{
	const struct term_page *page = tones->page;

	if (row < 0 || row >= page->rows || column < 0 || column >= page->columns)
		return;

	const struct paper_use *use = &tones->uses[find_use(tones, stretch->paper)];
	uint32_t paper = paper_at(page, row, column);
	bool is_beside = row == stretch->row;

	if (paper == votes->window && paper != PLAIN)
		return;
	if (paper & PLAIN) {
		if (is_beside || !stretch->has_text || is_ground(use->paper) ||
		    !has_text_in(page, row, stretch->columns))
			return;
		*(is_light_alone(paper) == use->is_light ? &votes->alike : &votes->unlike) += 1;
		return;
	}

	const struct paper_use *other = &tones->uses[find_use(tones, paper)];
	int next_row = row + (row < stretch->row ? -1 : 1);
	bool goes_on =
		next_row >= 0 && next_row < page->rows && paper_at(page, next_row, column) == paper;
	int weight = is_beside || goes_on ? MENU_WEIGHT : 1;

	if (!((paper ^ use->paper) & PAPER_COLOUR) && other->is_light == use->is_light &&
	    !(other->has_text && use->has_text))
		return; /* blanks that were matched to this text, or the other way round */
	/* A rarer neighbour is a selection in this stretch's menu. It will change, so this need
	 * not. */
	if (is_rarer(other, use) && (is_beside || use->stretches > 1))
		votes->unlike += 4 * MENU_WEIGHT;
	else if (other->is_light != use->is_light || is_rarer(other, use))
		votes->unlike += weight;
	else
		votes->alike += weight;
}

/* The next row, up or down, that has none of the stretch's paper in its columns. */
static int row_beyond(const struct term_page *page, const struct stretch *stretch, int step)
{
	int row = stretch->row + step;

	for (int column = stretch->columns.start; column < stretch->columns.end; column++)
		while (row >= 0 && row < page->rows &&
		       (row - stretch->row) * step <= MAX_SELECTION_ROWS &&
		       paper_at(page, row, column) == stretch->paper)
			row += step;
	return row;
}

static bool is_in_line_with(const struct term_page *page, const struct stretch *stretch, int row)
{
	if (row < 0 || row >= page->rows)
		return false;

	struct stretch other = stretch_from(page, row, stretch->columns.start);

	return other.columns.end == stretch->columns.end && other.has_text &&
	       paper_at(page, row, stretch->columns.start - 1) != other.paper;
}

/* An entry of a list must differ from the other entries, not from the window around them all. */
static uint32_t window_around(const struct term_page *page, const struct stretch *stretch,
			      int above, int below)
{
	if (stretch->columns.start &&
	    (is_in_line_with(page, stretch, above) || is_in_line_with(page, stretch, below)))
		return paper_at(page, stretch->row, stretch->columns.start - 1);
	return PLAIN;
}

static struct votes hear_neighbours(const struct term_tones *tones, const struct stretch *stretch)
{
	int above = row_beyond(tones->page, stretch, -1),
	    below = row_beyond(tones->page, stretch, 1);
	int height = below - above - 1,
	    middle = (stretch->columns.start + stretch->columns.end) / 2;
	struct votes votes = { .window = window_around(tones->page, stretch, above, below) };

	/* A paper that covers many rows is a window, and must look the same in all of them. */
	if (height > 1 &&
	    tones->uses[find_use(tones, stretch->paper)].stretches > MAX_SELECTION_ROWS)
		return votes;
	hear_neighbour(tones, stretch, above, middle, &votes);
	hear_neighbour(tones, stretch, below, middle, &votes);
	hear_neighbour(tones, stretch, stretch->row, stretch->columns.start - 1, &votes);
	hear_neighbour(tones, stretch, stretch->row, stretch->columns.end, &votes);
	return votes;
}

/* A selection may have no colours at all, in a window that has. */
static bool is_lost_in_window(const struct term_tones *tones, const struct stretch *stretch)
{
	const struct term_page *page = tones->page;
	int middle = (stretch->columns.start + stretch->columns.end) / 2;

	if (!stretch->has_text || stretch->row == 0 || stretch->row == page->rows - 1)
		return false;

	uint32_t paper = paper_at(page, stretch->row - 1, middle);

	return !is_ground(paper) && paper == paper_at(page, stretch->row + 1, middle) &&
	       tones->uses[find_use(tones, paper)].is_light == is_light_alone(stretch->paper) &&
	       tones->uses[find_use(tones, paper)].cells > tones->plain_cells;
}

/* Between a light neighbour and a dark one, only an underline can differ from both. */
static uint32_t flags_of(const struct term_tones *tones, const struct stretch *stretch)
{
	if (tones->is_picture)
		return is_light_alone(stretch->paper) ? CELL_INVERSE : 0;
	if (stretch->paper & PLAIN)
		return is_light_alone(stretch->paper) != is_lost_in_window(tones, stretch)
			       ? CELL_INVERSE
			       : 0;

	bool is_light = tones->uses[find_use(tones, stretch->paper)].is_light;
	/* One letter on a background is a sign, not an entry of a menu. */
	bool is_sign = (stretch->paper & PAPER_UNRATED) &&
		       stretch->columns.end - stretch->columns.start == 1;
	struct votes votes = is_sign ? (struct votes){ 0 } : hear_neighbours(tones, stretch);

	return (is_light != (votes.alike > votes.unlike) ? CELL_INVERSE : 0) |
	       (votes.alike && votes.alike == votes.unlike ? CELL_UNDERLINE : 0);
}

void term_tones_apply(const struct term_tones *tones, int row, uint32_t *cells)
{
	const struct term_page *page = tones->page;

	for (int column = 0; column < page->columns;) {
		struct stretch stretch = stretch_from(page, row, column);
		uint32_t flags = flags_of(tones, &stretch);

		for (; column < stretch.columns.end; column++)
			cells[column] =
				(page->lines[row][column] & ~(CELL_INVERSE | CELL_COLOURED)) |
				flags;
	}
}
