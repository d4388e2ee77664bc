#include "daemon/screens/layout.h"

#include "common/clock.h"
#include "common/encoding.h"
#include "common/os/file.h"
#include "common/os/log.h"
#include "daemon/screens/showing.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

struct layout_client {
	struct client client;
	struct failure *failure;
	bool failed;
};

/* Reading a FIFO or a device could wait for ever. */
static uint8_t *read_plain_file(const char *path, size_t *length, struct failure *failure)
{
	struct stat status;

	if (stat(path, &status) < 0 || S_ISREG(status.st_mode))
		return config_read_file(path, length, failure);
	failure_set(failure, "%s is %s; name a text file", path, file_kind(status.st_mode));
	return NULL;
}

char *layout_read(const char *path, struct failure *failure)
{
	struct failure cause;
	size_t length = 0;
	uint8_t *bytes = *path ? read_plain_file(path, &length, failure) : NULL;

	if (*path && !bytes)
		return NULL;

	char *text = encoding_normalise(bytes, length, &cause);

	free(bytes);
	if (!text)
		failure_set(failure, "%s: %s", path, cause.text);
	return text;
}

uint32_t layout_checksum(const char *text)
{
	return (uint32_t)crc32_z(0, (const uint8_t *)text, strlen(text));
}

static void drop_reply(struct client *client, const uint8_t *bytes, size_t length)
{
}

/* The command set counts the lines. Its "line 3: ..." becomes "FILE:3: ...". */
static void name_place(const struct client *client, const char *message, struct failure *placed)
{
	static const char before_number[] = "line ";
	const char *line = strstr(message, before_number);

	failure_set(placed, "%s:%s%s", client->name, line ? "" : " ",
		    line ? line + strlen(before_number) : message);
}

static void note_mistake(struct client *client, const char *why)
{
	struct layout_client *self = container_of(client, struct layout_client, client);

	if (!self->failed)
		name_place(client, why, self->failure);
	self->failed = true;
}

/* Only the rehearsal logs it, so that it is said once, and by --check too. */
static void note_warning(struct client *client, const char *text)
{
	struct failure warning;

	if (!container_of(client->screen, struct hosted_screen, screen)->rehearsal)
		return;
	name_place(client, text, &warning);
	log_error("warning: %s", warning.text);
}

static bool feed(struct hosted_screen *hosted, const char *text, struct failure *failure)
{
	struct layout_client self = {
		.client = { .name = hosted->config.layout,
			    .reply = drop_reply,
			    .skipped = note_mistake,
			    .warned = note_warning,
			    .may_define_formulas = true },
		.failure = failure,
	};

	if (!client_init(&self.client, &hosted->screen))
		return failed(failure, "out of memory");
	client_feed(&self.client, (const uint8_t *)text, strlen(text));
	client_finish(&self.client);
	return !self.failed;
}

/* Which code page it is in cannot be told. What a comment is in does not matter. */
static void warn_unless_utf8(const char *path, const char *text)
{
	char *copy = encoding_is_utf8(text) ? NULL : strdup(text), *rest = copy;

	for (int number = 1; rest; number++) {
		const char *line = strsep(&rest, "\n");

		if (line[strspn(line, " \t")] != '#' && !encoding_is_utf8(line)) {
			log_error(
				"warning: %s:%d: this is not UTF-8, so it is read as Windows-1252; "
				"save the file as UTF-8",
				path, number);
			break;
		}
	}
	free(copy);
}

/* The rehearsal's store started empty, so every lifetime in it is the layout's. */
static void copy_lifetimes(struct layout *layout, const struct values *rehearsed)
{
	for (const struct value *value = values_next_any(rehearsed, ""); value;
	     value = values_next_any(rehearsed, value->name))
		values_set_layout_lifetime(&layout->lifetimes, value->name, value->lifetime_ms, 0);
}

bool layout_load(struct hosted_screen *hosted, struct rehearsal *others, struct failure *failure)
{
	struct rehearsal rehearsal;
	struct hosted_screen *twin =
		hosted_screen_create(hosted->services, &hosted->config, hosted->fonts, failure);

	if (!twin)
		return false;
	rehearsal_init(&rehearsal, others->pages);
	twin->rehearsal = &rehearsal;
	hosted->layout.is_due = !hosted->restored;
	warn_unless_utf8(hosted->config.layout, hosted->layout.text);

	bool good = rehearsal_copy_formulas(&rehearsal, &others->formulas, others, failure) &&
		    feed(twin, hosted->layout.text, failure) &&
		    rehearsal_copy_formulas(others, &rehearsal.formulas, &twin->screen, failure);

	copy_lifetimes(&hosted->layout, &rehearsal.values);
	hosted->waiting = twin->waiting;
	hosted_screen_destroy(twin);
	rehearsal_finish(&rehearsal);
	return good;
}

static void apply_lifetimes(const struct layout *layout, struct values *values)
{
	for (const struct value *wanted = values_next_any(&layout->lifetimes, ""); wanted;
	     wanted = values_next_any(&layout->lifetimes, wanted->name)) {
		const struct value *value = values_find(values, wanted->name);

		if (layout->is_due || !value || value->lifetime_source != LIFETIME_FROM_CLIENT ||
		    value->lifetime_ms == wanted->lifetime_ms)
			values_set_layout_lifetime(values, wanted->name, wanted->lifetime_ms,
						   clock_now_ms());
	}
}

void layout_run(struct hosted_screen *hosted)
{
	struct failure failure;

	showing_raise(hosted);

	bool whole = feed(hosted, hosted->layout.text, &failure);

	/* To the store, the lines that have just run were a client's. */
	apply_lifetimes(&hosted->layout, &hosted->services->values);
	hosted->layout.is_due = !whole;
	if (!whole)
		log_error("%s; the layout is run again at the next reload or start", failure.text);
}

static bool any_gives_lifetime(const struct screen_list *screens, const char *name)
{
	const struct hosted_screen *hosted;

	TAILQ_FOREACH (hosted, screens, link)
		if (values_find(&hosted->layout.lifetimes, name))
			return true;
	return false;
}

void layouts_apply_lifetimes(const struct screen_list *screens, struct values *values)
{
	const struct hosted_screen *hosted;
	char name[VALUE_NAME_SIZE] = "";

	for (const struct value *value; (value = values_next_any(values, name));) {
		memcpy(name, value->name, sizeof(name));
		if (value->lifetime_source == LIFETIME_FROM_LAYOUT &&
		    !any_gives_lifetime(screens, name))
			values_set_layout_lifetime(values, name, 0, clock_now_ms());
	}
	TAILQ_FOREACH (hosted, screens, link)
		apply_lifetimes(&hosted->layout, values);
}
