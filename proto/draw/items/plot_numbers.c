#include "proto/draw/items/plot_numbers.h"

#include "proto/draw/core/state.h"
#include "proto/draw/items/templated.h"
#include "proto/values/history.h"
#include "proto/values/number.h"

#include <stdlib.h>

#define NUMBERS_A_STEP 512

/* It has a copy of the value, which may change between two steps. */
struct draw_long_list {
	struct number_list list;
	int count, most;
	double numbers[]; /* and after them the copy */
};

void draw_forget_long_list(struct draw_source *source)
{
	free(source->long_list);
	source->long_list = NULL;
}

static struct draw_long_list *start_long_list(const struct value *value)
{
	int most = (int)value->length / 2 + 1;
	struct draw_long_list *list =
		malloc(sizeof(*list) + most * sizeof(double) + value->length + 1);

	if (!list)
		return NULL;
	list->list = number_list_of(memcpy(list->numbers + most, value->text, value->length + 1),
				    value->length);
	list->count = 0;
	list->most = most;
	return list;
}

/* True at its end. */
static bool read_on(struct draw_long_list *list)
{
	for (int i = 0; i < NUMBERS_A_STEP; i++, list->count++)
		if (list->count == list->most ||
		    !number_list_next(&list->list, &list->numbers[list->count]))
			return true;
	return false;
}

/* False if it has only started on a long list. */
static bool start_reading(struct screen *screen, struct draw_item *item, struct draw_source *source,
			  int64_t now_ms, struct draw_numbers *numbers)
{
	char name[VALUE_NAME_SIZE];
	struct template_result filled;
	const struct value *value = template_is_one_value(text_of(&item->words), name)
					    ? draw_item_read_value(screen, item, name, now_ms)
					    : NULL;

	/* A template's result would be cut short, so a long value is read without one. */
	if (value && value->length > TEMPLATE_MAX_LENGTH) {
		source->long_list = start_long_list(value);
		return !source->long_list;
	}
	draw_item_fill(screen, item, now_ms, &filled);
	numbers->count = number_read_list(filled.bytes, filled.length, numbers->all,
					  ARRAY_SIZE(numbers->room));
	/* The last number of a result that was cut may have lost digits. */
	numbers->count -= filled.is_cut && numbers->count;
	return true;
}

bool draw_read_numbers(struct screen *screen, struct draw_item *item, struct draw_source *source,
		       int64_t now_ms, struct draw_numbers *numbers)
{
	struct draw_item **unfinished = &draw_state_of(screen)->items.unfinished;

	numbers->all = numbers->room;
	numbers->count = 0;
	if (*unfinished != item) {
		draw_forget_long_list(source);
		if (source->history) {
			item->due_ms = history_read(source->history, now_ms, numbers->all);
			numbers->count = source->history->count;
			return true;
		}
		if (start_reading(screen, item, source, now_ms, numbers))
			return true;
	}
	*unfinished = read_on(source->long_list) ? NULL : item;
	numbers->all = source->long_list->numbers;
	numbers->count = source->long_list->count;
	return !*unfinished;
}
