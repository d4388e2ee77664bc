#include "daemon/api/dashboard.h"

#include "common/clock.h"
#include "common/quantity.h"
#include "daemon/api/flat_json.h"
#include "daemon/screens/stage.h"
#include "proto/text/plain_text.h"
#include "proto/text/unicode.h"
#include "proto/text/utf8.h"

#include <cJSON.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define REPLACEMENT_CHARACTER 0xfffd

static struct values *values_of(const struct request *request)
{
	return &request->actions->screens->services.values;
}

bool action_set_value(struct request *request)
{
	struct value_change change = { request->words[0], request->body, request->length };

	return values_set(values_of(request), &change, 1, clock_now_ms(), &request->refusal.why);
}

bool action_set_values(struct request *request)
{
	struct failure *why = &request->refusal.why;
	struct flat_json object;
	bool done =
		flat_json_parse(&object, request->body, request->length, why) &&
		values_set(values_of(request), object.members, object.count, clock_now_ms(), why);

	flat_json_finish(&object);
	return done;
}

bool action_get_value(struct request *request)
{
	const char *name = request->words[0];
	const struct value *value = values_get(values_of(request), name, clock_now_ms());

	if (!value)
		return action_refused(&request->refusal, REFUSED_UNKNOWN_NAME,
				      "the value \"%.60s\" has not been set, or has expired", name);
	return request_answer(request, value->text, value->length);
}

/* Reads its bytes as a screen would, since JSON must be UTF-8. cJSON cannot hold a NUL. */
static bool add_as_utf8(cJSON *object, const struct value *value)
{
	if (strlen(value->text) == value->length && unicode_is_utf8(value->text, value->length))
		return cJSON_AddStringToObject(object, value->name, value->text) != NULL;

	struct utf8_decoder decoder = { 0 };
	uint32_t characters[UTF8_MAX_BYTES];
	char *text = NULL;
	size_t length;
	FILE *out = open_memstream(&text, &length);

	if (!out)
		return false;
	for (size_t i = 0; i < value->length; i++) {
		int count = utf8_decode(&decoder, (uint8_t)value->text[i], characters);

		if (count && !characters[count - 1])
			characters[count - 1] = REPLACEMENT_CHARACTER;
		plain_write_utf8(out, characters, count);
	}
	plain_write_utf8(out, characters, utf8_flush(&decoder, characters));

	bool added = fclose(out) == 0 && cJSON_AddStringToObject(object, value->name, text);

	free(text);
	return added;
}

bool action_list_values(struct request *request)
{
	const struct values *values = values_of(request);
	cJSON *object = cJSON_CreateObject();
	int64_t now = clock_now_ms();
	const struct value *value = values_next(values, "", now);

	while (value && add_as_utf8(object, value))
		value = values_next(values, value->name, now);

	char *json = value ? NULL : cJSON_PrintUnformatted(object);

	cJSON_Delete(object);
	return request_answer_and_free(request, json);
}

/* -1 if it is no time. Only a time of 0 gives 0, which is until the alert is dismissed. */
static int read_seconds(const char *text)
{
	double ms;

	if (!duration_read(text, strlen(text), &ms) || ms > 1000.0 * ALERT_MAX_SECONDS)
		return -1;
	return max_int((int)lround(ms / 1000), ms > 0);
}

bool action_alert(struct request *request)
{
	struct alerts *alerts = &request->actions->screens->services.alerts;
	struct failure *why = &request->refusal.why;
	int seconds = request->words[0] ? read_seconds(request->words[0]) : ALERT_USUAL_SECONDS;

	if (!alert_check(NULL, seconds, request->body, request->length, why))
		return false;
	request->refusal.kind = REFUSED_FOR_NOW;
	return alerts_add(alerts, NULL, seconds, request->body, request->length, why);
}

bool action_dismiss_alert(struct request *request)
{
	alerts_dismiss(&request->actions->screens->services.alerts, NULL);
	return true;
}

/* With no name it turns nothing, but still fails where there are no pages. */
bool action_turn_page(struct request *request)
{
	struct pages *pages = &request->actions->screens->services.pages;
	struct failure *why = &request->refusal.why;
	const char *name = request->words[0];

	request->refusal.kind = REFUSED_UNKNOWN_NAME;
	if (name ? !pages_turn(pages, name, why) : !pages_check_turn(&pages->config, "next", why))
		return false;
	evbuffer_add_printf(request->answer, "%s\n", pages_current(pages));
	return true;
}

/* The level is a word on the control socket, and the body in HTTP. */
bool action_backlight(struct request *request)
{
	struct screen_services *services = &request->actions->screens->services;
	const char *level = request->words[0] ? request->words[0] : request->body;
	size_t length = request->words[0] ? strlen(level) : request->length;
	int percent;

	if (!level_read(level, length, services->light.rule.lit_level, &percent))
		return failed(&request->refusal.why,
			      "expected on, off, or a percentage from 0 to 100");
	stage_set_light(services, percent);
	return true;
}
