/* Places, scales and stacks the screens, then turns and inverts the result for the glass. */
#ifndef GLCDD_DAEMON_SCREENS_COMPOSITOR_H
#define GLCDD_DAEMON_SCREENS_COMPOSITOR_H

#include "daemon/config/config.h"

/* From the bottom. */
enum layer {
	LAYER_EMPTY,
	LAYER_UNUSED,
	LAYER_BACKGROUND,
	LAYER_ORDINARY,
	LAYER_URGENT,
	LAYER_ALERT
};

/*
 * A screen's place in the stack, which is sorted by layer, then by priority, then by order. It is
 * opaque. Change its placement only while it is hidden.
 */
struct stack_entry {
	struct frame *frame;
	/* Optional. Works on the frame just before it is drawn. True once it has finished. */
	bool (*render)(struct stack_entry *entry);
	bool unfinished;   /* as the last render() said */
	int pictures_owed; /* to be finished before compositor_is_up_to_date() */
	struct placement placement;
	enum layer layer;
	int64_t order;
	bool shown;
	TAILQ_ENTRY(stack_entry) link;
};

struct compositor {
	struct frame picture; /* upright */
	struct orientation orientation;
	TAILQ_HEAD(screen_stack, stack_entry) stack; /* the lowest first */
};

void compositor_init(struct compositor *compositor);
void compositor_finish(struct compositor *compositor);

/* Takes over `picture`, a blank frame of the new size. Keeps the stack, and has all drawn again. */
void compositor_reshape(struct compositor *compositor, struct frame *picture,
			struct orientation orientation);

/* Cheap if nothing changes. */
void compositor_show(struct compositor *compositor, struct stack_entry *entry, enum layer layer,
		     int64_t order);
void compositor_hide(struct compositor *compositor, struct stack_entry *entry);
/* Whether some of it is on the picture, and not covered by the entries below the alerts' layer. */
bool compositor_is_uncovered(const struct compositor *compositor, const struct stack_entry *entry);

/* Takes the shown screens' marks, and draws and marks just those parts of `glass`. */
void compositor_draw(struct compositor *compositor, struct frame *glass);

/*
 * A slow screen needs several draws for one picture. The second function says whether all that the
 * screens held when the first was called has been drawn since.
 */
void compositor_demand_pictures(struct compositor *compositor);
bool compositor_is_up_to_date(const struct compositor *compositor);

#endif
