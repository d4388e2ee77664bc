/* The actions on single values. action_table.c says what each takes. */
#ifndef GLCDD_DAEMON_API_VALUE_ACTIONS_H
#define GLCDD_DAEMON_API_VALUE_ACTIONS_H

#include "daemon/api/actions.h"

bool action_set_value(struct request *request);
bool action_set_values(struct request *request);
bool action_make_unknown(struct request *request);
bool action_unset_value(struct request *request);
bool action_get_value(struct request *request);

/* Why a value is not known. `value` is what values_find() gives for the name. */
void explain_unknown_value(const char *name, const struct value *value, struct failure *why);

#endif
