#include "daemon/api/layout_actions.h"

#include "common/os/png.h"
#include "daemon/api/json_writer.h"
#include "daemon/screens/showing.h"
#include "proto/items.h"
#include "proto/paint/paint.h"
#include "proto/text/icons.h"

#include <stdlib.h>
#include <string.h>

#define MAX_ICONS 60
#define ICON_SIZE 24

struct hosted_screen *action_find_layout_screen(const struct actions *actions, const char *name,
						struct refusal *refusal)
{
	struct hosted_screen *hosted = action_find_screen(actions, name, refusal);

	if (!hosted || hosted->config.setup.set->takes_layout)
		return hosted;
	(void)action_refused(refusal, REFUSED_UNKNOWN_NAME, "a %s screen has no layout",
			     hosted->config.setup.set->name);
	return NULL;
}

static struct hosted_screen *screen_of(struct request *request)
{
	return action_find_layout_screen(request->actions, request->words[0], &request->refusal);
}

void action_bring_to_front(struct hosted_screen *hosted)
{
	struct pages *pages = &hosted->services->pages;
	struct failure unused;

	if (pages_find(&pages->config, hosted->config.name) >= 0)
		pages_turn(pages, hosted->config.name, &unused);
	showing_raise(hosted);
}

bool action_show_screen(struct request *request)
{
	struct hosted_screen *hosted =
		action_find_screen(request->actions, request->words[0], &request->refusal);

	if (hosted)
		action_bring_to_front(hosted);
	return hosted != NULL;
}

bool action_get_layout(struct request *request)
{
	const struct hosted_screen *hosted = screen_of(request);

	return hosted && (!hosted->layout.text || request_answer(request, hosted->layout.text,
								 strlen(hosted->layout.text)));
}

bool action_list_samples(struct request *request)
{
	const struct hosted_screen *hosted = screen_of(request);
	struct evbuffer *out = request->answer;

	if (!hosted)
		return false;

	const struct command_set *set = hosted->config.setup.set;
	const struct item_sample *sample;
	bool good = evbuffer_add(out, "[", 1) == 0;

	for (int i = 0; good && set->sample && (sample = set->sample(i)); i++)
		good = json_add_string(out,
				       i ? ",{\"command\":" : "{\"command\":", sample->command) &&
		       json_add_string(out, ",\"summary\":", sample->summary) &&
		       json_add_string(out, ",\"line\":", sample->line) &&
		       evbuffer_add(out, "}", 1) == 0;
	return good ? request_answer(request, "]", 1) : request_lacks_memory(request);
}

struct found_icons {
	struct evbuffer *out;
	int count;
	bool good;
};

static void add_icon(void *context, const char *name)
{
	struct found_icons *found = context;

	if (found->count++ < MAX_ICONS)
		found->good &= json_add_string(found->out, found->count > 1 ? "," : "", name);
}

bool action_find_icons(struct request *request)
{
	const struct hosted_screen *hosted = screen_of(request);
	struct found_icons found = { .out = request->answer };

	if (!hosted)
		return false;
	found.good = evbuffer_add_printf(found.out, "{\"names\":[") > 0;
	icon_search(hosted->fonts, request->words[1] ? request->words[1] : "", add_icon, &found);
	return (found.good && evbuffer_add_printf(found.out, "],\"count\":%d}", found.count) > 0) ||
	       request_lacks_memory(request);
}

bool action_draw_icon(struct request *request)
{
	const struct hosted_screen *hosted = screen_of(request);
	const char *name = request->words[1] ? request->words[1] : "";
	struct glyph glyph;
	struct frame picture;
	struct icon icon;

	if (!hosted)
		return false;
	if (!icon_find(hosted->fonts, (struct text){ name, strlen(name) }, &icon) ||
	    !icon_glyph(&icon, ICON_SIZE, &glyph))
		return action_refused(&request->refusal, REFUSED_UNKNOWN_NAME,
				      "there is no such icon");

	size_t length = 0;
	void *png = NULL;

	if (frame_init(&picture, ICON_SIZE, ICON_SIZE)) {
		paint_bitmap(canvas_of(&picture), glyph.left, glyph.top, glyph.bitmap, glyph.scale,
			     BLEND_COPY);
		png = png_encode(&picture, &length);
	}

	bool done = request_answer(request, png, length);

	frame_finish(&picture);
	free(png);
	return done;
}
