/* The commands for a screen's widgets. */
#include "proto/lcdproc/handlers.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* A new text restarts the scrolling only after this long, or a ticking one would never move. */
#define RESTART_AFTER_MS 10000

static const char *const type_names[] = { "string", "title",	"hbar",	 "vbar", "pbar",
					  "icon",   "scroller", "frame", "num",	 NULL };

/* What widget_set takes for each type. The first `places` values must start with a digit. */
static const struct form {
	int least, most, places;
	const char *usage;
} forms[] = {
	[LCD_STRING] = { 3, 3, 2, "X Y TEXT" },
	[LCD_TITLE] = { 1, 1, 0, "TEXT" },
	[LCD_HBAR] = { 3, 3, 2, "X Y LENGTH" },
	[LCD_VBAR] = { 3, 3, 2, "X Y LENGTH" },
	[LCD_PBAR] = { 4, 6, 2, "X Y WIDTH THOUSANDTHS [LABEL [END_LABEL]]" },
	[LCD_ICON] = { 3, 3, 2, "X Y NAME" },
	[LCD_SCROLLER] = { 7, 7, 4, "LEFT TOP RIGHT BOTTOM h|v|m SPEED TEXT" },
	[LCD_FRAME] = { 8, 8, 6, "LEFT TOP RIGHT BOTTOM WIDTH HEIGHT h|v SPEED" },
	[LCD_NUM] = { 2, 2, 2, "X DIGIT" },
};

#define ICON(name) [LCD_##name] = #name
static const char *const icon_names[] = {
	ICON(BLOCK_FILLED),
	ICON(HEART_OPEN),
	ICON(HEART_FILLED),
	ICON(ARROW_UP),
	ICON(ARROW_DOWN),
	ICON(ARROW_LEFT),
	ICON(ARROW_RIGHT),
	ICON(CHECKBOX_OFF),
	ICON(CHECKBOX_ON),
	ICON(CHECKBOX_GRAY),
	ICON(SELECTOR_AT_LEFT),
	ICON(SELECTOR_AT_RIGHT),
	ICON(ELLIPSIS),
	ICON(STOP),
	ICON(PAUSE),
	ICON(PLAY),
	ICON(PLAYR),
	ICON(FF),
	ICON(FR),
	ICON(NEXT),
	ICON(PREV),
	ICON(REC),
};

/* The next widget of the screen, going into and out of frames. NULL after the last. */
static struct lcd_widget *following(struct lcd_widget *widget)
{
	if (!TAILQ_EMPTY(&widget->inside))
		return TAILQ_FIRST(&widget->inside);
	while (widget && !TAILQ_NEXT(widget, link))
		widget = widget->frame;
	return widget ? TAILQ_NEXT(widget, link) : NULL;
}

static struct lcd_widget *find(struct lcd_screen *screen, const char *id)
{
	struct lcd_widget *widget = TAILQ_FIRST(&screen->widgets);

	while (widget && strcmp(widget->id, id) != 0)
		widget = following(widget);
	return widget;
}

static struct lcd_widget *need(struct lcd_screen *screen, const char *id)
{
	struct lcd_widget *widget = screen ? find(screen, id) : NULL;

	if (screen && !widget)
		lcd_fail(screen->owner, "screen \"%.40s\" has no widget \"%.40s\"", screen->id, id);
	return widget;
}

static struct lcd_widgets *siblings_of(struct lcd_screen *screen, struct lcd_widget *widget)
{
	return widget->frame ? &widget->frame->inside : &screen->widgets;
}

static struct lcd_widget *need_frame(struct lcd_screen *screen, const char *id, int type)
{
	struct lcd_widget *frame = id ? need(screen, id) : NULL;
	int depth = type == LCD_FRAME;

	for (const struct lcd_widget *outer = frame; outer; outer = outer->frame)
		depth++;
	if (!id)
		lcd_fail(screen->owner, "-in needs a frame");
	else if (frame && frame->type != LCD_FRAME)
		lcd_fail(screen->owner, "widget \"%.40s\" is not a frame", id);
	else if (depth > LCD_MAX_FRAME_DEPTH)
		lcd_fail(screen->owner, "frames nest at most %d deep", LCD_MAX_FRAME_DEPTH);
	else
		return frame;
	return NULL;
}

static bool add(struct lcd_screen *screen, struct lcd_widget *frame, const char *id, int type)
{
	if (screen->widget_count == LCD_MAX_WIDGETS) {
		lcd_fail(screen->owner, "a screen has at most %d widgets", LCD_MAX_WIDGETS);
		return false;
	}

	struct lcd_widget *widget =
		lcd_allocate_named(screen->owner, offsetof(struct lcd_widget, id), id);

	if (!widget)
		return false;
	widget->frame = frame;
	widget->type = type;
	TAILQ_INIT(&widget->inside);
	TAILQ_INSERT_TAIL(siblings_of(screen, widget), widget, link);
	screen->widget_count++;
	return true;
}

void lcd_widget_add(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_screen *screen = lcd_need_screen(session, words[0]);
	struct lcd_widget *frame = NULL;
	int type = lcd_choice(words[2], type_names);

	if (!screen)
		return;
	if (type < 0) {
		lcd_fail(session, "there is no type of widget \"%.40s\"", words[2]);
		return;
	}
	if (count > 3 && strcmp(lcd_without_dash(words[3]), "in") == 0) {
		frame = need_frame(screen, words[4], type);
		if (!frame)
			return;
	}
	/* LCDd too takes an id twice, and goes on using the first widget. */
	if (find(screen, words[1]) || add(screen, frame, words[1], type))
		lcd_succeed(session);
}

static void remove_empty(struct lcd_screen *screen, struct lcd_widget *widget)
{
	TAILQ_REMOVE(siblings_of(screen, widget), widget, link);
	screen->widget_count--;
	lcd_text_release(screen->owner, &widget->text);
	lcd_text_release(screen->owner, &widget->end_label);
	lcd_release(screen->owner, widget);
}

void lcd_widgets_remove(struct lcd_screen *screen, struct lcd_widgets *widgets)
{
	while (!TAILQ_EMPTY(widgets)) {
		struct lcd_widget *widget = TAILQ_FIRST(widgets);

		while (!TAILQ_EMPTY(&widget->inside))
			widget = TAILQ_FIRST(&widget->inside);
		remove_empty(screen, widget);
	}
}

void lcd_widget_del(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_screen *screen = lcd_need_screen(session, words[0]);
	struct lcd_widget *widget = need(screen, words[1]);

	if (widget) {
		lcd_widgets_remove(screen, &widget->inside);
		remove_empty(screen, widget);
		lcd_succeed(session);
	}
}

static int icon_named(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(icon_names); i++)
		if (icon_names[i] && strcasecmp(name, icon_names[i]) == 0)
			return (int)i;
	return -1;
}

/* If the values do not suit the type, sends `huh?` and returns false. */
static bool read_shape(struct lcd_session *session, enum lcd_widget_type type,
		       const char *const *values, int count, struct lcd_shape *shape)
{
	const struct form *form = &forms[type];
	bool suits = count >= form->least && count <= form->most;
	int n[8] = { 0 };

	for (int i = 0; suits && i < count; i++) {
		suits = i >= form->places || isdigit((unsigned char)*values[i]);
		n[i] = lcd_leading_number(values[i], LCD_FAR);
	}
	*shape = (struct lcd_shape){ .x = n[0], .y = n[1], .value = n[2] };
	if (suits && (type == LCD_SCROLLER || type == LCD_FRAME)) {
		char direction = *values[form->places];

		*shape = (struct lcd_shape){ n[0],
					     n[1],
					     n[2],
					     n[3],
					     n[4],
					     n[5],
					     .speed = n[form->places + 1],
					     .direction = direction };
		suits = direction == 'h' || direction == 'v' ||
			(direction == 'm' && type == LCD_SCROLLER);
	} else if (type == LCD_PBAR) {
		*shape = (struct lcd_shape){ n[0], n[1], .width = n[2], .value = n[3] };
	} else if (type == LCD_NUM) {
		*shape = (struct lcd_shape){ n[0], .value = n[1] };
	} else if (suits && type == LCD_ICON) {
		shape->value = icon_named(values[2]);
		if (shape->value < 0) {
			lcd_fail(session, "there is no icon \"%.40s\"", values[2]);
			return false;
		}
	}
	if (!suits)
		lcd_fail(session, "widget type %s takes %s%s", type_names[type], form->usage,
			 form->places ? ", with places from 0" : "");
	return suits;
}

static bool set_text(struct lcd_screen *screen, struct lcd_widget *widget, const char *text)
{
	const struct lcd_server *server = lcd_server_of(screen->owner);
	int room = widget->type == LCD_SCROLLER ? widget->shape.right - widget->shape.x + 1
						: server->grid.columns - 2;
	bool was_short = widget->text.length <= room, changed = false;

	if (!lcd_text_set(screen->owner, &widget->text, text, &changed))
		return false;
	if (changed && (was_short || server->now_ms - widget->text_set_ms >= RESTART_AFTER_MS))
		widget->moves_from_ms = screen->shown_ms;
	if (changed)
		widget->text_set_ms = server->now_ms;
	return true;
}

static bool set_texts(struct lcd_screen *screen, struct lcd_widget *widget,
		      const char *const *values, int count)
{
	switch (widget->type) {
	case LCD_STRING:
	case LCD_TITLE:
	case LCD_SCROLLER:
		return set_text(screen, widget, values[count - 1]);
	case LCD_PBAR:
		return lcd_text_set(screen->owner, &widget->text, count > 4 ? values[4] : "",
				    NULL) &&
		       lcd_text_set(screen->owner, &widget->end_label, count > 5 ? values[5] : "",
				    NULL);
	default:
		return true;
	}
}

void lcd_widget_set(struct lcd_session *session, const char *const *words, int count)
{
	struct lcd_screen *screen = lcd_need_screen(session, words[0]);
	struct lcd_widget *widget = need(screen, words[1]);
	struct lcd_shape shape;

	if (!widget || !read_shape(session, widget->type, words + 2, count - 2, &shape) ||
	    !set_texts(screen, widget, words + 2, count - 2))
		return;
	if (!widget->is_set)
		widget->moves_from_ms = screen->shown_ms;
	session->has_changed |=
		!widget->is_set || memcmp(&widget->shape, &shape, sizeof(shape)) != 0;
	widget->shape = shape;
	widget->is_set = true;
	lcd_succeed(session);
}
