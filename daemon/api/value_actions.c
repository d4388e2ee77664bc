#include "daemon/api/value_actions.h"

#include "common/clock.h"
#include "common/encoding.h"
#include "common/os/log.h"
#include "daemon/api/flat_json.h"
#include "proto/text/unicode.h"
#include "proto/values/advice.h"

#include <stdlib.h>
#include <string.h>

/* Any other code page comes out wrong, and its sender should be able to learn why. */
static void note_encoding(struct actions *actions, const struct value_change *change)
{
	if (actions->has_met_code_page || !change->text ||
	    unicode_is_utf8(change->text, change->length) ||
	    encoding_wide_name(change->text, change->length))
		return;
	actions->has_met_code_page = true;
	log_limited("the value \"%s\" is not UTF-8; it and any like it are read as Windows-1252",
		    change->name);
}

static bool set(struct request *request, const struct value_change *changes, size_t count)
{
	int64_t now_ms = clock_now_ms();

	if (!values_set(actions_values(request->actions), changes, count, now_ms,
			&request->refusal.why))
		return false;
	for (size_t i = 0; i < count; i++)
		note_encoding(request->actions, &changes[i]);
	formulas_keep_up(actions_formulas(request->actions), now_ms);
	return true;
}

bool action_set_value(struct request *request)
{
	struct value_change change = { request->words[0], request->body, request->length };
	struct failure advice;

	if (!set(request, &change, 1))
		return false;
	if (value_change_is_doubtful(&change, &advice))
		log_limited("warning: %s", advice.text);
	return true;
}

bool action_set_values(struct request *request)
{
	size_t length = request->length;
	char *decoded = encoding_to_utf8(request->body, &length);
	struct flat_json object;
	bool done = flat_json_parse(&object, decoded ? decoded : request->body, length,
				    &request->refusal.why) &&
		    set(request, object.members, object.count);

	flat_json_finish(&object);
	free(decoded);
	return done;
}

bool action_make_unknown(struct request *request)
{
	return set(request, &(struct value_change){ .name = request->words[0] }, 1);
}

bool action_unset_value(struct request *request)
{
	int64_t now_ms = clock_now_ms();

	formulas_remove(actions_formulas(request->actions), request->words[0], now_ms);
	return values_unset(actions_values(request->actions), request->words[0], now_ms,
			    &request->refusal.why);
}

void explain_unknown_value(const char *name, const struct value *value, struct failure *why)
{
	char quoted[VALUE_NAME_SIZE];

	encoding_quote(quoted, sizeof(quoted), name, strlen(name));
	if (value && value->why)
		failure_set(why, "the formula \"%s\" is unknown: %s", quoted, value->why);
	else
		failure_set(why, "the value \"%s\" has not been set, or has expired", quoted);
}

bool action_get_value(struct request *request)
{
	if (!request_await_formulas(request))
		return false;

	const struct value *value =
		values_find(actions_values(request->actions), request->words[0]);

	if (value_is_known(value, clock_now_ms()))
		return request_answer(request, value->text, value->length);
	request->refusal.kind = REFUSED_UNKNOWN_NAME;
	explain_unknown_value(request->words[0], value, &request->refusal.why);
	return false;
}
