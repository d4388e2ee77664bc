#include "daemon/input/inputs.h"

#include "common/os/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct input_type *const types[] = {
	[INPUT_FIFO] = &fifo_input,
	[INPUT_TCP] = &tcp_input,
	[INPUT_TTY] = &tty_input,
	[INPUT_PTY] = &pty_input,
};

static const struct input_type *type_of(const struct input *input)
{
	return types[input->config.kind];
}

static void take_config(struct input *input, const struct input_config *config)
{
	memcpy(&input->config, config, sizeof(*config));
	snprintf(input->label, sizeof(input->label), "%s %s", input_kind_names[config->kind],
		 config->name);
}

/* Without `stays`, all of them are retired. */
static void review_connections(struct input *input, bool stays)
{
	const struct input_type *type = type_of(input);

	for (struct connection *each = TAILQ_FIRST(&input->pool->all), *next; each; each = next) {
		next = TAILQ_NEXT(each, link);
		if (each->owner != input)
			continue;
		if (stays && (!type->admits || type->admits(input, &each->client_address)))
			input_stamp(input, each);
		else
			connection_retire(each);
	}
}

static void destroy(struct inputs *inputs, struct input *input)
{
	type_of(input)->finish(input);
	review_connections(input, false);
	TAILQ_REMOVE(&inputs->list, input, link);
	free(input->state);
	free(input);
}

static struct input *create(struct inputs *inputs, const struct input_config *config)
{
	struct input *input = malloc(sizeof(*input));
	void *state = calloc(1, types[config->kind]->state_size);

	if (!input || !state) {
		free(input);
		free(state);
		return NULL;
	}
	*input = (struct input){
		.pool = inputs->pool, .state = state, .problem = &input->own_problem, .is_new = true
	};
	take_config(input, config);
	TAILQ_INSERT_TAIL(&inputs->list, input, link);
	if (type_of(input)->init(input))
		return input;
	destroy(inputs, input);
	return NULL;
}

/* Clients know an input by its path or address, so they stay when its section is renamed. */
static bool has_same_source(const struct input_config *a, const struct input_config *b)
{
	return a->kind == INPUT_TCP
		       ? SAME(a->source.endpoint.addresses, b->source.endpoint.addresses)
		       : file_is_same(a->source.path, b->source.path);
}

/* And TCP clients stay when only the addresses change. */
static bool has_same_tcp_name(const struct input_config *a, const struct input_config *b)
{
	return a->kind == INPUT_TCP && strcmp(a->name, b->name) == 0;
}

static struct input *find_wanting(const struct inputs *inputs, const struct input_config *config)
{
	struct input *input;

	TAILQ_FOREACH (input, &inputs->list, link)
		if (input->wanted == config)
			return input;
	return NULL;
}

static void pair_up(struct inputs *inputs, const struct config *wanted,
		    bool (*matches)(const struct input_config *a, const struct input_config *b))
{
	struct input *input;

	TAILQ_FOREACH (input, &inputs->list, link) {
		for (size_t i = 0; !input->wanted && i < wanted->input_count; i++) {
			const struct input_config *config = &wanted->inputs[i];

			if (config->kind == input->config.kind && matches(config, &input->config) &&
			    !find_wanting(inputs, config))
				input->wanted = config;
		}
	}
}

bool inputs_prepare(struct inputs *inputs, const struct config *wanted, struct failure *failure)
{
	pair_up(inputs, wanted, has_same_source);
	pair_up(inputs, wanted, has_same_tcp_name);
	for (size_t i = 0; i < wanted->input_count; i++) {
		const struct input_config *config = &wanted->inputs[i];
		struct input *input = find_wanting(inputs, config);
		struct failure cause;

		if (!input && !(input = create(inputs, config)))
			return failed(failure, "out of memory");
		input->wanted = config;
		if (!type_of(input)->prepare(input, inputs->config, &cause))
			return failed(failure, "%s %s: %s", input_kind_names[config->kind],
				      config->name, cause.text);
	}
	return true;
}

void inputs_abort(struct inputs *inputs)
{
	for (struct input *input = TAILQ_FIRST(&inputs->list), *next; input; input = next) {
		next = TAILQ_NEXT(input, link);
		input->wanted = NULL;
		if (input->is_new)
			destroy(inputs, input);
		else if (type_of(input)->abort)
			type_of(input)->abort(input);
	}
}

/* A FIFO outlives its input, unless something else is to have its path. */
static void make_way(const struct input *input, const struct config *wanted)
{
	const char *path = input->config.source.path;
	struct stat status;

	if (input->config.kind == INPUT_FIFO && config_uses_path(wanted, path) &&
	    lstat(path, &status) == 0 && S_ISFIFO(status.st_mode))
		unlink(path);
}

void inputs_release(struct inputs *inputs, const struct config *wanted)
{
	for (struct input *input = TAILQ_FIRST(&inputs->list), *next; input; input = next) {
		next = TAILQ_NEXT(input, link);
		if (input->wanted)
			continue;
		make_way(input, wanted);
		destroy(inputs, input);
	}
}

bool inputs_commit(struct inputs *inputs)
{
	struct input *input;
	bool whole = true;

	TAILQ_FOREACH (input, &inputs->list, link) {
		take_config(input, input->wanted);
		whole &= type_of(input)->commit(input);
		input->wanted = NULL;
		input->is_new = false;
		review_connections(input, true);
	}
	return whole;
}

void inputs_init(struct inputs *inputs)
{
	TAILQ_INIT(&inputs->list);
}

void inputs_finish(struct inputs *inputs)
{
	for (struct input *input = TAILQ_FIRST(&inputs->list), *next; input; input = next) {
		next = TAILQ_NEXT(input, link);
		destroy(inputs, input);
	}
}
