#include "daemon/config/sections.h"
#include "proto/catalog/catalog.h"

#include <stdio.h>
#include <string.h>

const char *const input_kind_names[] = {
	[INPUT_FIFO] = "fifo", [INPUT_TCP] = "tcp", [INPUT_TTY] = "tty", [INPUT_PTY] = "pty", NULL
};

static const char *const address_keys[] = {
	[INPUT_FIFO] = "path", [INPUT_TCP] = "listen", [INPUT_TTY] = "device", [INPUT_PTY] = "link"
};

static void read_serial(struct reader *reader, struct serial_config *serial)
{
	static const char *const parities[] = {
		[PARITY_NONE] = "none", [PARITY_EVEN] = "even",	  [PARITY_ODD] = "odd",
		[PARITY_MARK] = "mark", [PARITY_SPACE] = "space", NULL
	};
	static const char *const flows[] = {
		[FLOW_NONE] = "none", [FLOW_RTSCTS] = "rtscts", [FLOW_XONXOFF] = "xonxoff", NULL
	};

	*serial = (struct serial_config){ .baud = 9600, .data_bits = 8, .stop_bits = 1 };
	read_int(reader, "baud", &serial->baud, 50, 4000000);
	read_int(reader, "data_bits", &serial->data_bits, 5, 8);
	read_int(reader, "stop_bits", &serial->stop_bits, 1, 2);
	serial->parity = read_choice(reader, "parity", parities, PARITY_NONE);
	serial->flow = read_choice(reader, "flow", flows, FLOW_NONE);
}

static void read_source(struct reader *reader, enum input_kind kind, struct source_config *source)
{
	static const char *const examples[] = { [INPUT_FIFO] = "/run/glcdd/text",
						[INPUT_TCP] = "127.0.0.1:7327",
						[INPUT_TTY] = "/dev/serial0",
						[INPUT_PTY] = "/run/glcdd/tty" };

	if (kind == INPUT_TCP) {
		read_endpoint(reader, &source->endpoint, examples[kind]);
		return;
	}
	reader_require(reader, address_keys[kind], examples[kind]);
	read_path(reader, address_keys[kind], source->path);
	if (kind == INPUT_TTY) {
		read_serial(reader, &source->serial);
		return;
	}
	/* Whoever could read a FIFO could steal its bytes. */
	source->mode = kind == INPUT_FIFO ? 0620 : 0660;
	source->group = NO_GROUP;
	read_mode(reader, "mode", &source->mode);
	if ((source->mode & 0600) != 0600)
		reader_fail(reader, "mode", "its owner is the daemon, which needs access; use %04o",
			    source->mode | 0600);
	read_group(reader, "group", &source->group);
}

static const struct network_type *read_framing(struct reader *reader)
{
	const struct network_type *types[MAX_COMMAND_SETS + 1] = { NULL };
	const char *names[MAX_COMMAND_SETS + 2] = { "none" };
	size_t count = 1;

	for (size_t i = 0; i < MAX_COMMAND_SETS && command_sets[i]; i++) {
		if (!command_sets[i]->network)
			continue;
		types[count] = command_sets[i]->network;
		names[count++] = command_sets[i]->network->name;
	}
	return types[read_choice(reader, "framing", names, 0)];
}

/* A set with only one port accepts the name that other sets give to their usual one. */
static const char *const *port_names(const struct command_set *set)
{
	for (size_t i = 0; !set->ports && command_sets[i]; i++)
		set = command_sets[i];
	return set->ports;
}

static void read_network_port(struct reader *reader, const struct config *config,
			      struct route *route)
{
	const struct network_type *network = route->network;
	const char *const *ports = NULL;

	for (size_t i = 0; i < config->screen_count; i++) {
		const struct screen_setup *setup = &config->screens[i].setup;

		if (setup->set->network == network && setup->address != SCREEN_NO_ADDRESS)
			ports = setup->set->ports;
	}
	route->port = network->port;
	if (!ports)
		reader_fail(reader, "framing", "no screen has an address; give each one");
	else if (read_choice(reader, "port", ports, network->port) != network->port)
		reader_fail(reader, "port", "a %s network is always on the %s port", network->title,
			    ports[network->port]);
}

static void read_route(struct reader *reader, const struct config *config,
		       struct input_config *input)
{
	static const char *const newlines[] = { "lf", "crlf", NULL };
	const struct screen_config *screen = read_screen_name(reader, config);
	struct route *route = &input->route;

	route->newline_is_crlf = read_choice(reader, "newline", newlines, 0);
	route->network = read_framing(reader);
	if (route->network) {
		read_network_port(reader, config, route);
		if (screen)
			reader_fail(reader, "screen",
				    "a %s network reaches every screen that has an address; "
				    "remove this line",
				    route->network->title);
		return;
	}

	if (!screen)
		screen = config_find_screen(config, input->name);
	if (!screen)
		screen = &config->screens[0];

	const struct command_set *set = screen->setup.set;

	memcpy(route->screen, screen->name, NAME_SIZE);
	route->port = read_choice(reader, "port", port_names(set), 0);
	if (route->port && !set->ports)
		reader_fail(reader, "port", "a %s screen has no %s port; remove this line",
			    set->name, port_names(set)[route->port]);
}

static void refuse_clashes(struct reader *reader, const struct config *config,
			   const struct input_config *input)
{
	const struct source_config *source = &input->source;
	const char *key = address_keys[input->kind];

	if (strcmp(source->path, config->control.path) == 0)
		reader_fail(reader, key, "that is the control socket; choose another");
	if (endpoints_share_address(&source->endpoint, &config->http.endpoint))
		reader_fail(reader, key, "[%s] has it already; choose another",
			    config->http.section);
	for (const struct input_config *other = config->inputs; other < input; other++) {
		if (other->kind == input->kind && strcmp(other->name, input->name) == 0)
			reader_fail(reader, NULL, "two inputs are called \"%s\"; name each",
				    input->name);
		if ((*source->path && strcmp(source->path, other->source.path) == 0) ||
		    endpoints_share_address(&source->endpoint, &other->source.endpoint))
			reader_fail(reader, key, "[%s %s] has it already; choose another",
				    input_kind_names[other->kind], other->name);
	}
}

void read_input(struct reader *reader, struct config *config, struct section *section,
		enum input_kind kind)
{
	struct input_config *input = &config->inputs[config->input_count++];

	reader_begin(reader, section);
	input->kind = kind;
	snprintf(input->name, sizeof(input->name), "%s", *section->name ? section->name : "main");
	read_source(reader, kind, &input->source);
	read_route(reader, config, input);
	refuse_clashes(reader, config, input);
	reader_end(reader);
}
