/* The store's two limits, private to this folder. */
#ifndef GLCDD_PROTO_VALUES_ROOM_H
#define GLCDD_PROTO_VALUES_ROOM_H

#include "proto/values/values.h"

/*
 * Makes sure that the changes fit. Values that are empty, or have expired and are not shown, give
 * way to them; otherwise a full store would stay full, over restarts too. A failure changes
 * nothing.
 */
bool values_make_room(struct values *values, const struct value_change *changes, size_t count,
		      int64_t now_ms, struct failure *failure);

#endif
