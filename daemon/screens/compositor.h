/* Places, scales and stacks the screens, then turns and inverts the result for the glass. */
#ifndef GLCDD_DAEMON_SCREENS_COMPOSITOR_H
#define GLCDD_DAEMON_SCREENS_COMPOSITOR_H

#include "daemon/config/config.h"

/* A screen's place in the stack. It is opaque. Change its placement only while it is hidden. */
struct stack_entry {
	struct frame *frame;
	/* Optional. Works on the frame just before it is drawn. True once it has finished. */
	bool (*render)(struct stack_entry *entry);
	bool unfinished;   /* as the last render() said */
	int pictures_owed; /* to be finished before compositor_is_up_to_date() */
	struct placement placement;
	bool beneath_all; /* whatever its priority; this too changes only while it is hidden */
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

/* These show the entry, above or below the others of its priority. */
void compositor_raise(struct compositor *compositor, struct stack_entry *entry);
void compositor_lower(struct compositor *compositor, struct stack_entry *entry);
void compositor_hide(struct compositor *compositor, struct stack_entry *entry);
/* Hides `old`, and shows `entry` at its position in the stack if their priorities are equal. */
void compositor_replace(struct compositor *compositor, struct stack_entry *old,
			struct stack_entry *entry);

/* Takes the shown screens' marks, and draws and marks just those parts of `glass`. */
void compositor_draw(struct compositor *compositor, struct frame *glass);

/*
 * A slow screen needs several draws for one picture. The second function says whether all that the
 * screens held when the first was called has been drawn since.
 */
void compositor_demand_pictures(struct compositor *compositor);
bool compositor_is_up_to_date(const struct compositor *compositor);

#endif
