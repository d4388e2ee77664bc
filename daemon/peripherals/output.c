#include "daemon/peripherals/output.h"

#include "common/frame.h"
#include "common/os/log.h"
#include "daemon/os/timer.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* However fast a client asks, the hardware changes about this often at most. */
#define WRITE_INTERVAL_MS 10
#define RETRY_NS NS_PER_S

/* How much of the time the pin should be high, in percent. */
static int signal_of(const struct output *output)
{
	int on = output->is_pwm || output->level == 0 ? output->level : 100;

	return output->active_low ? 100 - on : on;
}

static bool needs_write(const struct output *output)
{
	return (output->line || output->is_pwm) &&
	       (output->failing || signal_of(output) != output->written);
}

static void write_at(struct output *output, int64_t when)
{
	output->write_due = true;
	timer_at(output->write_timer, when);
}

static void write_now(struct output *output)
{
	if (!needs_write(output))
		return;
	output->written = signal_of(output);
	output->next_write = clock_now() + WRITE_INTERVAL_MS * NS_PER_MS;

	bool done = output->is_pwm ? pwm_set(&output->pwm, output->written)
				   : gpio_set(output->line, output->written != 0);

	if (!done && !output->failing)
		log_error("%s: cannot set its level: %s; trying again every second", output->name,
			  strerror(errno));
	else if (done && output->failing)
		log_info("%s: working again", output->name);
	output->failing = !done;
	if (!done)
		write_at(output, clock_now() + RETRY_NS);
}

static void on_write_due(evutil_socket_t fd, short what, void *context)
{
	struct output *output = context;

	output->write_due = false;
	write_now(output);
}

static void on_pulse_end(evutil_socket_t fd, short what, void *context)
{
	struct output *output = context;

	output->pulsing = false;
	output->level = 0;
	write_now(output);
}

static bool claim(struct output *output, const struct output_config *config, const char *chip,
		  struct failure *failure)
{
	char folder[PATH_MAX];

	output->is_pwm = config->pwm != OUTPUT_NO_PWM;
	output->written = signal_of(output);
	if (output->is_pwm)
		return pwm_find_chip(PWM_CLASS_FOLDER, config->pwm_chip, folder, failure) &&
		       pwm_init(&output->pwm, folder, config->pwm, config->frequency_hz,
				output->written, failure);
	if (config->line == GPIO_NO_LINE)
		return true;
	output->line =
		gpio_request(chip, &config->line, 1, GPIO_OUTPUT, output->written != 0, failure);
	return output->line != NULL;
}

static void destroy(struct output *output)
{
	event_dispose(&output->write_timer);
	event_dispose(&output->pulse_timer);
	if (output->line)
		gpio_release(output->line);
	pwm_finish(&output->pwm);
	free(output);
}

struct output *output_open(struct event_base *base, const char *name,
			   const struct output_config *config, const char *chip, int percent,
			   struct failure *failure)
{
	struct output *output = malloc(sizeof(*output));

	if (!output) {
		failure_set(failure, "out of memory");
		return NULL;
	}
	*output = (struct output){
		.pwm.duty_fd = -1,
		.active_low = config->active_low,
		.level = clamp_int(percent, 0, 100),
		.pulse_level = clamp_int(config->level, 0, 100),
		.write_timer = evtimer_new(base, on_write_due, output),
		.pulse_timer = evtimer_new(base, on_pulse_end, output),
	};
	snprintf(output->name, sizeof(output->name), "%s", name);
	if (!output->write_timer || !output->pulse_timer)
		failure_set(failure, "out of memory");
	else if (!chip || claim(output, config, chip, failure))
		return output;
	destroy(output);
	return NULL;
}

void output_close(struct output *output, bool keep)
{
	if (!output)
		return;
	if (!keep || output->pulsing)
		output->level = 0;
	write_now(output);
	destroy(output);
}

void output_set(struct output *output, int percent)
{
	output->level = clamp_int(percent, 0, 100);
	if (!output->write_due && needs_write(output))
		write_at(output, output->next_write);
}

void output_pulse(struct output *output, int duration_ms)
{
	if (output->pulsing || duration_ms <= 0)
		return;
	output->pulsing = true;
	output->pulses++;
	output->level = output->pulse_level;
	/* Not by the timer: a short pulse could be over before it was written. */
	write_now(output);
	timer_after(output->pulse_timer, max_int(duration_ms, WRITE_INTERVAL_MS) * NS_PER_MS);
}
