#include "panels/sim/sim.h"

#include "common/clock.h"
#include "panels/drivers/controller.h"

#include <errno.h>
#include <stdlib.h>

#define SELECT PORT_PIN(PIN_SELECT)
#define LONG_AGO (-1000000)

static bool violates(struct sim *sim, bool broken, const char *rule)
{
	if (broken && !sim->violations++)
		sim->violation = rule;
	return broken;
}

static bool is_active(const struct sim *sim, uint32_t levels, enum pin pin)
{
	if (!(sim->wired & PORT_PIN(pin)))
		return pin == PIN_ENABLE;
	return (levels ^ sim->rest) & PORT_PIN(pin);
}

static bool is_listening(const struct sim *sim, uint32_t levels)
{
	return is_active(sim, levels, PIN_ENABLE) && !is_active(sim, levels, PIN_RESET);
}

static bool is_writing(const struct sim *sim, uint32_t levels)
{
	return is_listening(sim, levels) && is_active(sim, levels, PIN_WRITE) &&
	       !(sim->type->e_strobe && is_active(sim, levels, PIN_READ));
}

static bool is_reading(const struct sim *sim, uint32_t levels)
{
	return is_listening(sim, levels) && is_active(sim, levels, PIN_READ) &&
	       (!sim->type->e_strobe || is_active(sim, levels, PIN_WRITE));
}

static void drive_bus(struct sim *sim, uint8_t byte)
{
	sim->bus = (byte & ~sim->config.stuck_low) | sim->config.stuck_high;
}

static void check_contention(struct sim *sim)
{
	bool shifter = sim->wired & PORT_PIN(PIN_DIRECTION);
	bool towards_host = is_active(sim, sim->levels, PIN_DIRECTION);
	bool reading = is_reading(sim, sim->levels);

	violates(sim, !sim->input && (shifter ? towards_host : reading),
		 "the host's outputs are driven");
	violates(sim, shifter && reading && !towards_host, "the module fights the shifter");
}

static void begin_strobe(struct sim *sim, uint32_t changed)
{
	uint32_t leading = SELECT | (sim->type->e_strobe ? PORT_PIN(PIN_READ) : 0);

	violates(sim,
		 (changed & leading) || sim->time - sim->select_changed < sim->type->select_setup,
		 "the select pin had not settled");
	violates(sim, sim->time - sim->strobe_began < sim->type->cycle, "the cycle is short");
	sim->strobe_began = sim->time;
}

/* A byte that breaks a rule is lost, as on a real module. */
static void end_write(struct sim *sim, uint32_t changed)
{
	int busy;

	if (sim->dead ||
	    violates(sim, changed & (PORT_DATA | SELECT),
		     "a line changed with the latching edge") ||
	    violates(sim, sim->time - sim->strobe_began < sim->type->pulse,
		     "the strobe is short") ||
	    violates(sim, sim->strobe_began < sim->busy_until, "the controller was busy"))
		return;
	busy = sim->type->write(&sim->model, sim->levels & SELECT, sim->bus);
	if (!violates(sim, busy < 0, "the controller could not take that byte"))
		sim->busy_until = sim->time + busy;
	sim->glass_is_current = false;
}

static bool call_fails(struct sim *sim)
{
	sim->port.calls++;
	if (!sim->failing_calls || sim->calls_until_failure-- > 0)
		return false;
	sim->failing_calls--;
	errno = EIO;
	return true;
}

static bool set(struct bus_port *port, uint32_t levels)
{
	struct sim *sim = sim_of(port);
	uint32_t changed = (sim->levels ^ levels) & sim->wired & (sim->input ? ~PORT_DATA : ~0u);
	bool was_writing = is_writing(sim, sim->levels), was_reading = is_reading(sim, sim->levels);
	bool writing = is_writing(sim, levels), reading = is_reading(sim, levels);

	if (call_fails(sim))
		return false;
	violates(sim, changed && sim->time - sim->strobe_ended < sim->type->hold,
		 "a line changed within the hold time");
	if (was_writing && !writing)
		end_write(sim, changed);
	if ((was_writing && !writing) || (was_reading && !reading))
		sim->strobe_ended = sim->time;
	if ((writing && !was_writing) || (reading && !was_reading))
		begin_strobe(sim, changed);
	if (changed & SELECT)
		sim->select_changed = sim->time;

	sim->levels = levels;
	if (!sim->input)
		drive_bus(sim, sim->to_module[levels & PORT_DATA]);
	if (reading && !was_reading)
		drive_bus(sim, sim->dead ? 0x80 : /* busy, to either controller */
				       sim->type->read(&sim->model, levels & SELECT,
						       sim->time < sim->busy_until));
	if (is_active(sim, levels, PIN_RESET)) {
		sim->type->reset(&sim->model);
		sim->glass_is_current = false;
	}
	check_contention(sim);
	return true;
}

static bool turn(struct bus_port *port, bool input)
{
	struct sim *sim = sim_of(port);

	if (call_fails(sim))
		return false;
	sim->input = input;
	check_contention(sim);
	return true;
}

static bool get(struct bus_port *port, uint8_t *data)
{
	struct sim *sim = sim_of(port);

	if (call_fails(sim))
		return false;
	violates(sim,
		 is_reading(sim, sim->levels) && sim->time - sim->strobe_began < sim->type->access,
		 "the data was sampled too soon");
	*data = sim->to_host[sim->bus];
	return true;
}

static int64_t now(struct bus_port *port)
{
	return sim_of(port)->time;
}

static void wait_until(struct bus_port *port, int64_t time)
{
	if (sim_of(port)->time < time)
		sim_of(port)->time = time;
}

/* The model's clock follows the real one, and a wait spins as it does on GPIO lines. */
static int64_t real_now(struct bus_port *port)
{
	wait_until(port, clock_now());
	return now(port);
}

static void really_wait_until(struct bus_port *port, int64_t time)
{
	while (real_now(port) < time)
		continue;
}

static void close_port(struct bus_port *port)
{
	struct sim *sim = sim_of(port);

	frame_finish(&sim->model.glass);
	free(sim->model.ram);
	free(sim);
}

static const struct port_type sim_port_type = {
	.set = set,
	.turn = turn,
	.get = get,
	.now = now,
	.wait_until = wait_until,
	.close = close_port,
	.virtual_clock = true,
};

static const struct port_type real_time_port_type = {
	.set = set,
	.turn = turn,
	.get = get,
	.now = real_now,
	.wait_until = really_wait_until,
	.close = close_port,
};

static void randomise(void *memory, size_t size, unsigned *seed)
{
	for (size_t i = 0; i < size; i++)
		((uint8_t *)memory)[i] = rand_r(seed) >> 8;
}

void sim_power_on(struct sim *sim, unsigned seed)
{
	randomise(sim->model.ram, sim->model.ram_size, &seed);
	randomise(&sim->model.state, sizeof(sim->model.state), &seed);
	sim->type->reset(&sim->model);
	sim->glass_is_current = false;
}

const struct frame *sim_glass(struct sim *sim)
{
	if (!sim->glass_is_current) {
		frame_clear(&sim->model.glass);
		for (int y = 0; y < sim->model.glass.height; y++)
			sim->type->scan(&sim->model, y);
	}
	sim->glass_is_current = true;
	return &sim->model.glass;
}

static void connect_wires(struct sim *sim, const struct wiring *wiring)
{
	sim->wired = PORT_DATA | SELECT | PORT_PIN(PIN_WRITE);
	for (int pin = 0; pin < PIN_COUNT; pin++)
		if (wiring->pins[pin] != GPIO_NO_LINE)
			sim->wired |= PORT_PIN(pin);
	sim->rest = PORT_PIN(PIN_ENABLE) | PORT_PIN(PIN_RESET);
	if (!sim->type->e_strobe)
		sim->rest |= PORT_PIN(PIN_WRITE) | PORT_PIN(PIN_READ);
	if (!wiring->dir_inverted)
		sim->rest |= PORT_PIN(PIN_DIRECTION);
	for (int byte = 0; byte < 256; byte++) {
		for (int bit = 0; bit < 8; bit++)
			sim->to_module[byte] |= (byte >> bit & 1) << sim->config.data[bit];
		sim->to_host[sim->to_module[byte]] = byte;
	}
}

static int either(int own, int panels)
{
	return own ? own : panels;
}

static bool build_module(struct model *model, const struct panel_config *config)
{
	const struct sim_config *own = &config->sim;

	model->dots = either(own->dots_per_byte, config->dots_per_byte);
	model->dual_scan = own->dual_scan < 0 ? config->dual_scan : own->dual_scan;
	model->stalls = wiring_is_readable(&config->wiring) && config->poll != POLL_NEVER;
	model->clock_hz = either(own->clock_hz, config->clock_hz);
	model->ram_size = either(own->ram, config->ram);
	model->ram = malloc(model->ram_size);
	return model->ram && frame_init(&model->glass, either(own->width, config->width),
					either(own->height, config->height));
}

struct bus_port *sim_open(const struct panel_config *config, uint32_t levels,
			  struct failure *failure)
{
	struct sim *sim = calloc(1, sizeof(*sim));

	if (!sim || !build_module(&sim->model, config)) {
		if (sim)
			close_port(&sim->port);
		failure_set(failure, "out of memory");
		return NULL;
	}
	sim->port.type = config->sim.real_time ? &real_time_port_type : &sim_port_type;
	sim->type = config->controller->model;
	sim->config = config->sim;
	sim->levels = levels;
	sim->strobe_began = sim->strobe_ended = sim->select_changed = LONG_AGO;
	connect_wires(sim, &config->wiring);
	sim_power_on(sim, 1);
	return &sim->port;
}
