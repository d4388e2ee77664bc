#include "daemon/screens/keep_file.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#define TITLE "glcdd keep"
#define VERSION 2
#define MAX_SET_NAME 32

struct kept_screen {
	char name[NAME_SIZE], commands[MAX_SET_NAME];
	int width, height, stack_position;
	int64_t layout_checksum;
	struct keep_reader record;
};

static void put_part(struct keep_writer *writer, struct keep_writer *part)
{
	keep_put_bytes(writer, part->bytes, part->length);
	writer->failed |= part->failed;
	free(part->bytes);
}

/* From 1 at the bottom; 0 for a screen that is hidden, or that nothing has raised. */
static int stack_position_of(const struct hosted_screen *hosted)
{
	int position = 0;

	if (!hosted->entry.shown || !hosted->raised)
		return 0;
	for (const struct stack_entry *entry = &hosted->entry; entry;
	     entry = TAILQ_PREV(entry, screen_stack, link))
		position++;
	return position;
}

static void write_screen(struct keep_writer *body, struct hosted_screen *hosted)
{
	const struct screen_setup *setup = &hosted->screen.setup;
	struct keep_writer record = { 0 };

	keep_put_text(body, hosted->config.name);
	keep_put_text(body, setup->set->name);
	keep_put_int(body, setup->width);
	keep_put_int(body, setup->height);
	keep_put_int(body, stack_position_of(hosted));
	keep_put_int(body, hosted->layout.checksum);
	setup->set->save(&hosted->screen, &record);
	put_part(body, &record);
}

static struct kept_screen read_screen(struct keep_reader *reader)
{
	struct kept_screen screen;

	keep_get_text(reader, screen.name, sizeof(screen.name));
	keep_get_text(reader, screen.commands, sizeof(screen.commands));
	screen.width = keep_get_int(reader, 1, FRAME_MAX_WIDTH);
	screen.height = keep_get_int(reader, 1, FRAME_MAX_HEIGHT);
	screen.stack_position = keep_get_int(reader, 0, INT32_MAX);
	screen.layout_checksum = keep_get_int64(reader, 0, UINT32_MAX);
	screen.record = keep_get_bytes(reader, SIZE_MAX);
	return screen;
}

void keep_file_write_body(struct keep_writer *body, struct screen_services *services,
			  const struct screen_list *screens)
{
	const char *page = pages_current(&services->pages);
	struct keep_writer values = { 0 };
	struct hosted_screen *hosted;

	keep_put_text(body, page ? page : "");
	values_save(&services->values, &values);
	put_part(body, &values);
	/* A screen whose layout has not run whole is left out, so that the next start runs it. */
	TAILQ_FOREACH (hosted, screens, link)
		if (hosted->config.keep && !hosted->layout.is_due)
			write_screen(body, hosted);
}

void keep_file_write(struct keep_writer *file, const struct keep_writer *body, struct keep_time now)
{
	keep_put_text(file, TITLE);
	keep_put_int(file, VERSION);
	keep_put_int(file, now.wall_ms);
	keep_put_int(file, now.monotonic_ms);
	keep_put_bytes(file, body->bytes, body->length);
	keep_put_int(file, (int64_t)crc32_z(0, file->bytes, file->length));
	file->failed |= body->failed;
}

static bool read_title(struct keep_reader *reader, struct failure *failure)
{
	char title[sizeof(TITLE)];

	keep_get_text(reader, title, sizeof(title));

	int version = keep_get_int(reader, 1, INT32_MAX);

	if (reader->failed || strcmp(title, TITLE) != 0)
		return failed(failure, "it does not start as a keep file does");
	reader->is_version_1 = version == 1;
	return version <= VERSION || failed(failure, "its version, %d, is a later one", version);
}

bool keep_file_read(struct keep_file *file, const uint8_t *bytes, size_t length, int64_t wall_ms,
		    struct failure *failure)
{
	struct keep_reader reader = { .bytes = bytes, .length = length };

	if (!read_title(&reader, failure))
		return false;

	int64_t away_ms = wall_ms - keep_get_int64(&reader, -KEEP_MAX_MOMENT, KEEP_MAX_MOMENT);

	reader.away_ms = away_ms < 0 ? KEEP_AWAY_UNKNOWN : away_ms;
	reader.written_ms = keep_get_int64(&reader, 0, KEEP_MAX_MOMENT);

	struct keep_reader body = keep_get_bytes(&reader, SIZE_MAX);
	int64_t checksum = (int64_t)crc32_z(0, bytes, length - reader.length);

	keep_get_int64(&reader, checksum, checksum);
	if (!keep_is_read_whole(&reader))
		return failed(failure, "it is cut short, or its checksum is wrong");
	keep_get_text(&body, file->page, sizeof(file->page));
	file->values = keep_get_bytes(&body, SIZE_MAX);
	file->screens = body;
	while (body.length && !body.failed)
		read_screen(&body);
	return !body.failed || failed(failure, "its list of screens makes no sense");
}

bool keep_file_find(const struct keep_file *file, const struct hosted_screen *hosted,
		    struct keep_reader *record, int *stack_position)
{
	const struct screen_setup *setup = &hosted->screen.setup;

	for (struct keep_reader rest = file->screens; rest.length;) {
		struct kept_screen kept = read_screen(&rest);

		if (strcmp(kept.name, hosted->config.name) != 0)
			continue;
		*record = kept.record;
		*stack_position = kept.stack_position;
		return strcmp(kept.commands, setup->set->name) == 0 && kept.width == setup->width &&
		       kept.height == setup->height &&
		       kept.layout_checksum == hosted->layout.checksum;
	}
	return false;
}
