#include "proto/draw/items/limits.h"

#include "proto/draw/core/state.h"
#include "proto/draw/items/templated.h"

#include <math.h>

static bool has_template(const struct draw_request *request)
{
	struct text word = draw_peek(request);

	return word.length && *word.bytes == '{';
}

bool draw_has_limits(const struct draw_request *request)
{
	return draw_has_number(request) || has_template(request) ||
	       draw_word_is(draw_peek(request), "auto");
}

static struct draw_limit take_limit(struct draw_request *request, bool may_be_auto,
				    const char *what)
{
	struct draw_limit limit = { .number = NAN };
	char quote[DRAW_QUOTE_SIZE];

	if (has_template(request)) {
		struct text template = draw_take_template_word(request);

		if (!template_is_one_value(template, limit.name))
			draw_fail(request, "expected one value for %s, such as {top}, not \"%s\"",
				  what, draw_quote(template, quote));
	} else if (!may_be_auto || !draw_take_keyword(request, "auto")) {
		limit.number = draw_take_value(request, what);
	}
	return limit;
}

void draw_take_limits(struct draw_request *request, bool may_be_auto, struct draw_limit limits[2])
{
	limits[DRAW_MIN] = take_limit(request, may_be_auto, "MIN");

	struct draw_request before_max = *request;

	limits[DRAW_MAX] = take_limit(request, may_be_auto, "MAX");
	if (!request->failed && limits[DRAW_MAX].number == limits[DRAW_MIN].number) {
		*request = before_max;
		draw_expected(request, "a MAX that differs from MIN");
	}
}

void draw_item_watch_limits(struct draw_item *item, const struct draw_limit limits[2])
{
	for (int end = DRAW_MIN; end <= DRAW_MAX; end++)
		if (*limits[end].name)
			draw_item_watch(item, limits[end].name);
}

double draw_item_read_limit(struct screen *screen, struct draw_item *item,
			    const struct draw_limit *limit, int64_t now_ms)
{
	const struct value *value =
		*limit->name ? draw_item_read_value(screen, item, limit->name, now_ms) : NULL;

	return value ? value->number : limit->number;
}
