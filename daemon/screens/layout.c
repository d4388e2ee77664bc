#include "daemon/screens/layout.h"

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
static void note_mistake(struct client *client, const char *why)
{
	static const char before_number[] = "line ";
	struct layout_client *self = container_of(client, struct layout_client, client);
	const char *line = strstr(why, before_number);

	if (!self->failed)
		failure_set(self->failure, "%s:%s%s", client->name, line ? "" : " ",
			    line ? line + strlen(before_number) : why);
	self->failed = true;
}

static bool feed(struct hosted_screen *hosted, const char *text, struct failure *failure)
{
	struct layout_client self = {
		.client = { .name = hosted->config.layout,
			    .reply = drop_reply,
			    .skipped = note_mistake },
		.failure = failure,
	};

	if (!client_init(&self.client, &hosted->screen))
		return failed(failure, "out of memory");
	client_feed(&self.client, (const uint8_t *)text, strlen(text));
	client_finish(&self.client);
	return !self.failed;
}

bool layout_rehearse(struct hosted_screen *hosted, const char *text,
		     const struct pages_config *pages, struct failure *failure)
{
	struct rehearsal rehearsal = { .pages = pages };
	struct hosted_screen *twin =
		hosted_screen_create(hosted->services, &hosted->config, hosted->fonts, failure);

	if (!twin)
		return false;
	twin->rehearsal = &rehearsal;

	bool good = feed(twin, text, failure);

	hosted->waiting = twin->waiting;
	hosted_screen_destroy(twin);
	values_finish(&rehearsal.values);
	return good;
}

void layout_run(struct hosted_screen *hosted, const char *text)
{
	struct failure failure;

	showing_raise(hosted);
	if (!feed(hosted, text, &failure))
		log_error("%s", failure.text);
}
