#include "daemon/screens/preparing.h"

#include "common/clock.h"
#include "daemon/fonts/font_file.h"
#include "daemon/screens/layout.h"

#include <stdlib.h>
#include <string.h>

static const char *fonts_named_by(const struct screen_config *config)
{
	return config->setup.set->takes_fonts ? config->fonts : "builtin";
}

/* Looking for a font is slow, so an earlier screen that names the same ones helps. */
static bool open_fonts(const struct preparation *preparation, const struct screen_config *config,
		       struct font **fonts, struct failure *failure)
{
	for (const struct screen_config *other = preparation->wanted->screens; other < config;
	     other++) {
		if (other->setup.set != config->setup.set ||
		    strcmp(fonts_named_by(other), fonts_named_by(config)) != 0)
			continue;

		const struct hosted_screen *hosted =
			screen_list_find(preparation->prepared, other->name);

		font_list_share(
			fonts,
			(hosted ? hosted : screen_list_find(preparation->running, other->name))
				->fonts);
		return true;
	}
	if (config->setup.set->chooses_fonts)
		return font_list_open_with_spares(fonts, config->fonts, failure);
	return font_list_open(fonts, fonts_named_by(config), failure);
}

static bool restore(struct hosted_screen *hosted, struct keep_reader record)
{
	hosted->restored = hosted->screen.setup.set->restore(&hosted->screen, &record) &&
			   keep_is_read_whole(&record);
	return hosted->restored;
}

static bool can_hand_over(const struct hosted_screen *old, const struct hosted_screen *hosted)
{
	const struct screen_setup *before = &old->screen.setup, *after = &hosted->screen.setup;

	return before->set == after->set && before->width == after->width &&
	       before->height == after->height && old->layout.checksum == hosted->layout.checksum &&
	       !old->layout.is_due;
}

static bool hand_over(struct hosted_screen *old, struct hosted_screen *hosted)
{
	struct keep_writer writer = { 0 };

	old->screen.setup.set->save(&old->screen, &writer);

	struct keep_reader record = { .bytes = writer.bytes,
				      .length = writer.length,
				      .failed = writer.failed,
				      .written_ms = clock_now_ms() };
	bool whole = restore(hosted, record);

	free(writer.bytes);
	return whole;
}

/*
 * Restores the screen from the one that it replaces, or at a start from the keep file. After false
 * it is half restored, and must be made afresh.
 */
static bool take_what_was_kept(const struct preparation *preparation, struct hosted_screen *hosted)
{
	struct hosted_screen *old = screen_list_find(preparation->running, hosted->config.name);
	struct keep_reader record;
	int position;

	if (old)
		return !can_hand_over(old, hosted) || hand_over(old, hosted);
	if (!keep_file_find(&preparation->keeper->file, hosted, &record, &position))
		return true;
	hosted->kept_stack_position = position;
	if (!restore(hosted, record))
		keeper_note_damage(preparation->keeper, hosted->config.name);
	return hosted->restored;
}

static struct hosted_screen *create(const struct preparation *preparation,
				    const struct screen_config *config, struct font *const *fonts,
				    uint32_t layout_checksum, struct failure *failure)
{
	struct failure cause;

	for (bool restores = config->keep;; restores = false) {
		struct hosted_screen *hosted =
			hosted_screen_create(preparation->services, config, fonts, &cause);

		if (!hosted) {
			failure_set(failure, "[screen %s]: %s", config->name, cause.text);
			return NULL;
		}
		hosted->layout.checksum = layout_checksum;
		if (!restores || take_what_was_kept(preparation, hosted))
			return hosted;
		hosted_screen_destroy(hosted);
	}
}

static bool add(const struct preparation *preparation, const struct screen_config *config,
		struct font *const *fonts, const char *layout, struct failure *failure)
{
	const struct hosted_screen *running = screen_list_find(preparation->running, config->name);
	uint32_t checksum = layout_checksum(layout);

	if (running && running->layout.checksum == checksum && !running->layout.is_due &&
	    hosted_screen_matches(running, config, fonts))
		return true;

	struct hosted_screen *hosted = create(preparation, config, fonts, checksum, failure);

	if (!hosted)
		return false;
	TAILQ_INSERT_TAIL(preparation->prepared, hosted, link);
	return !*layout || (hosted->layout.text = strdup(layout)) ||
	       failed(failure, "out of memory");
}

static bool add_screen(const struct preparation *preparation, const struct screen_config *config,
		       struct failure *failure)
{
	const struct config *wanted = preparation->wanted;
	const struct screen_lines *lines = &wanted->screen_lines[config - wanted->screens];
	struct font *fonts[SCREEN_MAX_FONTS + 2];
	struct failure cause;

	if (!open_fonts(preparation, config, fonts, &cause))
		return failed(failure, "%s:%d: [screen %s]: %s", wanted->path, lines->font,
			      config->name, cause.text);

	char *layout = layout_read(config->layout, &cause);
	bool added = layout ? add(preparation, config, fonts, layout, failure)
			    : failed(failure, "%s:%d: %s", wanted->path, lines->layout, cause.text);

	free(layout);
	font_list_close(fonts);
	return added;
}

/* Each is tried beside the formulas of the screens that run on, and of the layouts before it. */
static bool load_layouts(const struct preparation *preparation, struct failure *failure)
{
	struct hosted_screen *hosted;
	struct rehearsal others;
	bool good = true;

	rehearsal_init(&others, &preparation->wanted->pages);
	TAILQ_FOREACH (hosted, preparation->running, link)
		if (good && config_find_screen(preparation->wanted, hosted->config.name) &&
		    !screen_list_find(preparation->prepared, hosted->config.name))
			good = rehearsal_copy_formulas(&others, &preparation->services->formulas,
						       &hosted->screen, failure);
	TAILQ_FOREACH (hosted, preparation->prepared, link)
		if (good && hosted->layout.text)
			good = layout_load(hosted, &others, failure);
	rehearsal_finish(&others);
	return good;
}

bool preparation_run(const struct preparation *preparation, struct failure *failure)
{
	for (size_t i = 0; i < preparation->wanted->screen_count; i++)
		if (!add_screen(preparation, &preparation->wanted->screens[i], failure))
			return false;
	return load_layouts(preparation, failure);
}
