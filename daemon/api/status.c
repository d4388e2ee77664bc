#include "daemon/api/status.h"

#include "common/clock.h"
#include "common/os/log.h"
#include "proto/items.h"

#include <cJSON.h>
#include <math.h>

static void add_count(cJSON *object, const char *name, uint64_t count)
{
	cJSON_AddNumberToObject(object, name, (double)count);
}

static cJSON *append(cJSON *array, cJSON *item)
{
	if (cJSON_AddItemToArray(array, item))
		return item;
	cJSON_Delete(item);
	return NULL;
}

static void describe_panel(cJSON *object, const struct actions *actions)
{
	const struct panel_runner *runner = actions->flusher->runner;
	const struct panel_config *config = &actions->config->panel;
	const struct panel_counters *counters = panel_counters(runner->panel);
	struct panel_times times = panel_times(runner->panel);

	cJSON_AddStringToObject(object, "controller", panel_config_name(config));
	cJSON_AddNumberToObject(object, "width", config->width);
	cJSON_AddNumberToObject(object, "height", config->height);
	cJSON_AddNumberToObject(object, "rotate", 90 * actions->config->orientation.quarter_turns);
	cJSON_AddNumberToObject(object, "ram", config->ram);
	cJSON_AddStringToObject(object, "bus", panel_config_bus_name(config));
	cJSON_AddStringToObject(object, "device", panel_device(runner->panel));
	cJSON_AddBoolToObject(object, "working", panel_is_working(runner->panel));
	cJSON_AddStringToObject(object, "test",
				runner->hold			  ? "pin"
				: actions->flusher->shows_pattern ? "pattern"
								  : "");
	add_count(object, "updates", counters->updates);
	add_count(object, "writes", counters->writes);
	add_count(object, "reads", counters->reads);
	add_count(object, "gpio_calls", counters->gpio_calls);
	add_count(object, "controller_us", counters->controller_ns / 1000);
	add_count(object, "scrolls", counters->scrolls);
	add_count(object, "faults", counters->faults);
	add_count(object, "gpio_call_ns", times.gpio_call_ns);
	add_count(object, "frame_us", times.frame_ns / 1000);
}

static void describe_options(cJSON *object, const struct screen_setup *setup)
{
	for (int i = 0; i < COMMAND_SET_MAX_OPTIONS && setup->set->options[i].name; i++) {
		const struct screen_option *option = &setup->set->options[i];

		if (option->kind == OPTION_CHOICE)
			cJSON_AddStringToObject(object, option->name,
						option->choices[setup->options[i]]);
		else if (option->kind == OPTION_SWITCH)
			cJSON_AddBoolToObject(object, option->name, setup->options[i]);
		else if (option->kind == OPTION_NUMBER)
			cJSON_AddNumberToObject(object, option->name, setup->options[i]);
	}
}

static void describe_screen(cJSON *object, const struct hosted_screen *hosted)
{
	const struct screen_setup *setup = &hosted->screen.setup;

	cJSON_AddStringToObject(object, "name", hosted->config.name);
	cJSON_AddStringToObject(object, "commands", setup->set->name);
	cJSON_AddNumberToObject(object, "width", setup->width);
	cJSON_AddNumberToObject(object, "height", setup->height);
	cJSON_AddNumberToObject(object, "x", hosted->entry.placement.x);
	cJSON_AddNumberToObject(object, "y", hosted->entry.placement.y);
	cJSON_AddNumberToObject(object, "scale", hosted->entry.placement.scale);
	cJSON_AddNumberToObject(object, "priority", hosted->entry.placement.priority);
	cJSON_AddBoolToObject(object, "shown", hosted->entry.shown);
	cJSON_AddBoolToObject(object, "seen", !hosted->screen.unseen);
	if (setup->set->takes_layout) {
		cJSON_AddStringToObject(object, "layout", hosted->config.layout);
		add_count(object, "layout_checksum", hosted->layout.checksum);
	}
	add_count(object, "ignored", hosted->screen.ignored);
	describe_options(cJSON_AddObjectToObject(object, "options"), setup);
	if (setup->set->grid) {
		int columns, rows;

		setup->set->grid(&hosted->screen, &columns, &rows);
		cJSON_AddNumberToObject(object, "columns", columns);
		cJSON_AddNumberToObject(object, "rows", rows);
	}
	if (setup->set->drives_pins)
		add_count(object, "pins", hosted->pin_levels);
}

static void describe_input(cJSON *object, const struct input *input)
{
	const struct source_config *source = &input->config.source;
	const struct connection *connection;
	char text[ADDRESS_TEXT_SIZE];

	cJSON_AddStringToObject(object, "kind", input_kind_names[input->config.kind]);
	cJSON_AddStringToObject(object, "name", input->config.name);
	cJSON_AddStringToObject(object, "screen", input->config.route.screen);
	cJSON_AddStringToObject(object, "problem", input->problem->cause.text);
	add_count(object, "bytes_in", input->traffic.bytes_in);
	add_count(object, "reply_bytes_dropped", input->traffic.replies_dropped);
	add_count(object, "refused", input->refused);

	cJSON *addresses = cJSON_AddArrayToObject(object, "addresses");
	cJSON *clients = cJSON_AddArrayToObject(object, "clients");

	if (*source->path)
		append(addresses, cJSON_CreateString(source->path));
	for (int i = 0; i < source->endpoint.address_count; i++)
		append(addresses,
		       cJSON_CreateString(address_format(&source->endpoint.addresses[i], text)));
	TAILQ_FOREACH (connection, &input->pool->all, link) {
		if (connection->owner != input || input->config.kind != INPUT_TCP)
			continue;

		cJSON *client = append(clients, cJSON_CreateObject());

		cJSON_AddStringToObject(client, "address",
					address_format(&connection->client_address, text));
		add_count(client, "bytes_in", connection->bytes_in);
	}
}

static void describe_peripherals(cJSON *root, const struct peripherals *peripherals)
{
	cJSON *keys = cJSON_AddArrayToObject(root, "keys");

	for (int i = 0; i < peripherals->config->keys.count; i++)
		append(keys, cJSON_CreateString(peripherals->config->keys.names[i]));
	cJSON_AddBoolToObject(root, "knob", peripherals->config->keys.encoder.count > 0);
	add_count(root, "backlight", peripherals->levels[OUTPUT_BACKLIGHT]);
	add_count(root, "contrast", peripherals->levels[OUTPUT_CONTRAST]);
	add_count(root, "beeps", peripherals_beeps(peripherals));
}

static void describe_pages(cJSON *root, const struct pages *pages)
{
	cJSON *names = cJSON_AddArrayToObject(root, "pages");

	for (int i = 0; i < pages->config.count; i++)
		append(names, cJSON_CreateString(pages->config.screens[i]));
	cJSON_AddStringToObject(root, "page", pages_current(pages) ? pages_current(pages) : "");
}

static void describe_values(cJSON *object, const struct values *values)
{
	int64_t now_ms = clock_now_ms();
	int expired = 0;

	for (const struct value *value = values_next_any(values, ""); value;
	     value = values_next_any(values, value->name))
		expired += value->text && !value_is_known(value, now_ms);
	add_count(object, "count", values->count);
	add_count(object, "max", VALUES_MAX);
	add_count(object, "expired", expired);
	add_count(object, "bytes", values->bytes);
	add_count(object, "max_bytes", VALUES_MAX_BYTES);
}

static void describe_knob(cJSON *object, const struct knob *knob, const struct values *values)
{
	const struct value *value = values_get(values, knob->name, clock_now_ms());

	cJSON_AddStringToObject(object, "name", knob->name);
	cJSON_AddNumberToObject(object, "min", knob->min);
	cJSON_AddNumberToObject(object, "max", knob->max);
	cJSON_AddNumberToObject(object, "step", knob->step);
	if (value && isfinite(value->number))
		cJSON_AddNumberToObject(object, "value", value->number);
}

static cJSON *describe_knobs(const struct actions *actions)
{
	cJSON *knobs = cJSON_CreateArray();
	const struct hosted_screen *hosted;
	struct knob knob;

	TAILQ_FOREACH (hosted, &actions->screens->running, link) {
		const struct command_set *set = hosted->screen.setup.set;

		for (int place = 0;
		     set->next_knob && set->next_knob(&hosted->screen, &place, &knob);)
			describe_knob(append(knobs, cJSON_CreateObject()), &knob,
				      actions_values(actions));
	}
	return knobs;
}

char *status_knobs_json(const struct actions *actions)
{
	cJSON *knobs = describe_knobs(actions);
	char *json = cJSON_PrintUnformatted(knobs);

	cJSON_Delete(knobs);
	return json;
}

char *status_json(const struct actions *actions)
{
	cJSON *root = cJSON_CreateObject();
	const struct hosted_screen *hosted;
	const struct input *input;

	cJSON_AddStringToObject(root, "version", GLCDD_VERSION);
	describe_panel(cJSON_AddObjectToObject(root, "panel"), actions);

	cJSON *screens = cJSON_AddArrayToObject(root, "screens");
	cJSON *inputs = cJSON_AddArrayToObject(root, "inputs");

	TAILQ_FOREACH (hosted, &actions->screens->running, link)
		describe_screen(append(screens, cJSON_CreateObject()), hosted);
	TAILQ_FOREACH (input, &actions->inputs->list, link)
		describe_input(append(inputs, cJSON_CreateObject()), input);
	describe_peripherals(root, actions->peripherals);
	describe_pages(root, &actions->screens->services.pages);
	describe_values(cJSON_AddObjectToObject(root, "values"), actions_values(actions));
	if (root)
		cJSON_AddItemToObjectCS(root, "knobs", describe_knobs(actions));
	add_count(root, "backlight_set", actions->screens->services.light.rule.set_level);
	add_count(root, "alerts", actions->screens->services.alerts.count);
	add_count(root, "log_lines_suppressed", log_suppressed());

	char *json = cJSON_PrintUnformatted(root);

	cJSON_Delete(root);
	return json;
}

bool action_status(struct request *request)
{
	return request_answer_and_free(request, status_json(request->actions));
}
