#include "daemon/screens/compositor.h"

#include "proto/paint/paint.h"

void compositor_init(struct compositor *compositor)
{
	*compositor = (struct compositor){ 0 };
	TAILQ_INIT(&compositor->stack);
}

void compositor_finish(struct compositor *compositor)
{
	frame_finish(&compositor->picture);
}

void compositor_reshape(struct compositor *compositor, struct frame *picture,
			struct orientation orientation)
{
	frame_finish(&compositor->picture);
	compositor->picture = *picture;
	*picture = (struct frame){ 0 };
	compositor->orientation = orientation;
	frame_mark(&compositor->picture, frame_bounds(&compositor->picture));
}

static struct rect place(const struct stack_entry *entry, struct rect part)
{
	const struct placement *at = &entry->placement;

	return (struct rect){ at->x + part.x * at->scale, at->y + part.y * at->scale,
			      part.width * at->scale, part.height * at->scale };
}

static struct rect entry_area(const struct stack_entry *entry)
{
	return place(entry, frame_bounds(entry->frame));
}

static bool is_below(const struct stack_entry *entry, const struct stack_entry *other)
{
	if (entry->layer != other->layer)
		return entry->layer < other->layer;
	if (entry->placement.priority != other->placement.priority)
		return entry->placement.priority < other->placement.priority;
	return entry->order < other->order;
}

void compositor_hide(struct compositor *compositor, struct stack_entry *entry)
{
	if (!entry->shown)
		return;
	TAILQ_REMOVE(&compositor->stack, entry, link);
	entry->shown = false;
	frame_mark(&compositor->picture, entry_area(entry));
}

static void swap(struct compositor *compositor, struct stack_entry *lower,
		 struct stack_entry *upper)
{
	frame_mark(&compositor->picture, rect_intersect(entry_area(lower), entry_area(upper)));
	TAILQ_REMOVE(&compositor->stack, lower, link);
	TAILQ_INSERT_AFTER(&compositor->stack, upper, lower, link);
}

void compositor_show(struct compositor *compositor, struct stack_entry *entry, enum layer layer,
		     int64_t order)
{
	struct stack_entry *other;

	if (!entry->shown) {
		TAILQ_INSERT_TAIL(&compositor->stack, entry, link);
		frame_mark(&compositor->picture, entry_area(entry));
	}
	entry->shown = true;
	entry->layer = layer;
	entry->order = order;
	while ((other = TAILQ_NEXT(entry, link)) && is_below(other, entry))
		swap(compositor, entry, other);
	while ((other = TAILQ_PREV(entry, screen_stack, link)) && is_below(entry, other))
		swap(compositor, other, entry);
}

/* Whether some of `area` is covered neither by `above` nor by the entries above that. */
static bool shows_through(struct rect area, const struct stack_entry *above)
{
	if (rect_is_empty(area))
		return false;
	for (; above && above->layer != LAYER_ALERT; above = TAILQ_NEXT(above, link)) {
		struct rect hole = rect_intersect(area, entry_area(above));

		if (rect_is_empty(hole))
			continue;

		int right = hole.x + hole.width, bottom = hole.y + hole.height;
		const struct rect around[] = {
			{ area.x, area.y, area.width, hole.y - area.y },
			{ area.x, bottom, area.width, area.y + area.height - bottom },
			{ area.x, hole.y, hole.x - area.x, hole.height },
			{ right, hole.y, area.x + area.width - right, hole.height },
		};

		for (size_t i = 0; i < ARRAY_SIZE(around); i++)
			if (shows_through(around[i], TAILQ_NEXT(above, link)))
				return true;
		return false;
	}
	return true;
}

bool compositor_is_uncovered(const struct compositor *compositor, const struct stack_entry *entry)
{
	struct rect area = rect_intersect(entry_area(entry), frame_bounds(&compositor->picture));

	return entry->shown && shows_through(area, TAILQ_NEXT(entry, link));
}

/* The marked rectangle that starts on row `y`: it ends where the span changes. */
static struct rect marked_area(const struct frame *frame, int y)
{
	struct span span = frame->dirty[y];
	int end = y + 1;

	while (end < frame->dirty_rows.end && frame->dirty[end].start == span.start &&
	       frame->dirty[end].end == span.end)
		end++;
	return (struct rect){ span.start, y, span.end - span.start, end - y };
}

static void take_marks(struct frame *picture, const struct stack_entry *entry)
{
	for (int y = entry->frame->dirty_rows.start; y < entry->frame->dirty_rows.end;) {
		struct rect area = marked_area(entry->frame, y);

		frame_mark(picture, place(entry, area));
		y += area.height;
	}
	frame_forget_marks(entry->frame);
}

static void stack_screens(struct compositor *compositor, struct rect area)
{
	struct canvas canvas = canvas_within(canvas_of(&compositor->picture), area);
	const struct stack_entry *entry;

	paint_fill(canvas, area, INK_CLEAR);
	TAILQ_FOREACH (entry, &compositor->stack, link)
		paint_bitmap(canvas, entry->placement.x, entry->placement.y,
			     bitmap_of(entry->frame), entry->placement.scale, BLEND_COPY);
}

static struct point turn(const struct compositor *compositor, int x, int y)
{
	int from_right = compositor->picture.width - 1 - x;
	int from_bottom = compositor->picture.height - 1 - y;

	switch (compositor->orientation.quarter_turns) {
	case 1:
		return (struct point){ from_bottom, x };
	case 2:
		return (struct point){ from_right, from_bottom };
	default:
		return (struct point){ y, from_right };
	}
}

static void copy_to_glass(const struct compositor *compositor, struct rect area,
			  struct frame *glass)
{
	const struct frame *picture = &compositor->picture;
	bool invert = compositor->orientation.invert;

	if (!compositor->orientation.quarter_turns) {
		paint_bitmap(canvas_within(canvas_of(glass), area), 0, 0, bitmap_of(picture), 1,
			     invert ? BLEND_COPY_INVERSE : BLEND_COPY);
		return;
	}
	for (int y = area.y; y < area.y + area.height; y++) {
		for (int x = area.x; x < area.x + area.width; x++) {
			struct point to = turn(compositor, x, y);

			frame_put(glass, to.x, to.y, frame_get(picture, x, y) != invert);
		}
	}

	struct point a = turn(compositor, area.x, area.y);
	struct point b = turn(compositor, area.x + area.width - 1, area.y + area.height - 1);
	struct point low = { min_int(a.x, b.x), min_int(a.y, b.y) };

	frame_mark(glass, (struct rect){ low.x, low.y, max_int(a.x, b.x) - low.x + 1,
					 max_int(a.y, b.y) - low.y + 1 });
}

void compositor_draw(struct compositor *compositor, struct frame *glass)
{
	struct frame *picture = &compositor->picture;
	struct stack_entry *entry;

	TAILQ_FOREACH (entry, &compositor->stack, link) {
		entry->unfinished = entry->render && !entry->render(entry);
		if (!entry->unfinished && entry->pictures_owed)
			entry->pictures_owed--;
		take_marks(picture, entry);
	}
	for (int y = picture->dirty_rows.start; y < picture->dirty_rows.end;) {
		struct rect area = marked_area(picture, y);

		if (!rect_is_empty(area)) {
			stack_screens(compositor, area);
			copy_to_glass(compositor, area, glass);
		}
		y += area.height;
	}
	frame_forget_marks(picture);
}

void compositor_demand_pictures(struct compositor *compositor)
{
	struct stack_entry *entry;

	/* A picture that is under way may be of an older state. */
	TAILQ_FOREACH (entry, &compositor->stack, link)
		entry->pictures_owed = entry->render ? 1 + entry->unfinished : 0;
}

bool compositor_is_up_to_date(const struct compositor *compositor)
{
	const struct stack_entry *entry;

	TAILQ_FOREACH (entry, &compositor->stack, link)
		if (entry->pictures_owed)
			return false;
	return true;
}
