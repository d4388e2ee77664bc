#include "daemon/peripherals/keys.h"

#include "common/frame.h"
#include "common/os/log.h"
#include "daemon/os/timer.h"
#include "daemon/peripherals/keys_encoder.h"
#include "daemon/peripherals/keys_scan.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DEBOUNCE_STEPS 4	      /* readings in `debounce_ms`, after the first */
#define EDGE_DELAY_NS NS_PER_MS	      /* so that a noisy line cannot keep the loop busy */
#define HELD_POLL_NS (15 * NS_PER_MS) /* while a key of the matrix is down */
#define RETRY_NS (250 * NS_PER_MS)
#define TAP_NS (100 * NS_PER_MS)

/* An edge is waited for once, and again only after the next reading. */
struct watch {
	struct keys *keys;
	struct gpio_lines *request;
	struct event *event;
	bool failing;
};

/* In each set, bit n is key n. */
struct keys {
	struct keys_config config;
	struct key_listener *listener;
	uint64_t switched, held, tapped;
	uint64_t reported;

	struct event *tap_timer;
	int64_t tap_ends[KEYS_MAX];

	struct key_scanner scanner;
	struct event *read_timer;
	uint8_t disagreed[KEYS_MAX]; /* readings in a row that differed from `switched` */
	struct watch watches[2 * GPIO_MAX_LINES];
	int watch_count;
	bool failing;

	struct encoder encoder;
};

static uint64_t bit(int index)
{
	return UINT64_C(1) << index;
}

static void report(struct keys *keys, int index)
{
	const struct keys_config *config = &keys->config;
	int place = index - config->buttons.count;
	bool in_matrix = place >= 0 && place < config->rows.count * config->columns.count;

	keys->reported ^= bit(index);

	struct key_event event = {
		.name = config->names[index],
		.index = index,
		.row = in_matrix ? place / config->columns.count : -1,
		.column = in_matrix ? place % config->columns.count : -1,
		.pressed = keys->reported >> index & 1,
	};

	keys->listener->changed(keys->listener, &event);
}

/* Releases go first, so that rolling from one key to the next never looks like a chord. */
static void report_changes(struct keys *keys)
{
	for (;;) {
		uint64_t down = keys->switched | keys->held | keys->tapped;
		uint64_t released = keys->reported & ~down;

		if (down == keys->reported)
			return;
		report(keys, __builtin_ctzll(released ? released : down & ~keys->reported));
	}
}

static int debounce_steps(const struct keys *keys)
{
	return clamp_int(keys->config.debounce_ms, 0, DEBOUNCE_STEPS);
}

/* True while some switch has yet to make up its mind. */
static bool debounce(struct keys *keys, const struct key_reading *reading)
{
	uint64_t differing = (reading->closed ^ keys->switched) & ~reading->doubtful;
	bool unsettled = false;

	for (int i = 0; i < keys->config.count; i++) {
		keys->disagreed[i] = differing & bit(i) ? keys->disagreed[i] + 1 : 0;
		if (keys->disagreed[i] > debounce_steps(keys)) {
			keys->switched ^= bit(i);
			keys->disagreed[i] = 0;
		}
		unsettled |= keys->disagreed[i] > 0;
	}
	return unsettled;
}

static bool any_watch_failing(const struct keys *keys)
{
	for (int i = 0; i < keys->watch_count; i++)
		if (keys->watches[i].failing)
			return true;
	return false;
}

/* `error` is 0 after a call that worked. */
static void note_outcome(struct keys *keys, int error)
{
	bool failing = error || any_watch_failing(keys);

	if (failing && !keys->failing)
		log_error("keys: cannot read them: %s; will keep trying", strerror(error));
	else if (!failing && keys->failing)
		log_info("keys: working again");
	keys->failing = failing;
}

static bool watch_edges(struct keys *keys)
{
	for (int i = 0; i < keys->watch_count; i++)
		if (event_add(keys->watches[i].event, NULL) < 0)
			return false;
	return true;
}

static void on_read_due(evutil_socket_t fd, short what, void *context)
{
	struct keys *keys = context;
	struct key_reading reading;
	bool done = key_scanner_read(&keys->scanner, &reading) && watch_edges(keys);

	note_outcome(keys, done ? 0 : errno);
	if (!done) /* a key that cannot be read must not stay down for ever */
		reading = (struct key_reading){ 0 };

	bool unsettled = debounce(keys, &reading);

	if (!done)
		timer_after(keys->read_timer, RETRY_NS);
	else if (unsettled)
		timer_after(keys->read_timer,
			    keys->config.debounce_ms * NS_PER_MS / debounce_steps(keys));
	else if (reading.matrix_busy)
		timer_after(keys->read_timer, HELD_POLL_NS);
	report_changes(keys);
}

static void on_edge(evutil_socket_t fd, short what, void *context)
{
	struct watch *watch = context;
	struct keys *keys = watch->keys;
	struct gpio_edge discarded[GPIO_MAX_EDGES];

	watch->failing = gpio_read_edges(watch->request, fd, discarded) < 0;
	if (watch->failing)
		note_outcome(keys, errno);
	if (!evtimer_pending(keys->read_timer, NULL))
		timer_after(keys->read_timer, watch->failing ? RETRY_NS : EDGE_DELAY_NS);
}

static bool add_watches(struct keys *keys, struct event_base *base, struct gpio_lines *request)
{
	int fds[GPIO_MAX_LINES];
	int count = request ? gpio_edge_fds(request, fds) : 0;

	for (int i = 0; i < count; i++) {
		struct watch *watch = &keys->watches[keys->watch_count++];

		*watch = (struct watch){ .keys = keys, .request = request };
		watch->event = event_new(base, fds[i], EV_READ, on_edge, watch);
		if (!watch->event)
			return false;
	}
	return true;
}

static void on_turn(struct encoder *encoder, bool right)
{
	struct keys *keys = container_of(encoder, struct keys, encoder);

	keys_tap(keys, keys_find(keys, right ? KEY_RIGHT_NAME : KEY_LEFT_NAME));
}

static bool start_scanning(struct keys *keys, struct event_base *base, const char *chip,
			   struct failure *failure)
{
	if (!key_scanner_init(&keys->scanner, &keys->config, chip, failure))
		return false;
	keys->read_timer = evtimer_new(base, on_read_due, keys);
	if (!keys->read_timer || !add_watches(keys, base, keys->scanner.buttons) ||
	    !add_watches(keys, base, keys->scanner.columns))
		return failed(failure, "out of memory");
	/* A key that is already down will make no edge. */
	timer_after(keys->read_timer, EDGE_DELAY_NS);
	keys->encoder.turned = on_turn;
	keys->encoder.half_step = keys->config.half_step;
	return !keys->config.encoder.count ||
	       encoder_init(&keys->encoder, base, chip, keys->config.encoder.lines, failure);
}

/* The one that the timer is set for, or -1. */
static int oldest_tap(const struct keys *keys)
{
	int oldest = -1;

	for (int i = 0; i < keys->config.count; i++)
		if (keys->tapped & bit(i) &&
		    (oldest < 0 || keys->tap_ends[i] < keys->tap_ends[oldest]))
			oldest = i;
	return oldest;
}

static void time_taps(struct keys *keys)
{
	int oldest = oldest_tap(keys);

	timer_at(keys->tap_timer, oldest < 0 ? TIME_NEVER : keys->tap_ends[oldest]);
}

static void on_tap_end(evutil_socket_t fd, short what, void *context)
{
	struct keys *keys = context;
	int oldest = oldest_tap(keys);

	assert(oldest >= 0);
	keys->tapped &= ~bit(oldest);
	time_taps(keys);
	report_changes(keys);
}

struct keys *keys_open(struct event_base *base, const struct keys_config *config, const char *chip,
		       struct key_listener *listener, struct failure *failure)
{
	struct keys *keys = calloc(1, sizeof(*keys));

	assert(config->count <= KEYS_MAX);
	if (!keys) {
		failure_set(failure, "out of memory");
		return NULL;
	}
	keys->config = *config;
	keys->listener = listener;
	keys->tap_timer = evtimer_new(base, on_tap_end, keys);
	if (!keys->tap_timer)
		failure_set(failure, "out of memory");
	else if (!chip || start_scanning(keys, base, chip, failure))
		return keys;
	keys_close(keys);
	return NULL;
}

void keys_close(struct keys *keys)
{
	if (!keys)
		return;
	keys->switched = keys->held = keys->tapped = 0;
	report_changes(keys);
	for (int i = 0; i < keys->watch_count; i++)
		event_dispose(&keys->watches[i].event);
	event_dispose(&keys->read_timer);
	event_dispose(&keys->tap_timer);
	key_scanner_finish(&keys->scanner);
	encoder_finish(&keys->encoder);
	free(keys);
}

int keys_find(const struct keys *keys, const char *name)
{
	for (int i = 0; i < keys->config.count; i++)
		if (strcasecmp(keys->config.names[i], name) == 0)
			return i;
	return -1;
}

void keys_hold(struct keys *keys, int index, bool pressed)
{
	assert(index >= 0 && index < keys->config.count);
	keys->held = pressed ? keys->held | bit(index) : keys->held & ~bit(index);
	report_changes(keys);
}

void keys_tap(struct keys *keys, int index)
{
	assert(index >= 0 && index < keys->config.count);
	keys->tapped |= bit(index);
	keys->tap_ends[index] = clock_now() + TAP_NS;
	time_taps(keys);
	if (keys->reported & bit(index))
		report(keys, index); /* up, so that it can go down again */
	report_changes(keys);
}
