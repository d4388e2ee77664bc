/*
 * The two lists of all values. As JSON the store can take 6 MiB, so a list is written a piece at a
 * time as its client reads it. Each value in it is whole, as it stood when its turn came.
 */
#ifndef GLCDD_DAEMON_API_VALUE_LIST_H
#define GLCDD_DAEMON_API_VALUE_LIST_H

#include "daemon/api/actions.h"

/* An object of the known values' texts. */
bool action_list_values(struct request *request);
/* A list that describes each value, known or not. The word, if any, limits each text. */
bool action_describe_values(struct request *request);

#endif
