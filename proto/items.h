/* What a command set tells others about its items, so that they need not parse its language. */
#ifndef GLCDD_PROTO_ITEMS_H
#define GLCDD_PROTO_ITEMS_H

#include "common/frame.h"

/* A number in a line that says where a thing is, or how large. */
struct client_number {
	int start, length; /* in bytes, from the start of the line */
	enum number_role {
		NUMBER_X,
		NUMBER_Y,
		NUMBER_WIDTH,
		NUMBER_HEIGHT,
		NUMBER_SIZE, /* the side of a square */
		NUMBER_RADIUS,
	} role;
};

/* A line that puts something on the screen, for client->placed(). Good only during that call. */
struct client_item {
	int line;
	const char *command;
	struct rect box;
	int count; /* 0 where the line has too many numbers to list */
	const struct client_number *numbers;
};

/* Something that can be added to a layout. */
struct item_sample {
	const char *command, *summary;
	/* It works on any screen of 128x32 or more, once each NAME in it is a name not yet in use.
	 */
	const char *line;
};

/* A value that the keys change. */
struct knob {
	const char *name;
	double min, max, step;
};

#endif
