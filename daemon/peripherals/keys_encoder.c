/*
 * From one detent to the next the contacts go through four states, or through two on a half-step
 * encoder, one contact changing at a time.
 * A contact that bounces steps to and fro between two of them, which adds up to nothing. So no
 * time has to pass between edges, and a turn of any speed is counted.
 */
#include "daemon/peripherals/keys_encoder.h"

#include "common/helpers.h"
#include "common/os/log.h"
#include "daemon/os/timer.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#define BOTH_OPEN 3
#define BOTH_CLOSED 0
#define RETRY_NS (250 * NS_PER_MS)
#define SHORTEST_QUEUE 16 /* edges that the kernel keeps for a line, under libgpiod 1 */
#define BATCH_EDGES (4 * GPIO_MAX_EDGES)

/* Edges in the order of their times. With libgpiod 1 each line has a queue of its own. */
struct batch {
	struct gpio_edge edges[BATCH_EDGES];
	int count;
};

static void move_to(struct encoder *encoder, uint32_t levels)
{
	/* By the levels: to the right, A closes, B closes, A opens, and B opens. */
	static const int quarter_of[] = { [3] = 0, [2] = 1, [0] = 2, [1] = 3 };
	int step = (quarter_of[levels] - quarter_of[encoder->levels] + 4) % 4;

	/* Two at once means that an edge was lost, and the knob is taken to keep its direction. */
	if (step == 2)
		step = encoder->quarters > 0 ? 2 : encoder->quarters < 0 ? -2 : 0;
	encoder->quarters += step == 3 ? -1 : step;
	encoder->levels = levels;
	if (levels != BOTH_OPEN && !(encoder->half_step && levels == BOTH_CLOSED))
		return;

	int quarters = encoder->quarters;

	encoder->quarters = 0;
	if (abs(quarters) > (encoder->half_step ? 1 : 2))
		encoder->turned(encoder, quarters > 0);
}

static void insert(struct batch *batch, struct gpio_edge edge)
{
	int place = batch->count++;

	for (; place > 0 && batch->edges[place - 1].time > edge.time; place--)
		batch->edges[place] = batch->edges[place - 1];
	batch->edges[place] = edge;
}

/* Reads each queue once. Returns how many edges there were, or -1 with errno set. */
static int read_queues(struct encoder *encoder, struct batch *batch)
{
	int before = batch->count;

	for (int i = 0; i < encoder->watch_count; i++) {
		struct pollfd queue = { .fd = event_get_fd(encoder->watches[i]), .events = POLLIN };
		struct gpio_edge edges[GPIO_MAX_EDGES];
		int count = poll(&queue, 1, 0) > 0
				    ? gpio_read_edges(encoder->lines, queue.fd, edges)
				    : 0;

		if (count < 0)
			return -1;
		for (int k = 0; k < count; k++)
			insert(batch, edges[k]);
	}
	return batch->count - before;
}

/*
 * Only once every queue is empty can no earlier edge be waiting in one of them. The levels that
 * were read just before then follow the last edge, and make up for any that a full queue dropped.
 * Otherwise they are not used, since they may have been read in the middle of a bounce.
 */
static bool follow_edges(struct encoder *encoder)
{
	struct batch batch = { .count = 0 };
	uint32_t levels;
	int found;

	do
		found = gpio_get(encoder->lines, &levels) ? read_queues(encoder, &batch) : -1;
	while (found > 0 && batch.count <= BATCH_EDGES - ENCODER_LINES * GPIO_MAX_EDGES);

	int error = errno;

	for (int i = 0; i < batch.count; i++) {
		uint32_t line = UINT32_C(1) << batch.edges[i].index;

		move_to(encoder,
			batch.edges[i].rising ? encoder->levels | line : encoder->levels & ~line);
	}
	if (found == 0 && batch.count >= SHORTEST_QUEUE)
		move_to(encoder, levels);
	errno = error;
	return found >= 0;
}

static bool watch_queues(struct encoder *encoder)
{
	for (int i = 0; i < encoder->watch_count; i++)
		if (event_add(encoder->watches[i], NULL) < 0)
			return false;
	return true;
}

/* A watch fires once, so a queue that cannot be read is left alone until the timer is due. */
static void on_read_due(evutil_socket_t fd, short what, void *context)
{
	struct encoder *encoder = context;
	bool done = follow_edges(encoder) && watch_queues(encoder);

	if (!done && !encoder->failing)
		log_error("encoder: cannot read it: %s; will keep trying", strerror(errno));
	else if (done && encoder->failing)
		log_info("encoder: working again");
	encoder->failing = !done;
	if (!done)
		timer_after(encoder->read_timer, RETRY_NS);
}

bool encoder_init(struct encoder *encoder, struct event_base *base, const char *chip,
		  const int lines[ENCODER_LINES], struct failure *failure)
{
	int fds[GPIO_MAX_LINES];

	encoder->lines = gpio_request(chip, lines, ENCODER_LINES, GPIO_WATCHED_INPUT, 0, failure);
	if (!encoder->lines)
		return false;
	if (!gpio_get(encoder->lines, &encoder->levels))
		return failed(failure, "cannot read the encoder: %s", strerror(errno));
	encoder->watch_count = gpio_edge_fds(encoder->lines, fds);
	for (int i = 0; i < encoder->watch_count; i++) {
		encoder->watches[i] = event_new(base, fds[i], EV_READ, on_read_due, encoder);
		if (!encoder->watches[i])
			return failed(failure, "out of memory");
	}
	encoder->read_timer = evtimer_new(base, on_read_due, encoder);
	return (encoder->read_timer && watch_queues(encoder)) || failed(failure, "out of memory");
}

void encoder_finish(struct encoder *encoder)
{
	for (int i = 0; i < encoder->watch_count; i++)
		event_dispose(&encoder->watches[i]);
	event_dispose(&encoder->read_timer);
	gpio_release(encoder->lines);
	encoder->lines = NULL;
}
