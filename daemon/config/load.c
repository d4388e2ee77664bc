/* From a file's bytes to a struct config. */
#include "common/encoding.h"
#include "common/os/file.h"
#include "daemon/config/sections.h"
#include "daemon/config/suggest.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/un.h>

/* Returns how many sections there are. */
static size_t check_headings(struct reader *reader)
{
	enum { NAMED_KINDS = 6 };
	static const char *const kinds[] = { "screen",	"fifo",	     "tcp",	 "tty",	   "pty",
					     "mqtt",	"daemon",    "panel",	 "gpio",   "sim",
					     "keys",	"backlight", "contrast", "buzzer", "http",
					     "preview", "pages",     NULL };
	char suggestion[SUGGESTION_SIZE];
	const struct section *section;
	size_t count = 0;

	STAILQ_FOREACH (section, &reader->document.sections, link) {
		int kind = find_word(section->kind, kinds);

		if (kind < 0)
			reader_fail_at(reader, section->line, "there is no section [%s]; %s",
				       section->kind, suggest(section->kind, kinds, suggestion));
		else if (kind >= NAMED_KINDS && *section->name)
			reader_fail_at(reader, section->line,
				       "there is only one [%s], so it takes no name",
				       section->kind);
		count++;
	}
	return count;
}

/* systemd names each instance's own folders in the environment. */
static void default_path(char path[PATH_SIZE], const char *variable, const char *file,
			 const char *otherwise)
{
	const char *folders = getenv(variable);

	if (folders && *folders)
		snprintf(path, PATH_SIZE, "%.*s%s", (int)strcspn(folders, ":"), folders, file);
	else
		snprintf(path, PATH_SIZE, "%s", otherwise);
}

static void read_daemon(struct reader *reader, struct config *config)
{
	struct sockaddr_un socket_address;

	default_path(config->control.path, "RUNTIME_DIRECTORY", "/control", CONFIG_DEFAULT_CONTROL);
	default_path(config->state_dir, "STATE_DIRECTORY", "", "/var/lib/glcdd");
	config->control.group = NO_GROUP;

	reader_begin(reader, document_find(&reader->document, "daemon", ""));
	read_path(reader, "control", config->control.path);
	if (strlen(config->control.path) >= sizeof(socket_address.sun_path))
		reader_fail(reader, "control", "a socket's whole path may have at most %zu bytes",
			    sizeof(socket_address.sun_path) - 1);
	read_group(reader, "group", &config->control.group);
	read_path(reader, "state_dir", config->state_dir);
	read_switch(reader, "keep", &config->keep);
	read_locale(reader, "locale", &config->locale);
	reader_end(reader);
}

static void read_sections(struct reader *reader, struct config *config)
{
	size_t room = check_headings(reader) + 1;
	struct section *section;

	read_daemon(reader, config);
	read_panel(reader, config);
	config->screens = calloc(room, sizeof(*config->screens));
	config->screen_lines = calloc(room, sizeof(*config->screen_lines));
	config->inputs = calloc(room, sizeof(*config->inputs));
	if (!config->screens || !config->screen_lines || !config->inputs)
		reader_fail_at(reader, 0, "out of memory");
	if (reader->failed)
		return;

	STAILQ_FOREACH (section, &reader->document.sections, link)
		if (strcmp(section->kind, "screen") == 0 && !reader->failed)
			read_screen(reader, config, section);
	if (!config->screen_count)
		read_screen(reader, config, NULL);

	read_http(reader, config);

	STAILQ_FOREACH (section, &reader->document.sections, link) {
		int kind = find_word(section->kind, input_kind_names);

		if (kind >= 0 && !reader->failed)
			read_input(reader, config, section, kind);
	}
	read_keys(reader, config);
	read_peripherals(reader, config);
	read_mqtt(reader, config);
	check_header_lines(reader, config);
	read_pages(reader, config);
	for (int line = 0; line < CONFIG_MAX_LINES; line++)
		config->uses_line[line] = reader->gpio_users[line] != NULL;
}

bool config_parse(struct config *config, const char *path, const uint8_t *bytes, size_t length,
		  struct failure *failure)
{
	struct reader reader = { .path = path, .failure = failure };
	struct failure cause;
	char *text = encoding_normalise(bytes, length, &cause);

	memset(config, 0, sizeof(*config));
	snprintf(config->path, sizeof(config->path), "%s", path);
	if (!text)
		return failed(failure, "%s: %s", path, cause.text);
	encoding_simplify_punctuation(text);

	int bad_line = document_init(&reader.document, text, &cause);

	free(text);
	if (bad_line)
		reader_fail_at(&reader, bad_line, "%s", cause.text);
	else
		read_sections(&reader, config);
	document_finish(&reader.document);
	if (reader.failed)
		config_finish(config);
	return !reader.failed;
}

uint8_t *config_read_file(const char *path, size_t *length, struct failure *failure)
{
	uint8_t *bytes = file_read_all(path, (size_t)CONFIG_MAX_BYTES, length);

	if (!bytes && errno == EFBIG)
		failure_set(failure, "%s: larger than %d KiB; is it the right file?", path,
			    CONFIG_MAX_BYTES / 1024);
	else if (!bytes)
		failure_set(failure, "cannot read %s: %s", path, strerror(errno));
	return bytes;
}

bool config_load(struct config *config, const char *path, struct failure *failure)
{
	size_t length;
	uint8_t *bytes = config_read_file(path, &length, failure);
	bool loaded = bytes && config_parse(config, path, bytes, length, failure);

	free(bytes);
	return loaded;
}
