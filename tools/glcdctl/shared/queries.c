/* The requests whose answers glcdctl reads itself. */
#include "tools/glcdctl/shared/request.h"

#include "proto/catalog/catalog.h"
#include "tools/glcdctl/shared/subcommand.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static char *read_all(struct control_call *call, size_t *length)
{
	struct failure failure;
	char *answer = control_call_read_all(call, length, &failure);

	if (!answer)
		report(&failure);
	return answer;
}

cJSON *request_json(const char *line)
{
	struct control_call call;
	size_t length;
	char *body =
		request_open(&call, USUAL_PATIENCE_S, "%s", line) ? read_all(&call, &length) : NULL;
	cJSON *json = body ? cJSON_Parse(body) : NULL;

	if (body && !json)
		complain("the daemon's answer is not JSON");
	free(body);
	return json;
}

cJSON *request_status(void)
{
	return request_json("status");
}

static bool parse_pbm(const char *body, size_t length, struct frame *glass)
{
	char *end;

	if (strncmp(body, "P4\n", 3) != 0)
		return false;

	long width = strtol(body + 3, &end, 10);
	long height = strtol(end, &end, 10);

	if (width < 1 || width > FRAME_MAX_WIDTH || height < 1 || height > FRAME_MAX_HEIGHT ||
	    (size_t)(end + 1 - body + (width + 7) / 8 * height) != length ||
	    !frame_init(glass, (int)width, (int)height))
		return false;
	memcpy(glass->bits, end + 1, frame_size(glass));
	return true;
}

bool request_glass(struct frame *glass, uint64_t *generation)
{
	struct control_call call;
	size_t length;

	if (!request_open(&call, *generation ? 0 : USUAL_PATIENCE_S, "screenshot %" PRIu64,
			  *generation))
		return false;
	*generation = strtoull(call.line, NULL, 10);

	char *body = read_all(&call, &length);
	bool parsed = body && parse_pbm(body, length, glass);

	if (body && !parsed)
		complain("the daemon's picture is incomplete");
	free(body);
	return parsed;
}

static int option_value(const struct screen_option *option, const cJSON *options)
{
	if (option->kind == OPTION_SWITCH)
		return cJSON_IsTrue(cJSON_GetObjectItem(options, option->name));
	if (option->kind == OPTION_NUMBER)
		return (int)json_number(options, option->name);
	for (int i = 0; option->kind == OPTION_CHOICE && option->choices[i]; i++)
		if (strcmp(option->choices[i], json_text(options, option->name)) == 0)
			return i;
	return option->fallback;
}

static void read_options(const cJSON *options, struct screen_info *screen)
{
	const struct command_set *set = command_set_find(screen->commands);

	for (int i = 0; set && i < COMMAND_SET_MAX_OPTIONS && set->options[i].name; i++)
		screen->options[i] = option_value(&set->options[i], options);
}

bool daemon_find_screen(const char *name, struct screen_info *screen)
{
	cJSON *status = request_status();
	const cJSON *item;

	if (!status)
		return false;
	cJSON_ArrayForEach (item, cJSON_GetObjectItem(status, "screens"))
		if (!name || strcasecmp(name, json_text(item, "name")) == 0)
			break;

	bool found = item != NULL;

	if (found) {
		snprintf(screen->name, sizeof(screen->name), "%s", json_text(item, "name"));
		snprintf(screen->commands, sizeof(screen->commands), "%s",
			 json_text(item, "commands"));
		read_options(cJSON_GetObjectItem(item, "options"), screen);
		screen->width = (int)json_number(item, "width");
		screen->height = (int)json_number(item, "height");
		screen->columns = (int)json_number(item, "columns");
	} else {
		complain("there is no screen \"%s\"; `glcdctl status` lists them",
			 name ? name : "");
	}
	cJSON_Delete(status);
	return found;
}
