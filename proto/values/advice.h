/* Warnings for what is legal, but was probably meant as something else. */
#ifndef GLCDD_PROTO_VALUES_ADVICE_H
#define GLCDD_PROTO_VALUES_ADVICE_H

#include "proto/text/text.h"
#include "proto/values/values.h"

/* For names such as {pv/1000} and {lamp|none}. `advice` is set only after true. */
bool template_is_doubtful(struct text template, struct failure *advice);
/* For `set temp=21` and `set temp = 21`. */
bool value_change_is_doubtful(const struct value_change *change, struct failure *advice);

#endif
