#include "daemon/api/value_list.h"

#include "common/clock.h"
#include "daemon/api/json_writer.h"

#include <stdlib.h>
#include <string.h>

#define FIRST_PIECE_BYTES ((size_t)32 * 1024) /* most lists are all in it, and so of one moment */
#define PIECE_BYTES ((size_t)8 * 1024)
#define STEP_BYTES 1024

struct listing {
	struct long_answer answer;
	const struct values *values;
	bool describes;
	size_t cut;

	char name[VALUE_NAME_SIZE]; /* of the last value that was begun */
	bool is_in_text;
	struct utf8_decoder decoder;
	size_t written, length;
	char text[VALUE_MAX_LENGTH]; /* a copy, since the value may change between two pieces */
};

static bool add(struct evbuffer *out, const char *text)
{
	return evbuffer_add(out, text, strlen(text)) == 0;
}

static bool describe(const struct value *value, bool is_known, struct evbuffer *out)
{
	return json_add_string(out, "{\"name\":", value->name) &&
	       (!value->is_formula || add(out, ",\"formula\":true")) &&
	       (!value->why || json_add_string(out, ",\"why\":", value->why)) &&
	       (is_known
			? evbuffer_add_printf(out, ",\"length\":%zu,\"text\":\"", value->length) > 0
			: add(out, value->text ? ",\"expired\":true}" : "}"));
}

static bool begin_next_value(struct listing *list, struct evbuffer *out)
{
	int64_t now_ms = clock_now_ms();
	const struct value *value = list->describes ? values_next_any(list->values, list->name)
						    : values_next(list->values, list->name, now_ms);

	if (!value) {
		list->answer.is_complete = true;
		return add(out, list->describes ? "]" : "}");
	}
	if (*list->name && !add(out, ","))
		return false;
	memcpy(list->name, value->name, sizeof(list->name));
	list->is_in_text = value_is_known(value, now_ms);
	if (list->is_in_text) {
		list->written = 0;
		list->length = value->length < list->cut ? value->length : list->cut;
		memcpy(list->text, value->text, list->length);
	}
	return list->describes ? describe(value, list->is_in_text, out)
			       : json_add_string(out, "", value->name) && add(out, ":\"");
}

static bool go_on_with_text(struct listing *list, struct evbuffer *out)
{
	const char *step = list->text + list->written;
	size_t length = min_int((int)(list->length - list->written), STEP_BYTES);

	list->written += length;
	list->is_in_text = list->written < list->length;
	return json_add_piece(out, &list->decoder, step, length, !list->is_in_text) &&
	       (list->is_in_text || add(out, list->describes ? "\"}" : "\""));
}

static bool fill(struct listing *list, struct evbuffer *out, size_t size)
{
	bool good = true;

	while (good && !list->answer.is_complete && evbuffer_get_length(out) < size)
		good = list->is_in_text ? go_on_with_text(list, out) : begin_next_value(list, out);
	return good;
}

static bool add_piece(struct long_answer *answer, struct evbuffer *out)
{
	return fill(container_of(answer, struct listing, answer), out, PIECE_BYTES);
}

static bool start_list(struct request *request, bool describes, size_t cut)
{
	if (!request_await_formulas(request))
		return false;

	struct listing *list = malloc(sizeof(*list));

	if (!list)
		return request_lacks_memory(request);
	/* Not `text`, whose pages then cost nothing unless a value is that long. */
	memset(list, 0, offsetof(struct listing, text));
	list->answer.add_piece = add_piece;
	list->values = actions_values(request->actions);
	list->describes = describes;
	list->cut = cut;

	bool good = add(request->answer, describes ? "[" : "{") &&
		    fill(list, request->answer, FIRST_PIECE_BYTES);

	if (good && !list->answer.is_complete)
		request->rest = &list->answer;
	else
		free(list);
	return good || request_lacks_memory(request);
}

bool action_list_values(struct request *request)
{
	return start_list(request, false, VALUE_MAX_LENGTH);
}

bool action_describe_values(struct request *request)
{
	const char *cut = request->words[0];

	if (cut && (!*cut || cut[strspn(cut, "0123456789")]))
		return failed(&request->refusal.why, "expected a number of bytes");
	return start_list(request, true, cut ? strtoul(cut, NULL, 10) : VALUE_MAX_LENGTH);
}
