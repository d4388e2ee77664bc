/*
 * One line of input while its command runs. The command takes its arguments in order, and then asks
 * draw_accept() whether to act. Only the first mistake is reported. After it, each draw_take_...()
 * returns a harmless value, so a command need not check each argument.
 */
#ifndef GLCDD_PROTO_DRAW_CORE_REQUEST_H
#define GLCDD_PROTO_DRAW_CORE_REQUEST_H

#include "proto/client.h"
#include "proto/draw/core/geometry.h"
#include "proto/draw/core/style.h"
#include "proto/items.h"

#include <strings.h>

#define DRAW_MAX_NAME VALUE_MAX_NAME
#define DRAW_QUOTE_SIZE (32 + sizeof("..."))

struct draw_request;

struct draw_command {
	struct text name;
	const char *usage; /* errors quote it, and placement.c finds X, Y and the sizes by it */
	void (*run)(struct draw_request *request);
	/* Writing to a screen raises it and restarts its timeout. */
	enum {
		DRAW_WRITES,
		DRAW_DEFINES,  /* a live item, which counts as writing */
		DRAW_QUIET,    /* it does not count as writing */
		DRAW_BRACKETS, /* a draft: it counts as writing if a line of the draft does */
	} effect;
	struct item_sample sample; /* optional */
};

struct draw_request {
	struct client *client;
	uint64_t line_number;
	struct text line, rest; /* all of it, and the part that has not been taken yet */
	struct text text;	/* what draw_take_text() took */
	struct draw_style *style;
	const struct draw_command *command; /* NULL until it has been looked up */
	bool replayed;	      /* it runs a second time, as its draft lands or `keep` restores it */
	const char *findings; /* of a slow check; a draft holds them for that second time */
	size_t value_bytes;   /* that it sets; a draft has room of its own for those */
	int history_columns;  /* of the history that it opens, as a measure of its cost */
	int64_t deadline_us;  /* text that is not painted by then is left to the painter */
	int text_width;	      /* see draw_note_width() */
	bool has_fixed_size;  /* its W and H describe its data, so an editor must leave them */
	bool failed;
};

/* Marks the request as failed, and sends the client an error with the line's number. */
void draw_fail(struct draw_request *request, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
/* Fails it with "expected FORMAT, not NEXT WORD", followed by the command's usage. */
void draw_expected(struct draw_request *request, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
/* Tells of a line that works, but probably not as it was meant to. */
void draw_warn(const struct draw_request *request, const char *text);
/* For what goes wrong later, when the line's client may be gone. */
void draw_log(struct screen *screen, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Explains a mistake that is hard to see, such as a typographic minus. NULL if there is none. */
const char *draw_hidden_cause(struct text word);
/* Copies the text for a message, shortened and safe to show on a terminal. Returns `quote`. */
const char *draw_quote(struct text text, char quote[DRAW_QUOTE_SIZE]);

/* The next word, without taking it. Empty at a comment, at the end, and after a mistake. */
struct text draw_peek(const struct draw_request *request);
struct text draw_take_word(struct draw_request *request);
/* Takes everything up to the end of `word`, which must lie within request->rest. */
void draw_pass(struct draw_request *request, struct text word);
bool draw_has_word(const struct draw_request *request);
bool draw_has_number(const struct draw_request *request);
/* In any letter case. */
bool draw_word_is(struct text word, const char *keyword);

static inline bool draw_same_word(struct text a, struct text b)
{
	return a.length == b.length && !strncasecmp(a.bytes, b.bytes, a.length);
}

/* Takes the next word if it is this one. */
bool draw_take_keyword(struct draw_request *request, const char *keyword);
/* The index of the keyword, in a list that ends in NULL. */
int draw_take_choice(struct draw_request *request, const char *const *keywords, const char *what);
/* The rest of the line, without the one blank that parts it from the last word. */
struct text draw_take_rest(struct draw_request *request);
/* The same for text that will be shown. The log hears once if it is not UTF-8. */
struct text draw_take_text(struct draw_request *request);
/* The same, of at most that many bytes. */
struct text draw_take_words(struct draw_request *request, int most, const char *what);
/* The name of a live item. */
struct text draw_take_name(struct draw_request *request);
/* Tells an editor that the line uses this value. */
void draw_tell_name(const struct draw_request *request, const char *name);
/* Returns it both ways. It is empty after a mistake. */
struct text draw_take_value_name(struct draw_request *request, char name[VALUE_NAME_SIZE]);
/* The same for `when` and `on`, with a warning if it looks like an expression. */
struct text draw_take_condition(struct draw_request *request, char name[VALUE_NAME_SIZE]);

/* `what` is the argument's name in the usage. A value keeps its fraction and may end in %. */
double draw_take_value(struct draw_request *request, const char *what);
/* Passes over up to `most` values, much faster than taking them. Returns how many. */
int draw_skip_values(struct draw_request *request, int most);
/* A MIN and a MAX, which must differ. */
void draw_take_range(struct draw_request *request, double *min, double *max);
int draw_take_between(struct draw_request *request, const char *what, int min, int max);
double draw_take_length(struct draw_request *request, const char *what);
/* In milliseconds. It is written as in the configuration. */
int64_t draw_take_time(struct draw_request *request);
/* A percentage. `on` is 100. */
int draw_take_level(struct draw_request *request);
struct draw_point draw_take_point(struct draw_request *request);
struct draw_box draw_take_box(struct draw_request *request);

/* True when there was no mistake and nothing is left over. */
bool draw_accept(struct draw_request *request);
/* The same for a command whose effect reaches beyond the screen. In a preview this is false. */
bool draw_accept_action(struct draw_request *request);

#endif
