#include "proto/lcdproc/motion.h"

#include "common/helpers.h"

#define STEPS_AN_EIGHTH INT64_C(3)
#define STEPS_A_SECOND (8 * STEPS_AN_EIGHTH)
/* Text waits this long at its start, and at each turn, so that it can be read. */
#define REST_STEPS STEPS_A_SECOND

static int64_t divide_up(int64_t dividend, int64_t divisor)
{
	return (dividend + divisor - 1) / divisor;
}

static int64_t step_at(int64_t ms)
{
	return ms * STEPS_A_SECOND / 1000;
}

struct lcd_clock lcd_clock_at(int64_t ms)
{
	return (struct lcd_clock){ step_at(ms), TICK_NEVER };
}

int64_t lcd_clock_next_ms(const struct lcd_clock *clock)
{
	return clock->next_step == TICK_NEVER ? TICK_NEVER
					      : divide_up(clock->next_step * 1000, STEPS_A_SECOND);
}

int lcd_move(struct lcd_clock *clock, struct lcd_motion motion)
{
	if (!motion.speed || motion.distance <= 0)
		return 0;

	/* The speed as a fraction: a distance of `stride` takes `steps`. */
	int64_t stride = (int64_t)motion.cell * max_int(-motion.speed, 1);
	int64_t steps = STEPS_AN_EIGHTH * max_int(motion.speed, 1);
	int64_t travel = divide_up(motion.distance * steps, stride);
	int64_t age = clock->step - step_at(motion.from_ms);
	int64_t leg = REST_STEPS + travel;
	/* Negative while it rests. */
	int64_t under_way = motion.bounces ? age % leg - REST_STEPS : (age - REST_STEPS);

	if (under_way > 0)
		under_way %= travel;

	int64_t moved = later(under_way, 0) * stride / steps;
	int64_t next = divide_up((moved + 1) * steps, stride);

	clock->next_step = earlier(clock->next_step, clock->step + next - under_way);
	return (int)(motion.bounces && age / leg % 2 ? motion.distance - moved : moved);
}

bool lcd_blink(struct lcd_clock *clock, int on, int off)
{
	int64_t lit = on * STEPS_AN_EIGHTH, period = lit + off * STEPS_AN_EIGHTH;
	int64_t phase = clock->step % period;

	clock->next_step =
		earlier(clock->next_step, clock->step - phase + (phase < lit ? lit : period));
	return phase < lit;
}
