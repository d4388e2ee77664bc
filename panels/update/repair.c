#include "panels/update/repair.h"

#include "common/clock.h"

#define STEP_NS 500000 /* of pixels: the longest that an update can find itself waiting */

void repair_restart(struct repair *repair, const struct driver *driver, int64_t now)
{
	const struct layout *layout = &driver->layout;
	int64_t period = driver->config->refresh_ms * NS_PER_MS;
	int piece = max_int(1, STEP_NS / bus_slowed(&driver->bus, driver->costs.streamed));
	int steps = 1 + layout->height * ((layout->stride + piece - 1) / piece);

	*repair = (struct repair){ .interval = period / steps, .piece = piece };
	repair->due = period ? now + repair->interval : TIME_NEVER;
}

/* Hidden rows are not rewritten but distrusted, so they are written whole if they scroll in. */
static void begin_pass(struct repair *repair, struct scheduler *scheduler)
{
	struct mirror *mirror = &scheduler->mirror;

	repair->rows = (struct span){ mirror->top, mirror->top + mirror->height };
	mirror_set_known(mirror, (struct span){ 0, repair->rows.start }, false);
	mirror_set_known(mirror, (struct span){ repair->rows.end, mirror->rows }, false);
	scheduler_rewrite_registers(scheduler);
}

static void rewrite_piece(struct repair *repair, struct scheduler *scheduler)
{
	struct mirror *mirror = &scheduler->mirror;
	struct span bytes = { repair->byte, min_int(repair->byte + repair->piece, mirror->stride) };
	int y = repair->rows.start - mirror->top;

	if (y >= 0 && y < mirror->height)
		scheduler_rewrite(scheduler, y, bytes);
	else
		mirror->known[repair->rows.start] = false;
	repair->byte = bytes.end % mirror->stride;
	if (!repair->byte)
		repair->rows.start++;
}

void repair_step(struct repair *repair, struct scheduler *scheduler, int64_t now)
{
	if (repair->rows.start == repair->rows.end)
		begin_pass(repair, scheduler);
	else
		rewrite_piece(repair, scheduler);
	/* A late timer is made up for, but a long stall does not end in a burst. */
	repair->due += repair->interval;
	if (repair->due < now - repair->interval)
		repair->due = now;
}
