/* A panel as the daemon sees it: draw on its frame, submit, and call panel_run() when it asks. */
#ifndef GLCDD_PANELS_PANEL_H
#define GLCDD_PANELS_PANEL_H

#include "common/failure.h"
#include "common/frame.h"
#include "panels/panel_config.h"
#include "panels/update/health.h"

struct panel;

struct panel_counters {
	uint64_t updates; /* submitted pictures that changed something */
	uint64_t writes;  /* bytes on the bus, or rows of a framebuffer */
	uint64_t reads, gpio_calls;
	uint64_t controller_ns;
	uint64_t scrolls;
	uint64_t faults; /* failed GPIO calls, status reads that timed out, and lost devices */
};

/* As measured on the bus's clock. Each is 0 until there has been something to measure. */
struct panel_times {
	int64_t gpio_call_ns; /* of one that sets lines */
	int64_t frame_ns;     /* of the last update that wrote the whole picture */
};

/* What each kind of panel provides. The functions below, of the same names, call these. */
struct panel_type {
	size_t size; /* of the kind's own struct, which begins with a struct panel */

	/* The kind's own members start zeroed. finish() is due whatever the result. */
	bool (*init)(struct panel *panel, struct failure *failure);
	void (*finish)(struct panel *panel);
	bool (*claim)(struct panel *panel, struct failure *failure);
	/* Leaves the glass as `on_exit` says. */
	void (*shut_down)(struct panel *panel);

	uint64_t (*submit)(struct panel *panel);
	bool (*has_shown)(const struct panel *panel, uint64_t ticket);
	int64_t (*run)(struct panel *panel, int64_t now);

	const struct frame *(*glass)(struct panel *panel);
	struct frame *(*sent)(struct panel *panel);

	/* These three are optional. count() brings `counters` up to date. */
	void (*set_light)(struct panel *panel, int percent);
	void (*count)(struct panel *panel);
	struct panel_times (*times)(const struct panel *panel);
};

/* What every kind of panel has. Only panels/ looks inside. */
struct panel {
	const struct panel_type *type;
	struct panel_config config;
	struct frame frame;
	struct panel_counters counters;
	struct health health;
	int news_fd;
	char device[160];
};

/* Touches no line. `config` must be complete. */
struct panel *panel_create(const struct panel_config *config, panel_reporter *report,
			   struct failure *failure);
/* Claims the lines, if any. panel_run() starts the panel, and after a failure here it tries again.
 */
bool panel_claim(struct panel *panel, struct failure *failure);
/* Frees a panel, and sends it nothing. */
void panel_discard(struct panel *panel);

/* Blanks the glass, or finishes the picture and keeps it, and releases the lines. */
void panel_close(struct panel *panel);

/* The picture wanted on the glass. Change it only between calls, and submit before the next. */
struct frame *panel_frame(struct panel *panel);

/* Takes over the frame's marks. Returns a ticket for panel_has_shown(). */
uint64_t panel_submit(struct panel *panel);
/* True once all the glass shows that picture or a later one; for a framebuffer, the kernel. */
bool panel_has_shown(const struct panel *panel, uint64_t ticket);

/* Works for at most about 2 ms. Returns the time of the next call, or TIME_NEVER. */
int64_t panel_run(struct panel *panel, int64_t now);
/* A descriptor that asks for a panel_run() by becoming readable, or -1. */
int panel_news_fd(const struct panel *panel);

/* The display's own brightness, where it has one; 0 blanks it. It takes a panel_run(). */
void panel_set_light(struct panel *panel, int percent);

bool panel_is_working(const struct panel *panel);
/* The kernel's device that shows the picture, such as "/dev/fb1 (ssd130xdrmfb)", or "". */
const char *panel_device(const struct panel *panel);

/*
 * What the glass shows: the model's on the simulated bus, else what has been sent. A
 * simulated module may have another size than the frame.
 */
const struct frame *panel_glass(struct panel *panel);

/* Dark and marked where updates (not repairs) wrote to the glass. Its reader clears it. */
struct frame *panel_sent(struct panel *panel);

const struct panel_counters *panel_counters(struct panel *panel);

struct panel_times panel_times(const struct panel *panel);

#endif
